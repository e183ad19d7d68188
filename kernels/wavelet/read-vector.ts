// Rank in a bit vector that is stored either as it is, or as the lengths of its runs in Elias's
// gamma code (1975). A vector is short, so it is read from its start, several runs at a time.
import { Ints } from '../common/ints';
import { RUN_TABLE } from './layout';

const TABLE_BITS = 12;
const LOOKUPS_PER_LOAD = 4;
/** Ends a code that damage has made longer than any run's. */
const LONGEST_PREFIX: u64 = 1 << 13;

let stream: usize = 0;
let isRuns = false;
// The cursor: the next bit to read, how much of the vector lies before it, and the ones in that.
let cursor = 0;
let covered = 0;
let onesCovered = 0;
/** After `onesBefore(offset)`, the bit at `offset`. */
export let bit = 0;

/** At least 57 bits of the stream. */
export function bitsFrom(offset: i32): u64 {
  return load<u64>(stream + (offset >>> 3)) >> (offset & 7);
}

function runOf(code: u64, zeros: i32): i32 {
  return (1 << zeros) | (i32(code >> (zeros + 1)) & ((1 << zeros) - 1));
}

/**
 * An entry sums up the whole codes in its bits. From the lowest byte: their bits, with 128 added if
 * they are odd in number; the length of the first, third and so on; and in two bytes, of them all.
 */
export function buildRunTable(): void {
  for (let bits = 0; bits < 1 << TABLE_BITS; bits++) {
    let used = 0;
    let odd = 0;
    let alternate = 0;
    let total = 0;
    for (;;) {
      const zeros = ctz(bits >> used);
      if (used + 2 * zeros >= TABLE_BITS) break;
      const run = runOf(bits >> used, zeros);
      used += 2 * zeros + 1;
      odd ^= 1;
      alternate += odd * run;
      total += run;
    }
    Ints.at(RUN_TABLE)[bits] = used | (odd << 7) | (alternate << 8) | ((used ? total : -1) << 16);
  }
}

export function openStream(address: usize): void {
  stream = address;
}

export function openVector(offset: i32): void {
  const head = i32(bitsFrom(offset));
  isRuns = (head & 1) !== 0;
  bit = (head >> 1) & 1;
  cursor = offset + 1 + (head & 1);
  covered = 0;
  onesCovered = 0;
}

function onesInBits(offset: i32): i32 {
  let at = cursor;
  let left = offset - covered;
  let ones = onesCovered;
  for (; left >= 56; left -= 56, at += 56) ones += i32(popcnt(bitsFrom(at) << 8));
  const last = bitsFrom(at);
  bit = i32(last >> left) & 1;
  cursor = at + left;
  covered = offset;
  onesCovered = ones + i32(popcnt(last & ((u64(1) << left) - 1)));
  return onesCovered;
}

function onesInRuns(offset: i32): i32 {
  let at = cursor;
  let left = offset - covered;
  let ones = onesCovered;
  let value = bit;
  for (;;) {
    let code = bitsFrom(at);
    let lookups = 0;
    for (; lookups < LOOKUPS_PER_LOAD; lookups++) {
      const entry = Ints.at(RUN_TABLE)[i32(code) & ((1 << TABLE_BITS) - 1)];
      const total = entry >>> 16;
      if (total > left) break;
      const alternate = (entry >> 8) & 255;
      ones += select(alternate, total - alternate, value);
      value ^= (entry >> 7) & 1;
      left -= total;
      at += entry & 63;
      code >>= entry;
    }
    if (lookups === LOOKUPS_PER_LOAD) continue;
    code = bitsFrom(at);
    const zeros = i32(ctz(code | LONGEST_PREFIX));
    const run = runOf(code, zeros);
    if (run > left) break;
    ones += run & -value;
    value ^= 1;
    left -= run;
    at += 2 * zeros + 1;
  }
  bit = value;
  cursor = at;
  covered = offset - left;
  onesCovered = ones;
  return ones + (left & -value);
}

/** The ones before `offset` in the open vector. Offsets must not fall from one call to the next. */
export function onesBefore(offset: i32): i32 {
  return isRuns ? onesInRuns(offset) : onesInBits(offset);
}
