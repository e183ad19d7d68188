import { describe } from '../base/arguments.js';

export function invert(suffixes: Int32Array): Int32Array {
  const ranks = new Int32Array(suffixes.length);
  for (let rank = 0; rank < suffixes.length; rank++) ranks[suffixes[rank]] = rank;
  return ranks;
}

export function checkInt32Array(name: string, value: unknown): Int32Array {
  if (ArrayBuffer.isView(value) && (value as Int32Array)[Symbol.toStringTag] === 'Int32Array') {
    return value as Int32Array;
  }
  throw new TypeError(`${name} must be an Int32Array, not ${describe(value)}`);
}

/** Refuses an array that does not hold every position once. */
export function checkPermutation(suffixes: Int32Array): void {
  const { length } = suffixes;
  const seen = new Int32Array((length >>> 5) + 1);
  for (let rank = 0; rank < length; rank++) {
    const position = suffixes[rank];
    if (position >>> 0 >= length || (seen[position >>> 5] & (1 << position)) !== 0) {
      throw new RangeError(
        `suffixes must hold each position below ${length} once, but has ${position} at rank ${rank}`,
      );
    }
    seen[position >>> 5] |= 1 << position;
  }
}

/**
 * The rank of the suffix at each position: the inverse of the suffix array. O(n) time.
 *
 * @example
 * [...rankArray(suffixArray('banana'))]; // => [3, 2, 5, 1, 4, 0]
 */
export function rankArray(suffixes: Int32Array): Int32Array {
  checkPermutation(checkInt32Array('suffixes', suffixes));
  return invert(suffixes);
}
