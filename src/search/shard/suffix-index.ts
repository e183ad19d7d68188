// All that a query knows of a shard's layout. Every layout ranks the suffixes in the same order.
import type { Symbols } from '../../text/sequence.js';
import type { Column } from './storage.js';

/** The ranks `[start, end)`. */
export interface Interval {
  start: number;
  end: number;
}

/** For each character in a row, its possible values in ascending order. `undefined` is any. */
export type Sets = readonly (readonly number[] | undefined)[];

/** The suffixes that start with one spelling of some sets. It is `length` stored symbols long. */
export interface Spelling extends Interval {
  length: number;
}

export function countOf(intervals: readonly Interval[]): number {
  return intervals.reduce((sum, { start, end }) => sum + end - start, 0);
}

/** Rough times in nanoseconds, from which a query chooses its route. */
export interface Costs {
  /** Finding the interval of one pattern. */
  find: number;
  /** Turning one rank of an interval into its position. */
  position: number;
  /** Getting the text at a new place. */
  fetch: number;
  /** Getting one more symbol of the text, in a long read. */
  read: number;
}

/** The time that lookups may still take. Each takes its own time off. */
export interface Budget {
  nanoseconds: number;
}

/** Whoever reads this many entries of the suffix array at once is going through them all. */
export const SWEEP_RANKS = 65_536;

/** The sorted suffixes of a shard: all but those at terminators, which sort below every symbol. */
export interface SuffixIndex {
  readonly length: number;
  readonly costs: Costs;
  /** How many patterns `countEach` should be given at once. */
  readonly batchSize: number;

  /**
   * The suffixes that start with `pattern`; if there are none, the empty interval where they would
   * stand. The rest is a hint: all of `within` share `depth` symbols with the pattern.
   */
  find(pattern: Symbols, within?: Interval, depth?: number): Interval;

  /** Like `find`, but an empty interval may stand anywhere, which can be much quicker to tell. */
  findMatches(pattern: Symbols): Interval;

  /** How many suffixes start with each pattern. None is empty. */
  countEach(patterns: readonly Symbols[]): Uint32Array;

  /** The spellings that occur, in order of rank, or nothing once the budget is spent. */
  findSpellings(sets: Sets, budget: Budget): Spelling[] | undefined;

  /** The positions of some ranks, in the order of the ranks. Not to be written to. */
  positions(start: number, end: number): Symbols;

  /**
   * The whole suffix array. A layout that does not store it has to make it. On every layout, reading
   * it through in slices of `SWEEP_RANKS` takes linear time.
   */
  array(): Column;

  /** Builds now whatever heavy use would build later. */
  prepare(): void;
}
