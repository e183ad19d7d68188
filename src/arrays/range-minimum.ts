// Range minima in constant time, over blocks of 32 values. A sparse table (Bender and
// Farach-Colton, 2000) answers for whole blocks, and one word per value answers inside a block. The
// table has fewer than 32 rows of n / 32 entries, so the space is linear.
import { checkInteger } from '../base/arguments.js';
import { seeThroughProxies } from '../base/proxies.js';
import { checkInt32Array } from './rank-array.js';

function highestBit(word: number): number {
  return 31 - Math.clz32(word);
}

/** Bit b of entry i: value b of i's block is no greater than any after it, up to i. */
function findCandidates(values: Int32Array): Int32Array {
  const candidates = new Int32Array(values.length);
  for (let index = 0, stack = 0; index < values.length; index++) {
    const blockStart = index & ~31;
    if (index === blockStart) stack = 0;
    while (stack !== 0 && values[blockStart + highestBit(stack)] > values[index]) {
      stack ^= 1 << highestBit(stack);
    }
    stack |= 1 << index;
    candidates[index] = stack;
  }
  return candidates;
}

/** The tables, with no checks, for inner loops. */
export class Minima {
  readonly #values: Int32Array;
  readonly #candidates: Int32Array;
  /** Row k, entry b: the index of the minimum of the 2^k blocks from b. */
  readonly #rows: Int32Array[] = [];

  constructor(values: Int32Array) {
    this.#values = values;
    this.#candidates = findCandidates(values);
    const blocks = values.length >>> 5;
    for (let level = 0; 1 << level <= blocks; level++) {
      const row = new Int32Array(blocks - (1 << level) + 1);
      const below = this.#rows.at(-1);
      for (let block = 0; block < row.length; block++) {
        row[block] = below
          ? this.#lesser(below[block], below[block + (1 << (level - 1))])
          : this.#inBlock(block << 5, (block << 5) + 31);
      }
      this.#rows.push(row);
    }
  }

  /** The index of the first minimum. Both ends are included. */
  indexBetween(first: number, last: number): number {
    if (first >>> 5 === last >>> 5) return this.#inBlock(first, last);
    let best = this.#inBlock(first, first | 31);
    const firstWhole = (first >>> 5) + 1;
    const wholeCount = (last >>> 5) - firstWhole;
    if (wholeCount > 0) {
      const level = highestBit(wholeCount);
      const row = this.#rows[level];
      best = this.#lesser(best, row[firstWhole]);
      best = this.#lesser(best, row[firstWhole + wholeCount - (1 << level)]);
    }
    return this.#lesser(best, this.#inBlock(last & ~31, last));
  }

  #inBlock(first: number, last: number): number {
    // A shift counts modulo 32, so this drops the candidates before `first`. The lowest one left
    // is the minimum, and `x & -x` keeps only that bit.
    const candidates = this.#candidates[last] >> first;
    return first + highestBit(candidates & -candidates);
  }

  #lesser(left: number, right: number): number {
    return this.#values[right] < this.#values[left] ? right : left;
  }
}

/**
 * The least value in any range of an array, in O(1). Built in O(n) time, in 5 to 7 bytes per value.
 * It keeps the array, which must not change afterwards.
 *
 * @example
 * const minima = new RangeMinimum(Int32Array.of(5, 2, 7, 3, 9));
 * minima.minimum(2, 5); // => 3
 * minima.indexOfMinimum(0, 5); // => 1
 */
export class RangeMinimum {
  readonly #values: Int32Array;
  readonly #minima: Minima;

  constructor(values: Int32Array) {
    this.#values = checkInt32Array('values', values);
    this.#minima = new Minima(values);
    seeThroughProxies(this, RangeMinimum);
  }

  /**
   * The index of the first minimum in `[start, end)`, which must not be empty. O(1).
   *
   * @example
   * new RangeMinimum(Int32Array.of(5, 2, 7, 3)).indexOfMinimum(2, 4); // => 3
   */
  indexOfMinimum(start: number, end: number): number {
    checkInteger('start', start, 0, this.#values.length - 1);
    checkInteger('end', end, start + 1, this.#values.length);
    return this.#minima.indexBetween(start, end - 1);
  }

  /**
   * The least value in `[start, end)`, which must not be empty. O(1).
   *
   * @example
   * new RangeMinimum(Int32Array.of(5, 2, 7, 3)).minimum(0, 3); // => 2
   */
  minimum(start: number, end: number): number {
    return this.#values[this.indexOfMinimum(start, end)];
  }
}
