// Exact search over a corpus: the suffix array of each shard, and a scan of each seam.
import { KnuthMorrisPratt } from '../../match/exact/knuth-morris-pratt.js';
import type { Symbols } from '../../text/sequence.js';
import type { Corpus, Piece } from '../corpus.js';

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
  if (corpus.removed)
    return countExact(corpus.whole, pattern) - countExact(corpus.removed, pattern);
  let count = 0;
  for (const shard of corpus.shards) {
    const { start, end } = shard.suffixes.findMatches(pattern);
    count += end - start;
  }
  return count + countAtSeams(corpus, pattern);
}

function countAtSeams(corpus: Corpus, pattern: Symbols): number {
  if (corpus.cutPieces.length === 0 || pattern.length === 0) return 0;
  const search = seamSearch(corpus, pattern);
  return corpus.cutPieces.reduce((sum, cut) => sum + search(cut, 1).length, 0);
}

/** `countExact` of each pattern. It searches for a batch at a time, which hides the waiting. */
export function countEach(
  corpus: Corpus,
  patternCount: number,
  patternAt: (index: number, slot: number) => Symbols,
): number[] {
  if (corpus.removed) {
    const removed = countEach(corpus.removed, patternCount, patternAt);
    return countEach(corpus.whole, patternCount, patternAt).map((count, at) => count - removed[at]);
  }
  const counts = new Array<number>(patternCount).fill(0);
  const batchSize = corpus.shards[0]?.suffixes.batchSize ?? patternCount;
  for (let index = 0; index < patternCount; ) {
    const batch: Symbols[] = [];
    const indexes: number[] = [];
    for (; index < patternCount && batch.length < batchSize; index++) {
      const pattern = patternAt(index, batch.length);
      if (pattern.length === 0) continue;
      batch.push(pattern);
      indexes.push(index);
      counts[index] = countAtSeams(corpus, pattern);
    }
    for (const shard of corpus.shards) {
      const found = shard.suffixes.countEach(batch);
      for (let slot = 0; slot < batch.length; slot++) counts[indexes[slot]] += found[slot];
    }
  }
  return counts;
}
