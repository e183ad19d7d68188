// Fetches the symbol before each suffix. It is most of the work of writing a transform.
import type { SortedPieces } from '../plain/build-shard.js';
import { BLOCK_RANKS } from './wavelet-kernel.js';

export interface Gatherer {
  /** Writes a block's symbols to `into`. The blocks are taken in order. */
  take(block: number, into: Uint16Array): void;
  close(): void;
}

/** Nothing precedes position 0, so any symbol will do for it. */
export function gatherBlock(
  { suffixes, text }: SortedPieces,
  block: number,
  into: Uint16Array,
): void {
  const positions = suffixes.subarray(block * BLOCK_RANKS, (block + 1) * BLOCK_RANKS);
  let at = 0;
  // Eight loads come before any store, so that their cache misses overlap. That halves the time.
  for (; at + 8 <= positions.length; at += 8) {
    const a = text[(positions[at] || 1) - 1];
    const b = text[(positions[at + 1] || 1) - 1];
    const c = text[(positions[at + 2] || 1) - 1];
    const d = text[(positions[at + 3] || 1) - 1];
    const e = text[(positions[at + 4] || 1) - 1];
    const f = text[(positions[at + 5] || 1) - 1];
    const g = text[(positions[at + 6] || 1) - 1];
    const h = text[(positions[at + 7] || 1) - 1];
    into[at] = a;
    into[at + 1] = b;
    into[at + 2] = c;
    into[at + 3] = d;
    into[at + 4] = e;
    into[at + 5] = f;
    into[at + 6] = g;
    into[at + 7] = h;
  }
  for (; at < positions.length; at++) into[at] = text[(positions[at] || 1) - 1];
}

export function gatherHere(sorted: SortedPieces): Gatherer {
  return { take: (block, into) => gatherBlock(sorted, block, into), close: () => {} };
}
