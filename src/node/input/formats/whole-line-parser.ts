import { LineParser, markLength } from './line-parser.js';
import { MAX_RECORD_BYTES, RECORD_TOO_LONG } from './records.js';

/** Joins the parts of each line. A line that lies in one block is not copied. */
export abstract class WholeLineParser extends LineParser {
  #parts: Buffer[] = [];
  #length = 0;

  protected abstract takeLine(line: Buffer, ending: Buffer): void;

  protected take(bytes: Buffer, start: number, end: number, ending?: Buffer): void {
    let line = bytes.subarray(start, end);
    if (this.isInLine || !ending) {
      const wasShort = this.#length <= MAX_RECORD_BYTES;
      this.#length += line.length;
      const isShort = this.#length <= MAX_RECORD_BYTES;
      if (isShort) this.#parts.push(ending ? line : Buffer.from(line));
      else if (wasShort) this.source.reject(this.line, RECORD_TOO_LONG);
      if (!ending) return;
      if (isShort) line = Buffer.concat(this.#parts);
      this.#parts = [];
      this.#length = 0;
      if (!isShort) return;
    }
    this.takeLine(markLength(line, 0) > 0 ? line.subarray(3) : line, ending);
  }

  abandon(): void {}
}
