// Splits CSV and TSV where they lie, as bytes, since a cleaned copy keeps all other cells untouched.
import { CARRIAGE_RETURN, LINE_FEED } from '../../../text/line-ends.js';

export const QUOTE = 0x22;
export const TAB = 0x09;
/** The delimiter of a table with one column, in whose cells a comma needs no quotes. */
export const NO_DELIMITER = -1;

/** One row at a time. A row ends at LF, CRLF or CR, and in quotes `""` is one quote. */
export class RowScanner {
  /** The start and the end of each cell in turn, with its quotes. */
  readonly #bounds: number[] = [];
  readonly #isQuoted: boolean[] = [];
  readonly #delimiter: number;
  /** Many TSV files quote nothing, so there a quote that does not close a cell is plain text. */
  readonly #isLenient: boolean;
  #bytes: Buffer = Buffer.alloc(0);
  cellCount = 0;
  /** What is wrong with the row's quotes, if anything. */
  problem: string | undefined;

  constructor(delimiter: number, isLenient: boolean) {
    this.#delimiter = delimiter;
    this.#isLenient = isLenient;
  }

  /** Returns the offset after the row and its line end, or -1 if the row may go on. O(n). */
  scan(bytes: Buffer, start: number, isLast: boolean): number {
    this.#bytes = bytes;
    this.cellCount = 0;
    this.problem = undefined;
    for (let at = start; ; at++) {
      at = this.#scanCell(at, isLast);
      if (at === bytes.length) return isLast ? at : -1;
      if (bytes[at] === LINE_FEED) return at + 1;
      if (bytes[at] !== CARRIAGE_RETURN) continue;
      if (at + 1 === bytes.length && !isLast) return -1;
      return at + (bytes[at + 1] === LINE_FEED ? 2 : 1);
    }
  }

  /** A cell past the end of a short row is empty. */
  startOf(cell: number): number {
    return this.#bounds[cell < this.cellCount ? 2 * cell : 2 * this.cellCount - 1];
  }

  endOf(cell: number): number {
    return this.#bounds[2 * Math.min(cell, this.cellCount - 1) + 1];
  }

  /** Whether the cells from `first` on have no bytes at all. */
  isBlankFrom(first: number): boolean {
    const delimiters = this.cellCount - 1 - first;
    return delimiters < 0 || this.endOf(this.cellCount) - this.startOf(first) === delimiters;
  }

  /** The text of a cell, which may share the scanned bytes. */
  text(cell: number): Buffer {
    const start = this.startOf(cell);
    const end = this.endOf(cell);
    if (start === end || !this.#isQuoted[cell]) return this.#bytes.subarray(start, end);
    const inside = this.#bytes.subarray(start + 1, end - 1);
    if (!inside.includes(QUOTE)) return inside;
    const text = Buffer.allocUnsafe(inside.length);
    let length = 0;
    for (let at = 0; at < inside.length; at += inside[at] === QUOTE ? 2 : 1) {
      text[length++] = inside[at];
    }
    return text.subarray(0, length);
  }

  texts(): string[] {
    return Array.from({ length: this.cellCount }, (_, cell) => this.text(cell).toString());
  }

  #scanCell(start: number, isLast: boolean): number {
    const bytes = this.#bytes;
    let isQuoted = bytes[start] === QUOTE;
    let end = isQuoted ? this.#afterQuotes(start) : this.#cellEnd(start);
    if (isQuoted && end < 0 && !isLast) return bytes.length;
    if (isQuoted && (end < 0 || this.#cellEnd(end) > end)) {
      if (!this.#isLenient) {
        this.problem ??=
          end < 0 ? 'a quote is never closed' : 'a quote inside a quoted cell is not doubled';
      }
      isQuoted = false;
      end = this.#cellEnd(this.#isLenient || end < 0 ? start : end);
    }
    this.#isQuoted[this.cellCount] = isQuoted;
    this.#bounds[2 * this.cellCount] = start;
    this.#bounds[2 * this.cellCount++ + 1] = end;
    return end;
  }

  #afterQuotes(start: number): number {
    const bytes = this.#bytes;
    for (let at = bytes.indexOf(QUOTE, start + 1); at >= 0; at = bytes.indexOf(QUOTE, at + 2)) {
      if (bytes[at + 1] !== QUOTE) return at + 1;
    }
    return -1;
  }

  #cellEnd(start: number): number {
    const bytes = this.#bytes;
    const delimiter = this.#delimiter;
    let at = start;
    while (at < bytes.length) {
      const byte = bytes[at];
      if (byte === delimiter || byte === LINE_FEED || byte === CARRIAGE_RETURN) break;
      at++;
    }
    return at;
  }
}
