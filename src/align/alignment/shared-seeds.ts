// A quick look at how far apart two long sequences are. One is cut into short seeds, which are
// looked up among all the windows of the other, by their hashes.
import type { Symbols } from '../../text/sequence.js';

/** Long enough to be rare in a genome. */
export const SEED_LENGTH = 16;
/** This many missing seeds in a row mean a stretch with no relative in the other sequence. */
const UNRELATED_SEEDS = 24;
const MULTIPLIER = 0x01000193;

export interface SeedCounts {
  /** Seeds that occur nowhere in the other sequence. Every alignment has an edit in each. */
  missing: number;
  /** The characters in long runs of such seeds. */
  unrelated: number;
}

/** Calls `visit` with the hash of every window, and its start. */
function forEachWindow(symbols: Symbols, visit: (hash: number, start: number) => void): void {
  let leaving = 1;
  for (let power = 0; power < SEED_LENGTH; power++) leaving = Math.imul(leaving, MULTIPLIER);
  for (let at = 0, hash = 0; at < symbols.length; at++) {
    hash = (Math.imul(hash, MULTIPLIER) + symbols[at]) | 0;
    if (at >= SEED_LENGTH) hash = (hash - Math.imul(symbols[at - SEED_LENGTH], leaving)) | 0;
    if (at >= SEED_LENGTH - 1) visit(Math.imul(hash, 0x9e3779b1), at + 1 - SEED_LENGTH);
  }
}

/** O(m + n). Two equal hashes can only make the counts lower. */
export function countMissingSeeds(a: Symbols, b: Symbols): SeedCounts {
  // A set of at least 128 bits for each window of `b`. The top bits of a hash pick one of them.
  const shift = Math.max(Math.clz32(b.length) - 8, 2);
  const seen = new Int32Array(2 ** (32 - shift - 5));
  forEachWindow(b, (hash) => {
    seen[hash >>> (shift + 5)] |= 1 << (hash >>> shift);
  });
  const counts = { missing: 0, unrelated: 0 };
  let run = 0;
  forEachWindow(a, (hash, start) => {
    if (start % SEED_LENGTH !== 0) return;
    run = seen[hash >>> (shift + 5)] & (1 << (hash >>> shift)) ? 0 : run + 1;
    if (run > 0) counts.missing++;
    if (run >= UNRELATED_SEEDS) {
      counts.unrelated += SEED_LENGTH * (run === UNRELATED_SEEDS ? run : 1);
    }
  });
  return counts;
}
