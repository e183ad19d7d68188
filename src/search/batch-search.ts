import type { Symbols } from '../text/sequence.js';

export const BATCH_SIZE = 32;
/** A batch search reads this many symbols of a pattern, and leaves the rest to its caller. */
export const HEAD_LENGTH = 32;

/** Finds the intervals of up to `BATCH_SIZE` patterns at once, in a byte shard in memory. */
export interface BatchSearch {
  /**
   * Puts the head of a pattern in a slot. False unless it has symbols, all from 1 to 255: only then
   * does a terminator, stored as 0, compare rightly as a plain byte.
   */
  load(slot: number, pattern: Symbols): boolean;
  /** Searches for the patterns in the first `slotCount` slots. */
  run(slotCount: number): void;
  start(slot: number): number;
  end(slot: number): number;
}
