// Settles how one file is read, from the options, the listing and the file's first bytes.
import { isAscii } from 'node:buffer';
import type { Reading } from '../../text/document-label.js';
import type { Kind } from '../../text/kind.js';
import { type Content, HEAD_BYTES } from './compression/content.js';
import type { InputFile } from './input-file.js';
import { formatOfName } from './listing/file-names.js';
import { DEFAULT_FIELD, type Format, type InputOptions, isRawFormat } from './options.js';
import { shownPath } from './paths.js';
import { addNotice, type InputReport } from './report.js';
import {
  decodeHead,
  type Encoding,
  isBinary,
  sniffEncoding,
  startsAsUtf8,
} from './sniff-encoding.js';
import { sequenceMarker, sniffJsonLines, startsAsJson, startsAsRecord } from './sniff-format.js';

export interface Choice {
  reading: Reading;
  markBytes: number;
}

/** Takes the rest of a sentence that starts with the file's name. */
type Notify = (predicate: string) => void;

function chooseTextFormat(
  { path, explicit }: InputFile,
  text: Buffer,
  isWhole: boolean,
  field: string | undefined,
  notify: Notify,
): Format {
  const named = formatOfName(path);
  if (field !== undefined) {
    const isRecords = explicit ? startsAsJson(text, '{') : startsAsRecord(text);
    if (isRecords || (named === 'json' && startsAsJson(text, '['))) return 'jsonl';
    if (text.length > 0) notify('is not JSON Lines, so it was read as plain text despite --field');
    return 'text';
  }
  const found = sniffJsonLines(text, isWhole);
  if (found === 'records') {
    if (named !== 'jsonl') {
      notify(
        `was taken for JSON Lines, so only its "${DEFAULT_FIELD}" field was read; --format jsonl confirms that, and --format text reads it all`,
      );
    }
    return 'jsonl';
  }
  if (found === 'near' || (named === 'jsonl' && text.length > 0)) {
    notify(
      `does not start with a JSON record that has a "${DEFAULT_FIELD}" string, so it was read as plain text; --field names another field, and --format jsonl insists`,
    );
  }
  return 'text';
}

/** Under `--format`, a folder may still hold files that are plainly something else. */
function isOtherFormat(file: InputFile, format: Format, text: () => Buffer): boolean {
  if (file.explicit || formatOfName(file.path) === format) return false;
  if (format === 'jsonl') return !startsAsRecord(text());
  return (format === 'fasta' || format === 'fastq') && sequenceMarker(text()) !== format;
}

function notifyOfDoubts(head: Buffer, encoding: Encoding, format: Format, notify: Notify): void {
  const { name, isGuess } = encoding;
  if (isGuess) {
    notify(`has no byte-order mark, and was read as ${name}; --encoding names another encoding`);
  } else if (!name.startsWith('utf-') && !isAscii(head) && startsAsUtf8(head)) {
    notify(`looks like UTF-8, but was read as ${name}, as --encoding says`);
  }
  if (format === 'lines' && !head.includes(0x0a) && head.subarray(0, -2).includes(0x0d)) {
    notify('seems to end its lines in CR alone, but only LF and CRLF were taken as line ends');
  }
}

/** Returns nothing for a file that is to be skipped, and tells `report` why. */
export function chooseReading(
  file: InputFile,
  kind: Kind,
  options: InputOptions,
  { head, compression }: Content,
  report: InputReport,
): Choice | undefined {
  const notify: Notify = (predicate) =>
    addNotice(report, file.path, `${shownPath(file.path)} ${predicate}`);
  const reading: Reading = { format: isRawFormat(kind) ? kind : 'text' };
  if (compression) reading.compression = compression;
  if (options.skipBadRecords) reading.skipsBadRecords = true;
  if (isRawFormat(kind)) return { reading, markBytes: 0 };

  const encoding = sniffEncoding(head, options.encoding);
  const isRecordFile = kind === 'dna' || file.format === 'jsonl';
  if (!file.explicit && !(isRecordFile && formatOfName(file.path)) && isBinary(head, encoding)) {
    report.binaryFiles++;
    return undefined;
  }
  const text = (): Buffer => decodeHead(head, encoding);
  if (file.format !== undefined) {
    reading.format = file.format;
    if (isOtherFormat(file, file.format, text)) {
      notify(`was skipped, as it is not in the format ${file.format}`);
      return undefined;
    }
  } else if (kind === 'dna') {
    const named = formatOfName(file.path) === 'fastq' ? 'fastq' : 'fasta';
    reading.format = sequenceMarker(text()) ?? named;
  } else {
    const isWhole = head.length < HEAD_BYTES;
    reading.format = chooseTextFormat(file, text(), isWhole, options.field, notify);
  }
  notifyOfDoubts(head, encoding, reading.format, notify);
  reading.encoding = encoding.name;
  if (encoding.markBytes > 0) reading.bom = true;
  if (reading.format === 'jsonl') reading.field = options.field ?? DEFAULT_FIELD;
  return { reading, markBytes: encoding.markBytes };
}
