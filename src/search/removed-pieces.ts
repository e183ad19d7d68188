import { countBelow, lastAtMost } from '../arrays/bisect.js';
import { mergeSpans } from '../text/merge-spans.js';
import type { Span } from '../text/sequence.js';

/** The pieces of one shard whose documents have been removed. Each question takes O(log ranges). */
export class RemovedPieces {
  /** The first piece of each range, and the one after its last. They ascend strictly. */
  readonly bounds: readonly number[];
  readonly count: number = 0;
  /** How many are removed before each range, and then in all. */
  readonly #before: number[] = [0];

  constructor(bounds: readonly number[]) {
    this.bounds = bounds;
    for (let at = 0; at < bounds.length; at += 2) {
      this.count += bounds[at + 1] - bounds[at];
      this.#before.push(this.count);
    }
  }

  has(piece: number): boolean {
    return countBelow(this.bounds, this.bounds.length, piece + 1) % 2 === 1;
  }

  /** How many of the pieces before this one are left. */
  leftBefore(piece: number): number {
    const passed = countBelow(this.bounds, this.bounds.length, piece + 1);
    const partial = passed % 2 === 1 ? piece - this.bounds[passed - 1] : 0;
    return piece - this.#before[passed >> 1] - partial;
  }

  /** The piece that has this number among those that are left. */
  pieceOf(number: number): number {
    const before = this.#before;
    const leftBeforeRange = (count: number): number =>
      this.bounds[2 * count - 2] - before[count - 1];
    return number + before[lastAtMost(before.length, leftBeforeRange, number)];
  }

  /** The ranges `[first, past)` of the pieces that are left, in a shard of so many. */
  *rangesLeft(pieceCount: number): Generator<[number, number]> {
    for (let at = 0; at <= this.bounds.length; at += 2) {
      const [first, past] = [this.bounds[at - 1] ?? 0, this.bounds[at] ?? pieceCount];
      if (first < past) yield [first, past];
    }
  }
}

/** The bounds of the union of some lists of bounds. */
export function uniteBounds(lists: readonly (readonly number[])[]): number[] {
  const ranges: Span[] = [];
  for (const bounds of lists) {
    for (let at = 0; at < bounds.length; at += 2)
      ranges.push({ start: bounds[at], end: bounds[at + 1] });
  }
  return mergeSpans(ranges).flatMap(({ start, end }) => [start, end]);
}
