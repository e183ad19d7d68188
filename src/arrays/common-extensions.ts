// Longest common extensions, by a range minimum. Two suffixes share as much as the least LCP value
// between their ranks, as Manber and Myers (1990) use in their search.
import type { Symbols } from '../text/sequence.js';
import { computeLcp } from './compute-lcp.js';
import { sortSuffixes } from './constructions/sort-suffixes.js';
import { Minima } from './range-minimum.js';
import { invert } from './rank-array.js';

/** Most extensions are short, and reading this many symbols costs less than the tables' misses. */
const DIRECT = 8;

/** Longest common extensions in O(1). Built in O(n) time, in about 14 bytes per symbol. */
export class CommonExtensions {
  readonly #symbols: Symbols;
  readonly #ranks: Int32Array;
  readonly #lcp: Int32Array;
  readonly #minima: Minima;

  constructor(
    symbols: Symbols,
    suffixes: Int32Array = sortSuffixes(symbols),
    lcp: Int32Array = computeLcp(symbols, suffixes),
  ) {
    this.#symbols = symbols;
    this.#ranks = invert(suffixes);
    this.#lcp = lcp;
    this.#minima = new Minima(lcp);
  }

  /** The length of the prefix that two suffixes share. Positions run from 0 to the length. */
  lce(left: number, right: number): number {
    const symbols = this.#symbols;
    const most = symbols.length - Math.max(left, right);
    if (left === right) return most;
    for (let matched = 0; matched < DIRECT; matched++) {
      if (matched === most || symbols[left + matched] !== symbols[right + matched]) return matched;
    }
    const leftRank = this.#ranks[left];
    const rightRank = this.#ranks[right];
    const first = Math.min(leftRank, rightRank) + 1;
    return this.#lcp[this.#minima.indexBetween(first, Math.max(leftRank, rightRank))];
  }
}
