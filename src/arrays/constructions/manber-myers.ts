// Manber and Myers (1990): suffixes that agree on h symbols share a bucket. One scan of the array
// in its present order refines every bucket to 2h symbols, with no sort. O(n log n) time.
import type { Symbols } from '../../text/sequence.js';
import { type RoundStep, roundStep } from '../steps.js';
import { sortPositions } from './rank-symbols.js';

/**
 * Moves each suffix to the front of what is left of its bucket, in the order of its second half.
 * Before: `suffixes` is sorted by `half` symbols. After: `refined` is sorted by twice as many.
 */
function refine(
  suffixes: Int32Array,
  buckets: Int32Array,
  half: number,
  refined: Int32Array,
  fronts: Int32Array,
): void {
  const { length } = suffixes;
  for (let rank = 0; rank < length; rank++) fronts[rank] = rank;
  for (let position = length - half; position < length; position++) {
    refined[fronts[buckets[position]]++] = position;
  }
  for (let rank = 0; rank < length; rank++) {
    const position = suffixes[rank] - half;
    if (position >= 0) refined[fronts[buckets[position]]++] = position;
  }
}

/**
 * Gives each position the first rank of its bucket, and returns the number of buckets. A bucket
 * ends where the key of the position, or the key `half` places on, changes.
 */
function markBuckets(
  suffixes: Int32Array,
  keys: Symbols | Int32Array,
  half: number,
  buckets: Int32Array,
): number {
  const { length } = suffixes;
  let count = 0;
  for (let rank = 0, start = 0, lastKey = -1, lastNext = -1; rank < length; rank++) {
    const position = suffixes[rank];
    const key = keys[position];
    const next = position + half < length ? keys[position + half] : -1;
    if (key !== lastKey || next !== lastNext) {
      start = rank;
      count++;
    }
    buckets[position] = start;
    lastKey = key;
    lastNext = next;
  }
  return count;
}

export function manberMyers(symbols: Symbols, onStep?: (step: RoundStep) => void): Int32Array {
  const { length } = symbols;
  let suffixes = sortPositions(symbols);
  let refined: Int32Array = new Int32Array(length);
  let buckets = new Int32Array(length);
  let spare = new Int32Array(length);
  let count = markBuckets(suffixes, symbols, 0, buckets);
  onStep?.(roundStep(1, suffixes, buckets));
  for (let half = 1; count < length; half *= 2) {
    refine(suffixes, buckets, half, refined, spare);
    count = markBuckets(refined, buckets, half, spare);
    [suffixes, refined, buckets, spare] = [refined, suffixes, spare, buckets];
    onStep?.(roundStep(2 * half, suffixes, buckets));
  }
  return suffixes;
}
