// Binary search in one shard's suffix array.
import type { Symbols } from '../text/sequence.js';
import type { Shard } from './shard.js';

/** The ranks `[start, end)`. */
export interface Interval {
  start: number;
  end: number;
}

/**
 * Compares a suffix with `pattern`, given that `known` symbols agree. Returns how many agree, as
 * `~count` where the suffix is the smaller.
 */
function compare(shard: Shard, rank: number, pattern: Symbols, known: number): number {
  const { text } = shard;
  const position = shard.suffixAt(rank);
  let matched = known;
  for (; matched < pattern.length; matched++) {
    const symbol = text.at(position + matched);
    if (symbol !== pattern[matched]) return symbol < pattern[matched] ? ~matched : matched;
    if (symbol === 0 && shard.isTerminator(position + matched)) return ~matched;
  }
  return matched;
}

/**
 * The suffixes that start with `pattern`; if there are none, the empty interval where they would
 * stand. O(m log n) at worst, and near O(m + log n) because each comparison skips the prefix that
 * both ends of the range share with the pattern. All of `within` must share `depth` symbols with it.
 */
export function findInterval(
  shard: Shard,
  pattern: Symbols,
  within?: Interval,
  depth: number = 0,
): Interval {
  let low = within?.start ?? 0;
  let high = within?.end ?? shard.suffixes.length;
  let lowMatched = depth;
  let highMatched = depth;
  let hit = -1;
  while (low < high && hit < 0) {
    const middle = (low + high) >>> 1;
    const order = compare(shard, middle, pattern, Math.min(lowMatched, highMatched));
    if (order === pattern.length) hit = middle;
    else if (order < 0) [low, lowMatched] = [middle + 1, ~order];
    else [high, highMatched] = [middle, order];
  }
  if (hit < 0) return { start: low, end: low };

  for (let first = hit; low < first; ) {
    const middle = (low + first) >>> 1;
    const order = compare(shard, middle, pattern, lowMatched);
    if (order < 0) [low, lowMatched] = [middle + 1, ~order];
    else first = middle;
  }
  for (let past = hit + 1; past < high; ) {
    const middle = (past + high) >>> 1;
    const order = compare(shard, middle, pattern, highMatched);
    if (order < 0 || order === pattern.length) past = middle + 1;
    else [high, highMatched] = [middle, order];
  }
  return { start: low, end: high };
}
