// Whether a file of text is records or plain text, where neither the user nor the listing has said.
import { basename } from 'node:path';
import type { InputFile } from './input-file.js';
import { extensionOf, formatOfName, isCompanion } from './listing/file-names.js';
import {
  DEFAULT_FIELD,
  type Format,
  fieldsOf,
  type InputOptions,
  isTableFormat,
} from './options.js';
import type { Notify } from './report.js';
import {
  sequenceMarker,
  sniffJsonLines,
  startsAsJson,
  startsAsRecord,
  startsAsRecordArray,
  startsWithObjectLine,
} from './sniff-format.js';
import { findHeader } from './table/header.js';

/** The more a file's name or its user vouches for it, the less its content has to prove. */
function recordFormatOf(
  { path, explicit }: InputFile,
  text: Buffer,
  isWhole: boolean,
  fields: string[],
): Format | undefined {
  const named = formatOfName(path);
  if (isTableFormat(named)) {
    return explicit || typeof findHeader(text, named, fields, isWhole) !== 'string'
      ? named
      : undefined;
  }
  if (startsAsRecordArray(text) && (explicit || named === 'json')) return 'json';
  if (explicit && named === 'json' && startsAsJson(text, '[')) return 'json';
  if (
    explicit
      ? startsAsJson(text, '{')
      : named === 'json'
        ? startsAsRecord(text)
        : startsWithObjectLine(text, isWhole)
  ) {
    return 'jsonl';
  }
  // A pipe has no name to go by, but a header of several columns is proof enough.
  const header = explicit && named === undefined && findHeader(text, 'csv', fields, isWhole);
  return typeof header === 'object' && header.names.length > 1 ? 'csv' : undefined;
}

function guessFormat({ path }: InputFile, text: Buffer, isWhole: boolean, notify: Notify): Format {
  const named = formatOfName(path);
  const found = isTableFormat(named) ? undefined : sniffJsonLines(text, isWhole);
  if (found === 'records') {
    if (named !== 'jsonl') {
      notify(
        `was taken for JSON Lines, so only its "${DEFAULT_FIELD}" field was read; --format jsonl confirms that, and --format text reads it all`,
      );
    }
    return 'jsonl';
  }
  if (text.length === 0) return 'text';
  if (startsAsRecordArray(text)) {
    notify(
      'is a JSON array, but was read as plain text, escapes and all; --field NAME reads a field of each record',
    );
  } else if (found === 'near' || named === 'jsonl') {
    notify(
      `does not start with a JSON record that has a "${DEFAULT_FIELD}" string, so it was read as plain text; --field names another field, and --format jsonl insists`,
    );
  } else if (isTableFormat(named)) {
    notify(
      'is a table, but was read as plain text, quotes and all; --field NAME reads a column of each row',
    );
  } else if (
    named === 'json' &&
    /\\[u"n]/.test(text.toString('latin1')) &&
    !isCompanion(basename(path))
  ) {
    notify(
      'is JSON, but was read as plain text, escapes and all; --field NAME reads a field of each record',
    );
  }
  return 'text';
}

/** `text` is the start of the file, or with `isWhole` all of it. */
export function chooseTextFormat(
  file: InputFile,
  text: Buffer,
  isWhole: boolean,
  options: InputOptions,
  notify: Notify,
): Format {
  const format =
    options.field === undefined
      ? guessFormat(file, text, isWhole, notify)
      : (recordFormatOf(file, text, isWhole, fieldsOf(options)) ?? 'text');
  if (format === 'text' && text.length > 0 && (options.field ?? options.idField) !== undefined) {
    const what = isTableFormat(formatOfName(file.path))
      ? 'is not a table with those columns'
      : 'is not JSON Lines';
    notify(
      `${what}, so it was read as plain text despite ${options.field ? '--field' : '--id-field'}`,
    );
  }
  return format;
}

/** Under `--format`, a folder may still hold files that are plainly something else. */
export function isOtherFormat(file: InputFile, format: Format, text: () => Buffer): boolean {
  const named = formatOfName(file.path);
  if (file.explicit) return false;
  if (format === 'json')
    return !startsAsJson(text(), '[') && (named !== 'json' || !startsAsRecord(text()));
  if (named === format) return false;
  if (format === 'jsonl') return !startsAsRecord(text());
  if (isTableFormat(format))
    return !isTableFormat(named) && !/^(txt)?$/.test(extensionOf(file.path) ?? '');
  if (format === 'parquet') return true;
  return (format === 'fasta' || format === 'fastq') && sequenceMarker(text()) !== format;
}
