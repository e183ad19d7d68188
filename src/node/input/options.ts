import { checkChoice, checkFlag, describe } from '../../base/arguments.js';
import type { Reading } from '../../text/document-label.js';
import { checkEncoding } from './encoding-names.js';

export type Format = Reading['format'];

export const FORMATS = [
  'auto',
  'text',
  'lines',
  'jsonl',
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
  /** The JSON field that holds the text, with dots for nesting. Default `text`. */
  field?: string;
  /** The encoding of files that have no byte-order mark. Default UTF-8. */
  encoding?: string;
  /** Skip and count malformed records, where the default is to stop. */
  skipBadRecords?: boolean;
  /** Whether `.gitignore` files apply in folders. Default true. */
  gitignore?: boolean;
}

export const INPUT_OPTION_NAMES = [
  'format',
  'field',
  'encoding',
  'skipBadRecords',
  'gitignore',
] as const;

/** Whether files of this format are taken as they are, with no decoding. */
export function isRawFormat(format: string | undefined): format is 'bytes' | 'u16' | 'u32' {
  return format === 'bytes' || format === 'u16' || format === 'u32';
}

/** Picks the input options out of `options`, checked, in standard form and without defaults. */
export function checkInputOptions(options: InputOptions): InputOptions {
  const checked: InputOptions = {};
  const format = checkChoice('format', options.format ?? 'auto', FORMATS);
  if (format !== 'auto') checked.format = format;
  if (options.field !== undefined) {
    if (typeof options.field !== 'string' || options.field === '') {
      throw new TypeError(`field must be the name of a JSON field, not ${describe(options.field)}`);
    }
    if (format !== 'auto' && format !== 'jsonl') {
      throw new RangeError(`field applies to the format jsonl, not to ${format}`);
    }
    checked.field = options.field;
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
