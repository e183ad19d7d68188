// The record of a run of consecutive windows. It takes two bytes a window, however long they are.
//
//   word 1      the low 32 bits of the first window's address
//   word 2      13 bits that tag their minimizer, the address's 11 high bits, and 8 for the count
//   words 3, 4  the first window's fingerprint, low and high
//   then        one 16-bit step to each further window
import type { RecordWriter } from '../records.js';

export const RUN_HEAD_WORDS = 5;
export const MAX_RUN = 255;
export const TAG_SHIFT = 19;

/** Starts a record, and gives the place of its first step in `writer.halves`. */
export function addRun(
  writer: RecordWriter,
  key: number,
  tag: number,
  address: number,
  count: number,
  high: number,
  low: number,
): number {
  const at = writer.add(key, RUN_HEAD_WORDS + (count >>> 1));
  const { words } = writer;
  words[at + 1] = address;
  words[at + 2] = (tag << TAG_SHIFT) | ((address / 2 ** 32) << 8) | count;
  words[at + 3] = low;
  words[at + 4] = high;
  return 2 * (at + RUN_HEAD_WORDS);
}

export function addressOfRun(words: Int32Array, at: number): number {
  return ((words[at + 2] >>> 8) & 0x7ff) * 2 ** 32 + (words[at + 1] >>> 0);
}
