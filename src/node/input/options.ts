import { checkChoice, checkFlag, describe } from '../../base/arguments.js';
import type { Reading } from '../../text/document-label.js';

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

/** Names from iconv, Python and Windows that the Encoding Standard lacks. */
function standardLabel(label: string): string {
  return label
    .replace(/^utf[-_]?8[-_](sig|bom)$/, 'utf-8')
    .replace(/^(?:utf[-_]?16|ucs[-_]?2)[-_]?(le|be)?$/, (_, order = 'le') => `utf-16${order}`)
    .replace(/^utf[-_]?32[-_]?(le|be)?$/, (_, order = 'le') => `utf-32${order}`)
    .replace(/^latin[-_]/, 'latin')
    .replace(/^mac[-_]?roman$/, 'macintosh')
    .replace(/^cp932$/, 'shift_jis')
    .replace(/^cp936$/, 'gbk')
    .replace(/^cp949$/, 'euc-kr')
    .replace(/^cp950$/, 'big5')
    .replace(/^(euc|koi8)_/, '$1-');
}

function checkEncoding(value: unknown): string {
  if (typeof value !== 'string') {
    throw new TypeError(`encoding must be a string, not ${describe(value)}`);
  }
  const label = standardLabel(value.trim().toLowerCase());
  if (label === 'utf-32le' || label === 'utf-32be') return label;
  try {
    return new TextDecoder(label).encoding;
  } catch {
    throw new RangeError(
      `encoding must be a name such as utf-8, utf-16le, windows-1252 or shift_jis, not ${describe(value)}`,
    );
  }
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
