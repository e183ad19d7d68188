import {
  type SortExports,
  sortIn,
  sortingBytes,
  textIn,
} from '../../../arrays/constructions/sort-kernel.js';
import { sortSuffixesOf } from '../../../arrays/constructions/sort-suffixes.js';
import { checkLength } from '../../../base/arguments.js';
import { type Kernel, reserve, startKernel } from '../../../base/kernel.js';
import { maxSortLength } from '../../../base/limits.js';
import { binary } from '../../../generated/sort.js';
import type { Symbols, SymbolWidth } from '../../../text/sequence.js';
import { threadsWithinBudget } from '../../thread-budget.js';
import { type PairSettings, ThreadPair } from './thread-pair.js';

export { sortingBytes };

/** Sorts shard after shard in one memory, which grows to `sortingBytes` of the largest. */
export interface ShardSorter {
  /** As `sortSuffixesOf`, but the text and the result are valid only until the next call. */
  sortSuffixesOf(length: number, width: SymbolWidth, fill: (text: Symbols) => void): Int32Array;
  /** A hint that about such a text is coming. The second thread makes the memory ready for it. */
  prepare(length: number, width: SymbolWidth): void;
  /**
   * Room to gather a text in, where the suffixes will go, so that the same pages serve twice. `fill`
   * may still read it, and the sort then overwrites it. Undefined with one thread, whose memory
   * detaches its views when it grows.
   */
  lend(byteLength: number): Uint8Array | undefined;
  /** Ends the second thread and lets go of the memory. Results stay valid. */
  close(): void;
}

/** With two threads, the second starts now, so create the sorter before reading the input. */
export function createShardSorter(threads: 1 | 2, settings: PairSettings = {}): ShardSorter {
  let pair = threads === 2 && threadsWithinBudget(1) > 0 ? ThreadPair.start() : undefined;
  let single: Kernel<SortExports> | undefined;

  function close(): void {
    void pair?.helper.terminate();
    pair = undefined;
    single = undefined;
  }

  function prepare(length: number, width: SymbolWidth): void {
    if (!pair || length > maxSortLength(width)) return;
    reserve(pair, sortingBytes(length, width));
    pair.summon(length, width);
  }

  function lend(byteLength: number): Uint8Array | undefined {
    if (!pair) return undefined;
    const start = pair.exports.suffixesAddress();
    return new Uint8Array(reserve(pair, start + byteLength), start, byteLength);
  }

  function sort(length: number, width: SymbolWidth, fill: (text: Symbols) => void): Int32Array {
    checkLength('sequence', length, maxSortLength(width));
    if (pair) {
      reserve(pair, sortingBytes(length, width));
      const text = textIn(pair, length, width);
      const suffixes = pair.sort(length, width, () => fill(text), settings);
      if (suffixes) return suffixes;
      close();
      return sort(length, width, (copy) => copy.set(text));
    }
    single ??= startKernel<SortExports>(binary);
    if (!single) return sortSuffixesOf(length, width, fill);
    reserve(single, sortingBytes(length, width));
    fill(textIn(single, length, width));
    return sortIn(single, length, width, settings);
  }

  return { sortSuffixesOf: sort, prepare, lend, close };
}
