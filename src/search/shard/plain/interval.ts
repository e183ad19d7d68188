// Binary search in one shard's suffix array.
import type { Kind } from '../../../text/kind.js';
import type { Symbols } from '../../../text/sequence.js';
import type { Column } from '../storage.js';
import type { Interval } from '../suffix-index.js';

/** What a search needs of its `Shard`. */
export interface ShardText {
  readonly kind: Kind;
  readonly text: Column;
  isTerminator(position: number): boolean;
  checked(position: number): number;
}

export interface SuffixArray {
  readonly shard: ShardText;
  readonly suffixes: Column;
}

/**
 * Compares a suffix with `pattern`, given that `known` symbols agree. Returns how many agree, as
 * `~count` where the suffix is the smaller.
 */
export function compare(
  { shard, suffixes }: SuffixArray,
  rank: number,
  pattern: Symbols,
  known: number,
): number {
  const { text } = shard;
  const position = shard.checked(suffixes.at(rank));
  let matched = known;
  for (; matched < pattern.length; matched++) {
    const symbol = text.at(position + matched);
    if (symbol !== pattern[matched]) return symbol < pattern[matched] ? ~matched : matched;
    if (symbol === 0 && shard.isTerminator(position + matched)) return ~matched;
  }
  return matched;
}

/** Widens `sure`, whose suffixes all match, to all those in `within` that do. */
export function widen(
  array: SuffixArray,
  pattern: Symbols,
  sure: Interval,
  within: Interval,
  depth: number,
): Interval {
  let { start, end } = within;
  for (let first = sure.start, matched = depth; start < first; ) {
    const middle = (start + first) >>> 1;
    const order = compare(array, middle, pattern, matched);
    if (order < 0) [start, matched] = [middle + 1, ~order];
    else first = middle;
  }
  for (let past = sure.end, matched = depth; past < end; ) {
    const middle = (past + end) >>> 1;
    const order = compare(array, middle, pattern, matched);
    if (order < 0 || order === pattern.length) past = middle + 1;
    else [end, matched] = [middle, order];
  }
  return { start, end };
}

/**
 * O(m log n) at worst, and near O(m + log n) on real text: each comparison skips the prefix that
 * both ends of the range share with the pattern. All of `within` must share `depth` symbols with it.
 */
export function bisect(
  array: SuffixArray,
  pattern: Symbols,
  { start, end }: Interval,
  depth: number,
): Interval {
  let lowMatched = depth;
  let highMatched = depth;
  while (start < end) {
    const middle = (start + end) >>> 1;
    const known = Math.min(lowMatched, highMatched);
    const order = compare(array, middle, pattern, known);
    if (order === pattern.length) {
      return widen(array, pattern, { start: middle, end: middle + 1 }, { start, end }, known);
    }
    if (order < 0) [start, lowMatched] = [middle + 1, ~order];
    else [end, highMatched] = [middle, order];
  }
  return { start, end: start };
}
