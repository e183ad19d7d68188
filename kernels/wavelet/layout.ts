// The kernel's memory, and the parts of the one block that it holds. docs/format.md specifies them.
import { Ints } from '../common/ints';

export const BLOCK_RANKS = 4096;
/** Loads and stores of whole vectors may pass the end of an array by this much. */
export const SLACK = 16;

/** No offset that a damaged block can hold leads out of these 128 KB. */
export const BLOCK: usize = 0x10000;
export const RUN_TABLE: usize = 0x30000;

// The rest is the writer's.
export const PARTITION_TABLE: usize = 0x34000;
export const POSITIONS: usize = 0x35000;
export const PRECEDING: usize = 0x39000;
export const COUNTS: usize = 0x3b000;
export const SCRATCH: usize = 0x3c000;

export const LEAF_COUNT = BLOCK;
export const START_COUNT = BLOCK + 2;
export const SAMPLED_AT = BLOCK + 4;
export const VALUES_AT = BLOCK + 6;
export const LEAF_SYMBOLS = BLOCK + 8;

export function countsAt(leaves: i32): usize {
  return LEAF_SYMBOLS + leaves;
}

export function splitsAt(leaves: i32): usize {
  return countsAt(leaves) + 2 * leaves;
}

export function nodeOffsetsAt(leaves: i32): usize {
  return splitsAt(leaves) + max(leaves - 1, 0);
}

export function bitsAt(leaves: i32): usize {
  return nodeOffsetsAt(leaves) + 2 * max(leaves - 1, 0);
}

/** The `index`th of the writer's arrays of up to `BLOCK_RANKS` integers. */
export function scratch(index: i32): Ints {
  return Ints.at(SCRATCH + index * 4 * BLOCK_RANKS);
}
