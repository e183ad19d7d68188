// Exact search over a corpus: the suffix array of each shard, and a scan of each seam.
import { KnuthMorrisPratt } from '../../match/exact/knuth-morris-pratt.js';
import type { Place, Symbols } from '../../text/sequence.js';
import type { Corpus, Piece } from '../corpus.js';
import { BATCH_SIZE } from '../shard/plain/batch-search.js';
import { addBatchCounts, findInterval, type Interval } from '../shard/plain/interval.js';
import type { Shard } from '../shard/shard.js';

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
  return count + countAtSeams(corpus, pattern);
}

function countAtSeams(corpus: Corpus, pattern: Symbols): number {
  if (corpus.cutPieces.length === 0 || pattern.length === 0) return 0;
  const search = seamSearch(corpus, pattern);
  return corpus.cutPieces.reduce((sum, cut) => sum + search(cut, 1).length, 0);
}

/** `countExact` of each pattern. It searches for a batch at a time, which hides the cache misses. */
export function countEach(
  corpus: Corpus,
  patternCount: number,
  patternAt: (index: number, slot: number) => Symbols,
): number[] {
  const counts = new Array<number>(patternCount);
  const batchCounts = new Float64Array(BATCH_SIZE);
  for (let first = 0; first < patternCount; first += BATCH_SIZE) {
    const past = Math.min(first + BATCH_SIZE, patternCount);
    const batch: Symbols[] = [];
    for (let index = first; index < past; index++) batch.push(patternAt(index, index - first));
    batchCounts.fill(0);
    for (const shard of corpus.shards) addBatchCounts(shard, batch, batchCounts);
    for (let index = 0; index < batch.length; index++) {
      counts[first + index] = batchCounts[index] + countAtSeams(corpus, batch[index]);
    }
  }
  return counts;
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
