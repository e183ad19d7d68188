// Settles how one file is read, from the options, the listing and the file's first bytes.
import { isAscii } from 'node:buffer';
import type { Reading } from '../../text/document-label.js';
import type { Kind } from '../../text/kind.js';
import { CARRIAGE_RETURN, LINE_FEED } from '../../text/line-ends.js';
import { chooseTextFormat, isOtherFormat } from './choose-text-format.js';
import { type Content, HEAD_BYTES } from './compression/content.js';
import { containerOf, isNamedAsData, isParquet, standInOf } from './containers.js';
import type { InputFile } from './input-file.js';
import { formatOfName } from './listing/file-names.js';
import {
  type Format,
  fieldsOf,
  type InputOptions,
  isRawFormat,
  isRecordFormat,
  isTokenFormat,
} from './options.js';
import { badInput } from './paths.js';
import { type InputReport, type Notify, notifierOf } from './report.js';
import {
  decodeHead,
  type Encoding,
  isBinary,
  sniffEncoding,
  startsAsUtf8,
} from './sniff-encoding.js';
import { sequenceMarker } from './sniff-format.js';
import { startsAsMegatronIndex } from './tokens/megatron.js';
import { readTokenHeader, type TokenHeader } from './tokens/token-header.js';

export interface Choice {
  reading: Reading;
  /** The length of the byte-order mark or of the tokens' header. */
  markBytes: number;
  header?: TokenHeader;
}

/** One file, and all that is known of it. */
interface Subject {
  file: InputFile;
  kind: Kind;
  options: InputOptions;
  head: Buffer;
  report: InputReport;
  notify: Notify;
}

function notifyOfDoubts(head: Buffer, encoding: Encoding, format: Format, notify: Notify): void {
  const { name, isGuess } = encoding;
  if (isGuess) {
    notify(`has no byte-order mark, and was read as ${name}; --encoding names another encoding`);
  } else if (!name.startsWith('utf-') && !isAscii(head) && startsAsUtf8(head)) {
    notify(`looks like UTF-8, but was read as ${name}, as --encoding says`);
  }
  if (
    format === 'lines' &&
    !head.includes(LINE_FEED) &&
    head.subarray(0, -2).includes(CARRIAGE_RETURN)
  ) {
    notify('seems to end its lines in CR alone, but only LF and CRLF were taken as line ends');
  }
}

/** Whether the file is to be passed over: it describes tokens, or stands in for missing data. */
function isNoData(subject: Subject, isCompressed: boolean): boolean {
  const { file, options, head, notify } = subject;
  if (options.format === 'bytes' || options.format === 'text') return false;
  if (startsAsMegatronIndex(head)) {
    notify("was skipped, as it is Megatron's list of documents and holds no tokens");
    return true;
  }
  const standIn = standInOf(head, file.path, isCompressed);
  if (standIn === undefined) return false;
  if (!options.skipBadRecords && (file.explicit || isNamedAsData(file.path))) {
    throw badInput(file.path, `is ${standIn}; --skip-bad-records skips it`);
  }
  notify(`is ${standIn}, so it was skipped`);
  return true;
}

/** A container's bytes are read only if the user named it or they are text, and then with a notice. */
function notifyOfContainer(subject: Subject, isSkipped: boolean): boolean {
  const { file, kind, head, notify } = subject;
  const container = isParquet(head)
    ? { is: 'is in the Parquet format', mend: '--format parquet reads its rows' }
    : containerOf(head, file.path);
  if (!container) return false;
  const { is, mend } = container;
  if (!isSkipped && (isRecordFormat(file.format) || (isTokenFormat(kind) && head[0] === 0x93))) {
    throw badInput(file.path, `${is}; ${mend}`);
  }
  notify(
    `${is}, so ${isSkipped ? 'it was skipped' : 'its raw bytes were taken as they are'}; ${mend}`,
  );
  return true;
}

