import { LINE_FEED } from '../../../text/line-ends.js';
import { JsonRecord } from '../json/json-record.js';
import {
  BACKSLASH,
  CLOSE_ARRAY,
  CLOSE_OBJECT,
  COMMA,
  OPEN_ARRAY,
  OPEN_OBJECT,
  QUOTE,
  skipSpace,
} from '../json/json-scanner.js';
import { HeldBytesParser } from './held-bytes-parser.js';
import { countByte } from './records.js';

const CLOSING = Buffer.from(']\n');

/** The quote that closes the string which opens at `start`, or -1. */
function closingQuote(bytes: Buffer, start: number): number {
  for (let at = bytes.indexOf(QUOTE, start + 1); at >= 0; at = bytes.indexOf(QUOTE, at + 1)) {
    let backslashes = 0;
    while (bytes[at - backslashes - 1] === BACKSLASH) backslashes++;
    if (backslashes % 2 === 0) return at;
  }
  return -1;
}

/** Where the element at `start` ends, by its quotes and brackets alone, or -1 if it goes on. */
function elementEnd(bytes: Buffer, start: number): number {
  let depth = 0;
  for (let at = start; at < bytes.length; at++) {
    const byte = bytes[at];
    if (byte === QUOTE) {
      at = closingQuote(bytes, at);
      if (at < 0) break;
    } else if (byte === OPEN_OBJECT || byte === OPEN_ARRAY) {
      depth++;
    } else if (depth === 0) {
      if (byte === COMMA || byte === CLOSE_ARRAY) return at;
    } else if ((byte === CLOSE_OBJECT || byte === CLOSE_ARRAY) && --depth === 0) {
      return at + 1;
    }
  }
  return -1;
}

/** The file is one array of objects. They are numbered from 1, since they may all share a line. */
export class JsonArrayParser extends HeldBytesParser {
  readonly #record = new JsonRecord(this.source.reading);
  #place: 'before' | 'inside' | 'after' = 'before';
  #count = 0;

  override finish(): void {
    super.finish();
    this.#close();
  }

  override abandon(): void {
    super.abandon();
    this.#close();
  }

  protected takeRecords(bytes: Buffer, isLast: boolean): number {
    let start = 0;
    while (!this.source.sink.done) {
      const end = this.#takePart(bytes, start);
      if (end === undefined) return bytes.length;
      if (end === start) break;
      this.line += countByte(bytes.subarray(start, end), LINE_FEED);
      start = end;
    }
    if (isLast && this.#place === 'inside' && !this.source.sink.done) {
      this.loseRest('the JSON array is cut off before its closing "]"');
    }
    return start;
  }

  /** Returns the end of the part, which is `start` if more is needed, or nothing after a fault. */
  #takePart(bytes: Buffer, start: number): number | undefined {
    const at = skipSpace(bytes, start);
    if (this.#place !== 'inside' && at === bytes.length) return this.#frame(bytes, start, at);
    if (at === bytes.length) return start;
    if (this.#place === 'inside' && bytes[at] !== CLOSE_ARRAY)
      return this.#takeElement(bytes, start, at);
    if (this.#place === 'after') return this.#fail(bytes, start, 'more follows the JSON array');
    if (this.#place === 'before' && bytes[at] !== OPEN_ARRAY) {
      const problem = 'the file is not a JSON array (--format jsonl reads an object on each line)';
      return this.#fail(bytes, start, problem);
    }
    this.#place = this.#place === 'before' ? 'inside' : 'after';
    return this.#frame(bytes, start, at + 1);
  }

  /** The space and the comma before an element are its markup. */
  #takeElement(bytes: Buffer, start: number, first: number): number | undefined {
    if (this.#count > 0 && bytes[first] !== COMMA) {
      return this.#fail(bytes, start, 'a comma is missing between two records');
    }
    const recordStart = this.#count > 0 ? skipSpace(bytes, first + 1) : first;
    const end = elementEnd(bytes, recordStart);
    if (end < 0) return start;
    this.#count++;
    const gap = bytes.subarray(start, recordStart);
    const problem =
      end === recordStart
        ? 'a comma has no record beside it'
        : this.#record.parse(bytes.subarray(recordStart, end));
    if (problem === undefined) {
      this.source.sink.markup?.(gap);
      this.#record.write(this.source, this.#count);
      this.source.sink.end();
    } else {
      this.source.reject(
        this.line + countByte(gap, LINE_FEED),
        `in record ${this.#count}, ${problem}`,
      );
    }
    return end;
  }

  #frame(bytes: Buffer, start: number, end: number): number {
    this.source.sink.frame?.(bytes.subarray(start, end));
    return end;
  }

  #fail(bytes: Buffer, start: number, problem: string): undefined {
    this.line += countByte(bytes.subarray(start, skipSpace(bytes, start)), LINE_FEED);
    this.loseRest(problem);
    return undefined;
  }

  /** What was read of a faulty file is still an array when it is written again. */
  #close(): void {
    if (this.#place === 'inside') this.source.sink.frame?.(CLOSING);
  }
}
