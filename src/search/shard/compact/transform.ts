// The FM-index (Ferragina and Manzini, 2000). The Burrows-Wheeler transform lists the symbol before
// each suffix, in order of rank. Suffixes keep their order when one symbol is put before them all,
// so counting that symbol in the transform leads from their ranks to those of the longer suffixes.
import { damaged } from '../shard-format.js';
import type { Column } from '../storage.js';
import type { Interval } from '../suffix-index.js';
import {
  BLOCK_BITS,
  BLOCK_RANKS,
  GROUP_BITS,
  GROUP_BLOCKS,
  sampleBitsOf,
  type WaveletKernel,
  waveletKernel,
} from './wavelet-kernel.js';
import type { TransformTables } from './write-transform.js';

export type TransformColumns = Record<keyof TransformTables | 'BWTB', Column>;

export const MOST_WALKS: number = 2 ** 14;

const IN_BLOCK = BLOCK_RANKS - 1;
/** The kernel's `countSymbol` packs two counts, the first into this many bits. */
const COUNT_BITS = 17;
const COUNT_MASK = (1 << COUNT_BITS) - 1;

let transformCount = 0;

/** Each step reads one or two blocks. On damaged blocks it still gives ranks of this shard. */
export class Transform {
  /** The bytes that occur, in ascending order. */
  readonly alphabet: number[] = [];
  readonly #id = ++transformCount;
  readonly #kernel = waveletKernel();
  readonly #name: string;
  readonly #columns: TransformColumns;
  readonly #length: number;
  readonly #sampleStep: number;
  readonly #sampleBits: number;
  /** By byte: its place in the alphabet, or -1. */
  readonly #places = new Int16Array(256).fill(-1);
  /** By byte: how many suffixes start with a lower one. */
  readonly #firstRanks = new Int32Array(257);

  constructor(
    name: string,
    columns: TransformColumns,
    suffixCount: number,
    textLength: number,
    sampleStep: number,
  ) {
    this.#name = name;
    this.#columns = columns;
    this.#length = suffixCount;
    this.#sampleStep = sampleStep;
    this.#sampleBits = sampleBitsOf(textLength, sampleStep);
    const pairs = columns.BWTA.slice(0, 2 * 256);
    let next = 0;
    for (let at = 0; at + 1 < pairs.length; at += 2) {
      const [symbol, rank] = [pairs[at], pairs[at + 1]];
      const isInOrder = symbol >= next && rank >= this.#firstRanks[Math.max(next - 1, 0)];
      if (!isInOrder || symbol > 255 || rank >= suffixCount) throw damaged(name, 'bad alphabet');
      this.#places[symbol] = this.alphabet.push(symbol) - 1;
      this.#firstRanks.fill(rank, next, symbol + 1);
      next = symbol + 1;
    }
    this.#firstRanks.fill(suffixCount, next);
  }

  /** The suffixes that start with `symbol`. */
  startingWith(symbol: number): Interval {
    const ranks = this.#firstRanks;
    return { start: ranks[Math.min(symbol, 256)], end: ranks[Math.min(symbol + 1, 256)] };
  }

  /** Turns the interval of a pattern, which is not empty itself, into that of `symbol` and it. */
  prepend(symbol: number, interval: Interval): void {
    const { start, end } = interval;
    let low: number;
    let high: number;
    if (symbol > 255 || this.#places[symbol] < 0) {
      low = high = this.startingWith(symbol).start;
    } else if (start >> BLOCK_BITS !== end >> BLOCK_BITS || start === this.#length) {
      low = this.#rankAfter(symbol, start);
      high = this.#rankAfter(symbol, end);
    } else {
      const block = start >> BLOCK_BITS;
      const counts = this.#load(block).countSymbol(symbol, start & IN_BLOCK, end & IN_BLOCK);
      low = this.#rankFrom(symbol, block, counts);
      high = counts < 0 ? low : low + (counts >> COUNT_BITS);
    }
    interval.start = Math.min(low, this.#length);
    interval.end = Math.min(Math.max(low, high), this.#length);
  }

  /** The symbol before a suffix, or -1 at the start of a piece. */
  symbolBefore(rank: number): number {
    const found = this.#load(rank >> BLOCK_BITS).symbolBefore(rank & IN_BLOCK);
    return found < 0 ? -1 : found & 255;
  }

  /**
   * Fills `positions` for up to `MOST_WALKS` ranks from `start` on. Each walks back through the text
   * to a suffix whose position is stored, in under `sampleStep` steps. They step together, in order
   * of rank, because matches often share the text before them, and so their blocks.
   */
  locate(start: number, positions: Uint32Array): void {
    // A walk is its present rank, times `MOST_WALKS`, plus its index.
    let walks = Float64Array.from(positions, (_, index) => (start + index) * MOST_WALKS + index);
    for (let steps = 0; walks.length > 0; steps++) {
      let going = 0;
      for (let at = 0; at < walks.length; at++) {
        const rank = Math.floor(walks[at] / MOST_WALKS);
        const index = walks[at] - rank * MOST_WALKS;
        if (steps === this.#sampleStep || rank >= this.#length) {
          throw damaged(this.#name, 'a suffix leads to no position');
        }
        const kernel = this.#load(rank >> BLOCK_BITS);
        const position = kernel.storedPosition(rank & IN_BLOCK, this.#sampleStep, this.#sampleBits);
        if (position >= 0) {
          positions[index] = position + steps;
          continue;
        }
        const found = kernel.symbolBefore(rank & IN_BLOCK);
        const before = this.#groupRank(found & 255, rank >> (BLOCK_BITS + GROUP_BITS));
        walks[going++] = (before + (found >>> 8)) * MOST_WALKS + index;
      }
      walks = walks.subarray(0, going).sort();
    }
  }

  /** Where the suffix of this rank would stand with `symbol` before it. */
  #rankAfter(symbol: number, rank: number): number {
    if (rank === this.#length) return this.#firstRanks[symbol + 1];
    const block = rank >> BLOCK_BITS;
    const offset = rank & IN_BLOCK;
    return this.#rankFrom(symbol, block, this.#load(block).countSymbol(symbol, offset, offset));
  }

  /** A block has no count for a symbol that it lacks. The next one that holds it has the same. */
  #rankFrom(symbol: number, block: number, counts: number): number {
    const group = block >> GROUP_BITS;
    if (counts >= 0) return this.#groupRank(symbol, group) + (counts & COUNT_MASK);
    const holders = this.#columns.BWTM.at(group * this.alphabet.length + this.#places[symbol]);
    const later = holders >> (block % GROUP_BLOCKS);
    if (later === 0) return this.#groupRank(symbol, group + 1);
    const next = block + 31 - Math.clz32(later & -later);
    const before = this.#load(next).countSymbol(symbol, 0, 0);
    return this.#groupRank(symbol, group) + (before & COUNT_MASK);
  }

  #groupRank(symbol: number, group: number): number {
    return this.#columns.BWTC.at(group * this.alphabet.length + this.#places[symbol]);
  }

  #load(block: number): WaveletKernel {
    const kernel = this.#kernel;
    if (kernel.owner === this.#id && kernel.number === block) return kernel;
    const { BWTO, BWTB } = this.#columns;
    const start = BWTO.at(block);
    const end = BWTO.at(block + 1);
    if (end <= start || end > BWTB.length || end - start > kernel.block.length) {
      throw damaged(this.#name, 'a block of its transform is out of place');
    }
    kernel.owner = 0;
    BWTB.readInto(start, kernel.block.subarray(0, end - start));
    kernel.owner = this.#id;
    kernel.number = block;
    return kernel;
  }
}