function chooseRaw(subject: Subject, format: 'bytes' | 'u16' | 'u32'): Choice {
  const { file, options, head, notify } = subject;
  if (format === 'bytes') {
    if (options.format === 'bytes') return { reading: { format }, markBytes: 0 };
    if (!notifyOfContainer(subject, false) && head.length > 0) {
      notify(
        'is not text, so it was read as raw bytes; --format names another format, such as u16 or u32 for tokens',
      );
    }
    return { reading: { format, isGuess: true }, markBytes: 0 };
  }
  const reading: Reading = { format };
  if (options.separator !== undefined) reading.separator = options.separator;
  const header = readTokenHeader(head);
  if (!header) {
    notifyOfContainer(subject, false);
    return { reading, markBytes: 0 };
  }
  if (header.format !== format) {
    throw badInput(
      file.path,
      `holds ${header.format} tokens, as its ${header.name} header says, and not ${format}; leave --format out`,
    );
  }
  return { reading: { ...reading, header: header.name }, markBytes: header.bytes.length, header };
}

function withFields(reading: Reading, options: InputOptions): Reading {
  if (!isRecordFormat(reading.format)) return reading;
  const fields = fieldsOf(options);
  const named = fields.length === 1 ? { field: fields[0] } : { fields };
  return { ...reading, ...named, ...(options.idField && { idField: options.idField }) };
}

/** Parquet is known by its content, and a file that is only named so is a fault worth telling. */
function isReadAsParquet({ file, kind, options, head }: Subject): boolean {
  if (kind !== 'text' || (options.format ?? 'parquet') !== 'parquet') return false;
  const isClaimed = formatOfName(file.path) === 'parquet' && file.format !== 'text';
  return isParquet(head) || isClaimed || (file.explicit && file.format === 'parquet');
}

function chooseText(subject: Subject): Choice | undefined {
  const { file, kind, options, head, report, notify } = subject;
  const encoding = sniffEncoding(head, options.encoding);
  const isRecordFile = kind === 'dna' || isRecordFormat(file.format);
  const isExpected =
    file.explicit ||
    (isRecordFile && formatOfName(file.path) === file.format) ||
    (kind === 'dna' && formatOfName(file.path) !== undefined);
  if (!isExpected && isBinary(head, encoding)) {
    if (!notifyOfContainer(subject, true)) report.binaryFiles++;
    return undefined;
  }
  const text = (): Buffer => decodeHead(head, encoding);
  let { format } = file;
  if (format !== undefined && isOtherFormat(file, format, text)) {
    notify(`was skipped, as it is not in the format ${format}`);
    return undefined;
  }
  notifyOfContainer(subject, false);
  if (kind === 'dna') {
    format ??= sequenceMarker(text()) ?? (formatOfName(file.path) === 'fastq' ? 'fastq' : 'fasta');
  }
  format ??= chooseTextFormat(file, text(), head.length < HEAD_BYTES, options, notify);
  notifyOfDoubts(head, encoding, format, notify);
  const reading: Reading = { format, encoding: encoding.name };
  if (encoding.markBytes > 0) reading.bom = true;
  return { reading, markBytes: encoding.markBytes };
}

/** Returns nothing for a file that is to be skipped, and tells `report` why. */
export function chooseReading(
  file: InputFile,
  kind: Kind,
  options: InputOptions,
  { head, compression }: Content,
  report: InputReport,
): Choice | undefined {
  const notify = notifierOf(report, file.path);
  const subject = { file, kind, options, head, report, notify };
  if (isNoData(subject, compression !== undefined)) return undefined;
  let choice: Choice | undefined;
  if (isRawFormat(kind)) choice = chooseRaw(subject, kind);
  else if (isReadAsParquet(subject)) choice = { reading: { format: 'parquet' }, markBytes: 0 };
  else choice = chooseText(subject);
  if (!choice) return undefined;
  const reading = withFields(choice.reading, options);
  if (compression) reading.compression = compression;
  if (options.skipBadRecords) reading.skipsBadRecords = true;
  return { ...choice, reading };
}
