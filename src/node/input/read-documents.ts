// Each file goes through four stages, a block at a time: read, decompress, decode, parse.

import { resolve } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { SuffixkitError } from '../../base/errors.js';
import { type Kind, widthOfKind } from '../../text/kind.js';
import { errorCodeOf } from '../file-errors.js';
import { counted } from '../words.js';
import { BLOCK_BYTES, type Lookahead, storedBlocks } from './blocks.js';
import { type Choice, chooseReading } from './choose-reading.js';
import { ArchiveFault, TrailingBytes } from './compression/archive-fault.js';
import { type Content, openContent } from './compression/content.js';
import { createDecoder, createTokenDecoder, type Decoder } from './decoders.js';
import { boundsOf, isDivisible, LinesInRange } from './file-part.js';
import type { Parser, Source } from './formats/parser.js';
import { WholeFileParser } from './formats/whole-file.js';
import { type InputFile, liveHeadBytes } from './input-file.js';
import { checkInputOptions, type InputOptions, isRawFormat, type ReadOptions } from './options.js';
import { shownPath } from './paths.js';
import { addNotice, createReport, type InputReport, notifierOf } from './report.js';
import type { LayoutSink } from './sink.js';

/** Reads are synchronous, so timers and signals get a turn between blocks, about this often. */
const TURN_MILLISECONDS = 20;

async function createParser(source: Source, { header }: Choice): Promise<Parser> {
  switch (source.reading.format) {
    case 'lines':
      return new (await import('./formats/lines.js')).LinesParser(source);
    case 'jsonl':
      return new (await import('./formats/json-lines.js')).JsonLinesParser(source);
    case 'json':
      return new (await import('./formats/json-array.js')).JsonArrayParser(source);
    case 'csv':
    case 'tsv':
      return new (await import('./table/table-parser.js')).TableParser(source);
    case 'u16':
    case 'u32':
      return new (await import('./tokens/token-parser.js')).TokenParser(source, header);
    case 'fasta':
      return new (await import('./formats/fasta.js')).FastaParser(source);
    case 'fastq':
      return new (await import('./formats/fastq.js')).FastqParser(source);
    default:
      return new WholeFileParser(source);
  }
}

function describeMalformed(encoding: string, offset: number | undefined): string {
  const place = offset === undefined ? '' : ` (first at byte ${offset})`;
  const done =
    encoding === 'utf-8'
      ? `is not valid UTF-8${place}, so the bytes that do not fit were read as Windows-1252`
      : `is not valid ${encoding}${place}, so the bytes that do not fit became U+FFFD`;
  return `${done}; --encoding names another encoding`;
}

class DocumentReader {
  readonly #kind: Kind;
  readonly #options: InputOptions;
  readonly #base: string;
  readonly #buffer: Buffer;
  readonly #sink: LayoutSink;
  readonly #report: InputReport;
  #lastTurn = performance.now();
  /** Whether the current file has had bytes that do not fit its encoding. */
  #isMalformed = false;

  constructor(kind: Kind, options: ReadOptions, sink: LayoutSink, report: InputReport) {
    this.#kind = kind;
    this.#options = checkInputOptions(options);
    this.#base = resolve(options.base ?? '');
    this.#buffer = Buffer.allocUnsafe(options.blockBytes ?? BLOCK_BYTES);
    this.#sink = sink;
    this.#report = report;
  }

  async read(file: InputFile): Promise<void> {
    const report = this.#report;
    const bytesAfter = report.bytesRead + file.size;
    const content = await this.#open(file);
    try {
      if (content) await this.#readContent(file, content);
    } finally {
      await content?.close();
    }
    report.bytesRead = Math.max(report.bytesRead, bytesAfter);
    await this.#pause();
  }

  async #readContent(file: InputFile, content: Content): Promise<void> {
    // What there is to say of the whole file is said by its first part.
    const isLaterPart = (file.part?.number ?? 0) > 0;
    const report = isLaterPart ? createReport() : this.#report;
    const choice = chooseReading(file, this.#kind, this.#options, content, report);
    if (!choice) return;
    const part = isDivisible(choice.reading) ? file.part : undefined;
    if (isLaterPart && !part) return;
    const source = this.#sourceOf(file.path, choice);
    if (choice.reading.format === 'parquet')
      return this.#readParquet({ ...file, part }, content, source);
    if (!part) return this.#parse(source, content.blocks, choice);
    const [start, end] = boundsOf(part, file.size);
    const lines = new LinesInRange(content.blocks, end);
    const skipped = await lines.skipTo(start, () => this.#pause());
    const markBytes = isLaterPart ? 0 : choice.markBytes;
    return this.#parse(
      { ...source, skippedLines: skipped.lines },
      lines,
      { ...choice, markBytes },
      skipped.bytes,
    );
  }

