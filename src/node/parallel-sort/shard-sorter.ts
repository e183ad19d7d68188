import { sortSuffixesOf } from '../../arrays/sort-suffixes.js';
import type { Symbols, SymbolWidth } from '../../text/sequence.js';

/** Sorts shard after shard in one memory. */
export interface ShardSorter {
  /** As `sortSuffixesOf`, but the text and the result are valid only until the next call. */
  sortSuffixesOf(length: number, width: SymbolWidth, fill: (text: Symbols) => void): Int32Array;
  /** Ends the second thread. */
  close(): void;
}

/** The most memory that sorting a shard takes, with the sorter's own copy of the text. */
export function sortingBytes(length: number, width: SymbolWidth): number {
  return length * (width === 4 ? 20 : 6 + width) + 2 ** 24;
}

export function createShardSorter(_threads: 1 | 2): ShardSorter {
  return { sortSuffixesOf, close(): void {} };
}
