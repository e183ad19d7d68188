import { LINE_FEED } from '../../../text/line-ends.js';
import { writeKept } from '../cuts.js';
import { DocumentWriter } from './document-writer.js';

/** Cuts the qualities with their bases. */
export class FastqWriter extends DocumentWriter {
  readonly #bounds: number[] = [];

  override text(bytes: Uint8Array, offset: number, bounds: readonly number[]): void {
    super.text(bytes, offset, bounds);
    for (const bound of bounds) this.#bounds.push(bound);
  }

  override qualities(qualities: Uint8Array): void {
    writeKept(qualities, 0, this.#bounds, this.output);
  }
}

/** Wraps the bases anew at the width of their first line, since `faidx` needs even lines. */
export class FastaWriter extends DocumentWriter {
  #width = Number.POSITIVE_INFINITY;
  #lineEnd: Uint8Array = Buffer.from('\n');
  #basesSeen = 0;
  #column = 0;
  #isInComment = false;
  readonly #comments: Uint8Array[] = [];

  override text(bytes: Uint8Array, offset: number, bounds: readonly number[]): void {
    this.#basesSeen += bytes.length;
    writeKept(bytes, offset, bounds, { write: (bases) => this.#wrap(bases) });
  }

  override markup(bytes: Uint8Array): void {
    const endsLine = bytes.at(-1) === LINE_FEED;
    if (this.#isInComment || (bytes.length > 0 && !endsLine)) {
      this.#comments.push(Buffer.from(bytes));
      this.#isInComment = !endsLine;
    } else if (endsLine && this.#basesSeen > 0 && this.#width > this.#basesSeen) {
      this.#width = this.#basesSeen;
      this.#lineEnd = Buffer.from(bytes);
    }
  }

  override end(): void {
    if (this.#column > 0) this.output.write(this.#lineEnd);
    for (const comment of this.#comments) this.output.write(comment);
  }

  #wrap(bases: Uint8Array): void {
    for (let start = 0; start < bases.length; ) {
      if (this.#column === this.#width) {
        this.output.write(this.#lineEnd);
        this.#column = 0;
      }
      const length = Math.min(bases.length - start, this.#width - this.#column);
      this.output.write(bases.subarray(start, start + length));
      this.#column += length;
      start += length;
    }
  }
}
