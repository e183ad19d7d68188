import { viewBytes, viewSymbols } from '../../../text/sequence.js';
import { counted } from '../../words.js';
import type { Parser, Source } from '../formats/parser.js';
import { labelOfRecord } from '../formats/records.js';
import { badInput } from '../paths.js';
import { type TokenHeader, tokenCountOf } from './token-header.js';

/** The file is one document, or each separator ends one and belongs to none, as a line end does. */
export class TokenParser implements Parser {
  readonly line = undefined;
  readonly #source: Source;
  readonly #header: TokenHeader | undefined;
  #tokenCount = 0;
  #documentCount = 0;
  #isInDocument = false;

  constructor(source: Source, header: TokenHeader | undefined) {
    const { path, reading, sink } = source;
    this.#source = source;
    this.#header = header;
    if (header) sink.tokenHeader?.(header);
    if (reading.separator !== undefined) return;
    sink.begin({ name: path, path, reading });
    this.#isInDocument = true;
  }

  push(stored: Buffer): void {
    const { reading, sink } = this.#source;
    const width = reading.format === 'u16' ? 2 : 4;
    const bytes = this.#header?.storedWidth === 8 ? this.#narrow(stored) : stored;
    this.#tokenCount += bytes.length / width;
    if (reading.separator === undefined) {
      sink.write(bytes);
      return;
    }
    const aligned = bytes.byteOffset % width === 0 ? bytes : new Uint8Array(bytes);
    const tokens = viewSymbols(width, aligned);
    for (let start = 0; start < tokens.length && !sink.done; ) {
      if (!this.#isInDocument) sink.begin(labelOfRecord(this.#source, ++this.#documentCount));
      const found = tokens.indexOf(reading.separator, start);
      const end = found < 0 ? tokens.length : found;
      if (end > start) sink.write(bytes.subarray(width * start, width * end));
      this.#isInDocument = found < 0;
      if (found < 0) return;
      start = end + 1;
      sink.markup?.(bytes.subarray(width * end, width * start));
      sink.end();
    }
  }

  finish(): void {
    const { reading, reject, notify } = this.#source;
    const promised = this.#header ? tokenCountOf(this.#header) : this.#tokenCount;
    if (promised !== this.#tokenCount) {
      const problem = `the header promises ${counted(promised, 'token')}, but the file has ${counted(this.#tokenCount, 'token')}`;
      reject(undefined, problem, 'that check');
    }
    if (reading.separator !== undefined && this.#isInDocument && this.#documentCount === 1) {
      notify(`has no token ${reading.separator}, so it is one document despite --separator`);
    }
    this.abandon();
  }

  abandon(): void {
    if (this.#isInDocument) this.#source.sink.end();
  }

  #narrow(stored: Buffer): Uint8Array {
    const tokens = new Uint32Array(stored.length / 8);
    for (let at = 0; at < tokens.length; at++) {
      tokens[at] = stored.readUInt32LE(8 * at);
      if (stored.readUInt32LE(8 * at + 4) === 0) continue;
      throw badInput(
        this.#source.path,
        `holds the number ${stored.readBigInt64LE(8 * at)}, and a token must be from 0 to ${2 ** 32 - 1}`,
      );
    }
    return viewBytes(tokens);
  }
}
