// With --lines a line is printed once, for its first match. This finds the others, to colour them.
import { Hits } from '../../../search/query/hits.js';
import { TermsScanner } from '../../../search/query/terms/scan-terms.js';
import { LINE_FEED } from '../../../text/line-ends.js';
import type { PrintJob } from './printer.js';

export class HighlightFinder {
  readonly #scanner: TermsScanner;
  readonly #found = new Hits();
  /** The lines that are scanned, one after the other. */
  #lines = new Uint8Array(0);
  /** By line: where it ends in `#lines`, and how much further on it stands in the text. */
  readonly #ends: number[] = [];
  readonly #shifts: number[] = [];

  constructor({ kind, compiled }: PrintJob) {
    this.#scanner = new TermsScanner(kind, compiled.terms);
  }

  /**
   * The matches in the lines of `text` that hold the first `count` of `offsets`. They are in order,
   * and neither empty nor overlapping. The result is lent until the next call.
   */
  find(text: Uint8Array, offsets: ArrayLike<number>, count: number): Hits {
    const found = this.#found;
    found.length = 0;
    const gathered = this.#gather(text, offsets, count);
    this.#scanner.scan(this.#lines.subarray(0, gathered), found);
    this.#scanner.finish(found);
    const { length, starts, ends } = found;
    found.length = 0;
    for (let at = 0, line = 0, shown = 0; at < length; at++) {
      const [start, end] = [Math.max(starts[at], shown), ends[at]];
      if (end <= start) continue;
      while (start > this.#ends[line]) line++;
      found.add(start + this.#shifts[line], end + this.#shifts[line], 0, 0);
      shown = end;
    }
    return found;
  }

  #gather(text: Uint8Array, offsets: ArrayLike<number>, count: number): number {
    if (this.#lines.length < text.length) this.#lines = new Uint8Array(2 * text.length);
    const lines = this.#lines;
    let filled = 0;
    for (let at = 0, line = 0, end = -1; at < count; at++) {
      if (offsets[at] <= end) continue;
      for (end = offsets[at]; end > 0 && text[end - 1] !== LINE_FEED; ) end--;
      this.#shifts[line] = end - filled;
      while (end < text.length && text[end] !== LINE_FEED) lines[filled++] = text[end++];
      this.#ends[line++] = filled;
      if (end < text.length) lines[filled++] = LINE_FEED;
    }
    return filled;
  }
}
