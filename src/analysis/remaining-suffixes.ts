import { countBelow } from '../arrays/bisect.js';
import type { Corpus } from '../search/corpus.js';
import { SWEEP_RANKS } from '../search/shard/suffix-index.js';

/** The positions at which each run of a shard's removed pieces starts and ends. */
export function removedPositions(corpus: Corpus, shardIndex: number): number[] {
  const { pieceStarts } = corpus.shards[shardIndex];
  return corpus.removedIn(shardIndex).bounds.map((piece) => pieceStarts.at(piece));
}

const BLOCK_BITS = 10;

/** A shard's suffix array less the suffixes of removed documents, in memory. O(n). */
export function remainingSuffixes(corpus: Corpus, shardIndex: number): Uint32Array {
  const { text, suffixes } = corpus.shards[shardIndex];
  const bounds = removedPositions(corpus, shardIndex);
  // How many bounds lie before each block of the text, which leaves few to pass for a position.
  const passedAt = Uint32Array.from({ length: (text.length >>> BLOCK_BITS) + 1 }, (_, block) =>
    countBelow(bounds, bounds.length, block * 2 ** BLOCK_BITS),
  );
  const all = suffixes.array();
  const remaining = new Uint32Array(all.length);
  let count = 0;
  for (let rank = 0; rank < all.length; rank += SWEEP_RANKS) {
    const positions = all.slice(rank, rank + SWEEP_RANKS);
    for (let at = 0; at < positions.length; at++) {
      let passed = passedAt[positions[at] >>> BLOCK_BITS];
      while (passed < bounds.length && bounds[passed] <= positions[at]) passed++;
      if (passed % 2 === 0) remaining[count++] = positions[at];
    }
  }
  return remaining.subarray(0, count);
}
