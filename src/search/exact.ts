// Exact search over a corpus: the suffix array of each shard, and a scan of each seam.
import { KnuthMorrisPratt } from '../match/knuth-morris-pratt.js';
import type { Symbols } from '../text/sequence.js';
import type { Corpus, Piece, Place } from './corpus.js';
import { findInterval, type Interval } from './interval.js';
import type { Shard } from './shard.js';

/**
 * Finds the occurrences that start in a cut piece and reach `overhang` or more symbols past its
 * seam. No suffix array holds those.
 */
export function seamSearch(
  corpus: Corpus,
  pattern: Symbols,
): (cut: Piece, overhang: 0 | 1) => number[] {
  let matcher: KnuthMorrisPratt | undefined;
  return (cut, overhang) => {
    matcher ??= new KnuthMorrisPratt(pattern);
    const seam = cut.offset + cut.length;
    const from = Math.max(cut.offset, seam + overhang - pattern.length);
    const window = corpus.read(cut.document, from, seam - 1 + pattern.length);
    return matcher.findAll(window).map(({ start }) => from + start);
  };
}

/** O(m log n) per shard, whatever the count. */
export function countExact(corpus: Corpus, pattern: Symbols): number {
  if (pattern.length === 0) return 0;
  let count = 0;
  for (const shard of corpus.shards) {
    const { start, end } = findInterval(shard, pattern);
    count += end - start;
  }
  if (corpus.cutPieces.length === 0) return count;
  const search = seamSearch(corpus, pattern);
  return corpus.cutPieces.reduce((sum, cut) => sum + search(cut, 1).length, count);
}

/** The positions of the first `limit` ranks of an interval, ascending. */
export function sortedPositions(
  shard: Shard,
  { start, end }: Interval,
  limit: number,
): Uint32Array {
  return new Uint32Array(shard.suffixes.slice(start, Math.min(end, start + limit))).sort();
}

/**
 * The occurrences in corpus order, holding one shard's positions at a time. With a limit it takes
 * those that come first in each suffix array, so the cost does not grow with the total.
 */
export function* exactPlaces(
  corpus: Corpus,
  pattern: Symbols,
  limit: number = Number.POSITIVE_INFINITY,
): Generator<Place> {
  if (pattern.length === 0) return;
  const search = seamSearch(corpus, pattern);
  let remaining = limit;
  let nextCut = 0;
  for (const [shardIndex, shard] of corpus.shards.entries()) {
    if (remaining === 0) return;
    const positions = sortedPositions(shard, findInterval(shard, pattern), remaining);
    remaining -= positions.length;
    for (let index = 0; index < positions.length; index++) {
      yield corpus.placeOf(shardIndex, positions[index]);
    }
    const cut = corpus.cutPieces[nextCut];
    if (cut?.shardIndex !== shardIndex) continue;
    nextCut++;
    for (const start of search(cut, 1).slice(0, remaining)) {
      remaining--;
      yield { document: cut.document, start };
    }
  }
}
