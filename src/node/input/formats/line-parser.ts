import { CARRIAGE_RETURN, LINE_FEED } from '../../../text/line-ends.js';
import type { Parser, Source } from './parser.js';

const CRLF = Buffer.from('\r\n');
const LF_ALONE = CRLF.subarray(1);
const CR_ALONE = CRLF.subarray(0, 1);
const NOTHING = CRLF.subarray(0, 0);

/** The length of the byte-order mark at `start`. Joining files leaves them at line starts. */
export function markLength(bytes: Uint8Array, start: number): number {
  return bytes[start] === 0xef && bytes[start + 1] === 0xbb && bytes[start + 2] === 0xbf ? 3 : 0;
}

/** Splits at LF and CRLF, and holds nothing, so a line may be of any length. */
export abstract class LineParser implements Parser {
  line: number;
  protected readonly source: Source;
  /** Whether `take` has had a part of the current line. */
  protected isInLine = false;
  #holdsCr = false;

  constructor(source: Source) {
    this.source = source;
    this.line = (source.skippedLines ?? 0) + 1;
  }

  /**
   * Takes `bytes[start, end)`, a part of a line. The last part comes with the line's `ending`,
   * which is empty at the end of the file. No other part is empty.
   */
  protected abstract take(bytes: Buffer, start: number, end: number, ending?: Buffer): void;

  abstract abandon(): void;

  push(bytes: Buffer): void {
    let start = 0;
    if (this.#holdsCr) {
      if (bytes[0] === LINE_FEED) this.#endLine(bytes, 0, start++, CRLF);
      else this.#continueLine(CR_ALONE, 0, 1);
    }
    for (
      let end = bytes.indexOf(LINE_FEED, start);
      end >= 0;
      end = bytes.indexOf(LINE_FEED, start)
    ) {
      if (end > start && bytes[end - 1] === CARRIAGE_RETURN)
        this.#endLine(bytes, start, end - 1, CRLF);
      else this.#endLine(bytes, start, end, LF_ALONE);
      if (this.source.sink.done) return;
      start = end + 1;
    }
    this.#holdsCr = bytes[bytes.length - 1] === CARRIAGE_RETURN;
    const end = bytes.length - Number(this.#holdsCr);
    if (end > start) this.#continueLine(bytes, start, end);
  }

  finish(): void {
    if (this.#holdsCr) this.#endLine(NOTHING, 0, 0, CR_ALONE);
    else if (this.isInLine) this.#endLine(NOTHING, 0, 0, NOTHING);
  }

  #continueLine(bytes: Buffer, start: number, end: number): void {
    this.take(bytes, start, end);
    this.isInLine = true;
  }

  #endLine(bytes: Buffer, start: number, end: number, ending: Buffer): void {
    this.take(bytes, start, end, ending);
    this.isInLine = false;
    this.line++;
  }
}