  async #open(file: InputFile): Promise<Content | undefined> {
    const stored = storedBlocks(file, this.#base, this.#buffer, (length) => {
      this.#report.bytesRead += length;
    });
    try {
      return await openContent(stored, file.path, isRawFormat(this.#kind), liveHeadBytes(file));
    } catch (error) {
      if (file.explicit || !(error instanceof SuffixkitError)) throw error;
      // Only a fault of this one file is passed over, not one of the disk or the process.
      const code = errorCodeOf(error.cause);
      if (code !== 'EACCES' && code !== 'EPERM' && code !== 'ENOENT') throw error;
      addNotice(this.#report, file.path, `${error.message}, so it was skipped`);
      return undefined;
    }
  }

  #sourceOf(path: string, { reading }: Choice): Source {
    this.#isMalformed = false;
    const notify = notifierOf(this.#report, path);
    return { path, reading, sink: this.#sink, reject: this.#rejecter(path), notify };
  }

  async #readParquet(file: InputFile, content: Content, source: Source): Promise<void> {
    const { readParquet } = await import('./parquet/read-parquet.js');
    const report = this.#report;
    const bytesAfterHead = report.bytesRead;
    await readParquet(source, { file, base: this.#base, content }, (share) => {
      report.bytesRead = Math.max(
        report.bytesRead,
        bytesAfterHead + Math.floor(share * (file.size - BLOCK_BYTES)),
      );
      return this.#pause();
    });
  }

  async #parse(
    source: Source,
    blocks: Pick<Lookahead, 'next'>,
    choice: Choice,
    skippedBytes = 0,
  ): Promise<void> {
    const sink = this.#sink;
    const { markBytes } = choice;
    const decode = this.#createDecoder(source, { ...choice, markBytes: skippedBytes + markBytes });
    const parser = await createParser(source, choice);
    const push = (bytes: Buffer): void => {
      if (bytes.length > 0) parser.push(bytes);
    };
    try {
      // The first block holds the whole head, so it holds the whole mark.
      let block = (await blocks.next())?.subarray(markBytes);
      for (; block; block = await blocks.next()) {
        push(decode(block));
        await this.#pause();
        if (sink.done) return;
      }
    } catch (error) {
      if (!(error instanceof ArchiveFault)) throw error;
      this.#rejecter(source.path)(parser.line, error.message, 'the rest of the file');
      if (!(error instanceof TrailingBytes)) return parser.abandon();
    }
    push(decode());
    parser.finish();
  }

  #createDecoder({ reading, reject, notify }: Source, { markBytes, header }: Choice): Decoder {
    const { encoding, format } = reading;
    if (encoding === undefined) {
      return createTokenDecoder(header?.storedWidth ?? widthOfKind(this.#kind), (bytes) =>
        reject(undefined, `the last ${format} token is cut off after ${counted(bytes, 'byte')}`),
      );
    }
    return createDecoder(encoding, (offset) => {
      notify(describeMalformed(encoding, offset === undefined ? offset : offset + markBytes));
      this.#isMalformed = true;
      this.#sink.malformed?.();
    });
  }

  /** Stops at a bad record, or counts it and names the first. */
  #rejecter(path: string): Source['reject'] {
    let isFirst = true;
    return (line, problem, lost = 'it') => {
      const fault = `${shownPath(path)}${line === undefined ? '' : `, line ${line}`}: ${problem}`;
      if (!this.#options.skipBadRecords) {
        // In Shift_JIS and GBK, half of a character can be a backslash.
        const doubt = this.#isMalformed ? '; the file may need another --encoding' : '';
        throw new SuffixkitError('BAD_INPUT', `${fault}${doubt}; --skip-bad-records skips ${lost}`);
      }
      if (isFirst) addNotice(this.#report, path, `${fault}, so ${lost} was skipped`);
      isFirst = false;
      this.#report.badRecords++;
    };
  }

  async #pause(): Promise<void> {
    if (performance.now() - this.#lastTurn > TURN_MILLISECONDS) {
      await setImmediate();
      this.#lastTurn = performance.now();
    }
    await this.#sink.drain?.();
  }
}

/**
 * Streams the documents of `files`, which may be any slice of a listing, into `sink`. `options` are
 * those of the listing. Time is linear in the input; memory is a few blocks, one record, or a
 * page of each Parquet column that is read. One file is open at a time.
 */
export async function readDocuments(
  files: readonly InputFile[],
  kind: Kind,
  options: ReadOptions,
  sink: LayoutSink,
  report: InputReport,
): Promise<void> {
  const reader = new DocumentReader(kind, options, sink, report);
  for (const file of files) {
    if (sink.done) return;
    await reader.read(file);
  }
}
