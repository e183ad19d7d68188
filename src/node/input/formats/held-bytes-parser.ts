import type { Parser, Source } from './parser.js';
import { MAX_RECORD_BYTES, RECORD_TOO_LONG } from './records.js';

/**
 * For formats whose records do not end at line ends. It holds the bytes of an unfinished record, and
 * offers them again only when they have doubled, so a long record still takes linear time.
 */
export abstract class HeldBytesParser implements Parser {
  line = 1;
  protected readonly source: Source;
  #parts: Buffer[] = [];
  #length = 0;
  #wanted = 0;
  #isLost = false;

  constructor(source: Source) {
    this.source = source;
  }

  /** Takes the whole records at the start of `bytes`, and returns where the rest begins. */
  protected abstract takeRecords(bytes: Buffer, isLast: boolean): number;

  /** For a fault after which no record's start can be told. */
  protected loseRest(problem: string): void {
    this.source.reject(this.line, problem, 'the rest of the file');
    this.#isLost = true;
  }

  push(bytes: Buffer): void {
    if (this.#isLost) return;
    this.#length += bytes.length;
    const isEnough = this.#length >= this.#wanted;
    this.#parts.push(isEnough ? bytes : Buffer.from(bytes));
    if (isEnough) this.#offer(false);
    if (this.#wanted > MAX_RECORD_BYTES && this.#length > MAX_RECORD_BYTES) {
      this.loseRest(RECORD_TOO_LONG);
    }
  }

  finish(): void {
    if (!this.#isLost) this.#offer(true);
  }

  abandon(): void {
    if (!this.#isLost) this.#offer(false);
  }

  #offer(isLast: boolean): void {
    const bytes = this.#parts.length === 1 ? this.#parts[0] : Buffer.concat(this.#parts);
    const rest = Buffer.from(bytes.subarray(this.takeRecords(bytes, isLast)));
    this.#parts = [rest];
    this.#length = rest.length;
    this.#wanted = Math.min(2 * rest.length, MAX_RECORD_BYTES + 1);
  }
}
