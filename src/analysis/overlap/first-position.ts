import type { Column } from '../../search/shard/storage.js';
import type { Interval } from '../../search/shard/suffix-index.js';

const LEAF_RANKS = 256;
const FAN_OUT = 16;
const MAX_REMEMBERED = 2 ** 18;

/**
 * The least position in an interval of a suffix array. It keeps the minima of aligned blocks as it
 * meets them, so a frequent passage costs its count once and O(log n) after that.
 */
export class FirstPositions {
  readonly #suffixes: Column;
  /** By the sum of a block's two ends, which no other block shares. */
  readonly #minima = new Map<number, number>();

  constructor(suffixes: Column) {
    this.#suffixes = suffixes;
  }

  in({ start, end }: Interval): number {
    let least = Number.POSITIVE_INFINITY;
    for (let rank = start; rank < end; ) {
      if (rank % LEAF_RANKS > 0 || rank + LEAF_RANKS > end) {
        least = Math.min(least, this.#suffixes.at(rank++));
        continue;
      }
      let size = LEAF_RANKS;
      while (rank % (size * FAN_OUT) === 0 && rank + size * FAN_OUT <= end) size *= FAN_OUT;
      least = Math.min(least, this.#inBlock(rank, size));
      rank += size;
    }
    return least;
  }

  #inBlock(start: number, size: number): number {
    let least = this.#minima.get(2 * start + size);
    if (least !== undefined) return least;
    least = Number.POSITIVE_INFINITY;
    if (size <= LEAF_RANKS * FAN_OUT) {
      const positions = this.#suffixes.slice(start, start + size);
      for (let at = 0; at < positions.length; at++) least = Math.min(least, positions[at]);
    } else {
      for (let rank = start; rank < start + size; rank += size / FAN_OUT) {
        least = Math.min(least, this.#inBlock(rank, size / FAN_OUT));
      }
    }
    if (this.#minima.size === MAX_REMEMBERED) this.#minima.clear();
    this.#minima.set(2 * start + size, least);
    return least;
  }
}
