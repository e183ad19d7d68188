// Where things lie in memory, and what both loops share.

export const CHUNK_BYTES: i32 = 1 << 15;
export const BATCH_WORDS: i32 = 1 << 16;
export const RUN_HEAD_WORDS = 5;
export const TAG_BITS = 13;
export const TAG_SHIFT = 32 - TAG_BITS;
/** Room for the seeds past a chunk's last window, and for vectors that overshoot. */
const SLACK = 256;
/** A word of a batch holds at most two windows. */
const BATCH_WINDOWS = 2 * BATCH_WORDS;

export const ROLLING: usize = 1 << 16;
export const LEAVING: usize = ROLLING + 8 * 512;
export const ENTERING: usize = LEAVING + CHUNK_BYTES + SLACK;
export const FINGERPRINTS: usize = ENTERING + CHUNK_BYTES + SLACK;
export const SEEDS: usize = FINGERPRINTS + 8 * CHUNK_BYTES;
export const TAG_COUNTS: usize = SEEDS + 4 * (CHUNK_BYTES + SLACK);
/** Runs of windows: those cut from a chunk, or `BATCH_WORDS` of them to propose from. */
export const BATCH: usize = TAG_COUNTS + (1 << TAG_BITS);
export const PROPOSALS: usize = BATCH + 4 * RUN_HEAD_WORDS * CHUNK_BYTES + SLACK;
export const PUT_OFF: usize = PROPOSALS + 12 * BATCH_WINDOWS;
/** The table's entries, and after them its slots. */
export const ENTRIES: usize = PUT_OFF + 4 * RUN_HEAD_WORDS * BATCH_WINDOWS;

export function roll(fingerprint: u64, leaving: u32, entering: u32): u64 {
  const stepped = ((fingerprint << 8) | entering) ^ load<u64>(leaving << 3, ROLLING + 8 * 256);
  return stepped ^ load<u64>(usize(fingerprint >> 56) << 3, ROLLING);
}

/** Writes the head of a run, and gives the address after the whole record. */
export function storeRun(
  at: usize,
  key: u32,
  tag: u32,
  address: u64,
  count: u32,
  fingerprint: u64,
): usize {
  const size = RUN_HEAD_WORDS + (count >> 1);
  store<u32>(at, (key << 8) | size);
  store<u32>(at, u32(address), 4);
  store<u32>(at, (tag << TAG_SHIFT) | (u32(address >> 32) << 8) | count, 8);
  store<u64>(at, fingerprint, 12);
  return at + 4 * size;
}
