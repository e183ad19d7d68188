// Binary search in one shard's suffix array.
import type { Symbols } from '../../../text/sequence.js';
import type { Shard } from '../shard.js';
import { HEAD_LENGTH } from './batch-search.js';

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

/** Each comparison skips the prefix that both ends of the range share with the pattern. */
function bisect(shard: Shard, pattern: Symbols, within: Interval, depth: number): Interval {
  let low = within.start;
  let high = within.end;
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

/**
 * The suffixes that start with `pattern`; if there are none, the empty interval where they would
 * stand. O(m log n) at worst, and near O(m + log n) on real text. All of `within` must share
 * `depth` symbols with the pattern.
 */
export function findInterval(
  shard: Shard,
  pattern: Symbols,
  within?: Interval,
  depth: number = 0,
): Interval {
  if (within) return bisect(shard, pattern, within, depth);
  const batch = shard.batchSearch(1);
  if (!batch?.load(0, pattern)) {
    return bisect(shard, pattern, { start: 0, end: shard.suffixes.length }, 0);
  }
  batch.run(1);
  return finish(shard, pattern, { start: batch.start(0), end: batch.end(0) });
}

/** A batch search reads only the head of a long pattern. */
function finish(shard: Shard, pattern: Symbols, head: Interval): Interval {
  if (pattern.length <= HEAD_LENGTH) return head;
  return bisect(shard, pattern, head, HEAD_LENGTH);
}

/** Adds to `counts` the occurrences in `shard` of at most `BATCH_SIZE` patterns. */
export function addBatchCounts(shard: Shard, patterns: Symbols[], counts: Float64Array): void {
  const batch = shard.batchSearch(patterns.length);
  const loaded: number[] = [];
  for (let index = 0; index < patterns.length; index++) {
    const pattern = patterns[index];
    if (batch?.load(loaded.length, pattern)) loaded.push(index);
    else if (pattern.length > 0) {
      const { start, end } = bisect(shard, pattern, { start: 0, end: shard.suffixes.length }, 0);
      counts[index] += end - start;
    }
  }
  if (!batch) return;
  batch.run(loaded.length);
  for (let slot = 0; slot < loaded.length; slot++) {
    const head = { start: batch.start(slot), end: batch.end(slot) };
    const { start, end } = finish(shard, patterns[loaded[slot]], head);
    counts[loaded[slot]] += end - start;
  }
}
