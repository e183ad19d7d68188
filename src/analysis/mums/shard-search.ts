import { CommonExtensions } from '../../arrays/common-extensions.js';
import type { ReferenceShard } from './reference-shard.js';

/** Comparing this many bases, for each one in the input, costs as much as the tables that avoid it. */
export const COMPARISONS_PER_BASE = 32;

/** Looks up parts `[start, end)` of the query bases, which hold no gap, in one shard. */
export class ShardSearch {
  readonly reference: ReferenceShard;
  readonly bases: Uint8Array;
  /** What `find` found: a suffix that shares the most with the part, and how much. */
  rank = 0;
  length = 0;
  #budget: number;
  #extensions: CommonExtensions | undefined;
  /** A known match: the bases `[start, end)` stand in the text at `position`. */
  #anchor = { start: 0, end: 0, position: 0 };

  constructor(reference: ReferenceShard, bases: Uint8Array, budget?: number) {
    this.reference = reference;
    this.bases = bases;
    this.#budget = budget ?? COMPARISONS_PER_BASE * (reference.text.length + bases.length);
  }

  /** Tells whether the whole part occurs. `length` is exact only if it is at least a seed's. */
  find(start: number, end: number): boolean {
    const { reference, bases } = this;
    const { text, suffixes } = reference;
    reference.narrow(bases, start);
    let { low, high } = reference;
    let lowShared = 0;
    let highShared = 0;
    this.length = 0;
    while (low < high) {
      const middle = (low + high) >>> 1;
      const position = suffixes[middle];
      const shared = this.shared(start, end, position, Math.min(lowShared, highShared));
      if (shared > this.length) {
        this.length = shared;
        this.rank = middle;
      }
      if (start + shared === end) return true;
      if (text[position + shared] < bases[start + shared]) {
        low = middle + 1;
        lowShared = shared;
      } else {
        high = middle;
        highShared = shared;
      }
    }
    return false;
  }

  /** Whether the suffix of this rank, if there is one, starts with the part. */
  startsAt(rank: number, start: number, end: number): boolean {
    const { suffixes } = this.reference;
    if (rank < 0 || rank >= suffixes.length) return false;
    return start + this.shared(start, end, suffixes[rank], 0) === end;
  }

  /** How many bases of the part stand in the text at `position`, given that `known` do. */
  shared(start: number, end: number, position: number, known: number): number {
    const { bases } = this;
    const { text } = this.reference;
    const shift = position - start;
    const from = start + (this.#extensions ? Math.max(known, this.#skip(start, position)) : known);
    let at = Math.min(from, end);
    while (at < end && bases[at] === text[at + shift]) at++;
    this.#budget -= at - from;
    return at - start;
  }

  /**
   * Takes note of a match. In long tandem repeats the same bases are compared again and again.
   * Once that has cost enough, comparisons inside the latest match are made within the text, in O(1).
   */
  remember(start: number, end: number, position: number): void {
    this.#anchor = { start, end, position };
    if (this.#budget < 0) this.#extensions ??= new CommonExtensions(this.reference.text);
  }

  #skip(start: number, position: number): number {
    const anchor = this.#anchor;
    if (start < anchor.start || start >= anchor.end) return 0;
    const twin = anchor.position + start - anchor.start;
    return Math.min((this.#extensions as CommonExtensions).lce(twin, position), anchor.end - start);
  }
}
