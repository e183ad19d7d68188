import { checkChoice, checkFlag, checkInteger, describe } from '../../base/arguments.js';
import type { Reading } from '../../text/document-label.js';
import { checkEncoding } from './encoding-names.js';

export type Format = Reading['format'];

export const FORMATS = [
  'auto',
  'text',
  'lines',
  'jsonl',
  'json',
  'csv',
  'tsv',
  'parquet',
  'fasta',
  'fastq',
  'bytes',
  'u16',
  'u32',
] as const;

export const DEFAULT_FIELD = 'text';

/** How files become documents. */
export interface InputOptions {
  /** Default `auto`: by name and content. */
  format?: Reading['format'] | 'auto';
  /**
   * The field or column that holds the text, with dots for nesting and `*` for every element of a
   * list. The strings of several are joined by line feeds. Default `text`.
   */
  field?: string | readonly string[];
  /** The field or column that names each document, in place of `path#line`. */
  idField?: string;
  /** The token that ends a document. By default a file of tokens is one document. */
  separator?: number;
  /** The encoding of files that have no byte-order mark. Default UTF-8. */
  encoding?: string;
  /** Skip and count malformed records, where the default is to stop. */
  skipBadRecords?: boolean;
  /** Whether `.gitignore` files apply in folders. Default true. */
  gitignore?: boolean;
}

export interface ReadOptions extends InputOptions {
  /** The folder that relative paths start from. Default: the working folder. */
  base?: string;
  /** How much is read at a time. It changes no result. */
  blockBytes?: number;
}

export const INPUT_OPTION_NAMES = [
  'format',
  'field',
  'idField',
  'separator',
  'encoding',
  'skipBadRecords',
  'gitignore',
] as const;

/** Whether files of this format are taken as they are, with no decoding. */
export function isRawFormat(format: string | undefined): format is 'bytes' | 'u16' | 'u32' {
  return format === 'bytes' || format === 'u16' || format === 'u32';
}

export function isTokenFormat(format: string | undefined): format is 'u16' | 'u32' {
  return format === 'u16' || format === 'u32';
}

export function isTableFormat(format: string | undefined): format is 'csv' | 'tsv' {
  return format === 'csv' || format === 'tsv';
}

/** Whether files of this format hold records with named fields. */
export function isRecordFormat(format: string | undefined): boolean {
  return format === 'jsonl' || format === 'json' || format === 'parquet' || isTableFormat(format);
}

/** The fields that options ask for, or that a file was read by. */
export function fieldsOf(given: Pick<InputOptions, 'field'> & Pick<Reading, 'fields'>): string[] {
  return given.fields ?? [given.field ?? DEFAULT_FIELD].flat();
}

/** The options under which a file is read again just as it was. */
export function optionsOfReading(reading: Reading): InputOptions {
  const { format, field, fields, idField, separator, encoding, skipsBadRecords } = reading;
  return {
    format,
    field: fields ?? field,
    idField,
    separator,
    encoding,
    skipBadRecords: skipsBadRecords,
  };
}

function checkFieldName(option: string, value: unknown): string {
  if (typeof value === 'string' && value !== '') return value;
  throw new TypeError(
    `${option} must be the name of a JSON field or a column, not ${describe(value)}`,
  );
}

/** One name stays a string, and a name that is given twice counts once. */
export function checkFields(option: string, value: unknown): string | string[] {
  const given: unknown[] = Array.isArray(value) && value.length > 0 ? value : [value];
  const names = [...new Set(Array.from(given, (name) => checkFieldName(option, name)))];
  return names.length === 1 ? names[0] : names;
}

function checkIdField(value: unknown): string {
  const name = checkFieldName('idField', value);
  if (!name.split('.').includes('*')) return name;
  throw new RangeError(`idField must name one value, so it cannot have the * of ${describe(name)}`);
}

/** Picks the input options out of `options`, checked, in standard form and without defaults. */
export function checkInputOptions(options: InputOptions): InputOptions {
  const checked: InputOptions = {};
  const format = checkChoice('format', options.format ?? 'auto', FORMATS);
  if (format !== 'auto') checked.format = format;
  if (options.field !== undefined) checked.field = checkFields('field', options.field);
  if (options.idField !== undefined) checked.idField = checkIdField(options.idField);
  for (const option of ['field', 'idField']) {
    if (!(option in checked) || format === 'auto' || isRecordFormat(format)) continue;
    throw new RangeError(
      `${option} applies to the formats jsonl, json, csv, tsv and parquet, not to ${format}`,
    );
  }
  if (options.separator !== undefined) {
    if (format !== 'auto' && !isTokenFormat(format)) {
      throw new RangeError(`separator applies to the formats u16 and u32, not to ${format}`);
    }
    checked.separator = checkInteger('separator', options.separator, 0, 2 ** 32 - 1);
  }
  if (options.encoding !== undefined) {
    if (isRawFormat(format)) {
      throw new RangeError(`encoding applies to text, not to the format ${format}`);
    }
    checked.encoding = checkEncoding(options.encoding);
  }
  if (checkFlag('skipBadRecords', options.skipBadRecords)) checked.skipBadRecords = true;
  if (!checkFlag('gitignore', options.gitignore ?? true)) checked.gitignore = false;
  return checked;
}
