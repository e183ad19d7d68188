// Passes a text through a hash table of the seeds of many patterns, and compares each candidate.
// src/search/query/terms/seeds/seed-table.ts builds the table.
//
// Each step runs over a chunk of the text before the next begins, so that its cache misses overlap:
// test a bit for each position, find the buckets of those that pass, list the candidates, compare.
import { Ints } from '../common/ints';
import { readAhead } from '../common/read-ahead';
import { fewestEditsIn, mismatchesAt } from './compare';
import { report } from './env';

const CHUNK = 1024;
const OFFSET_BITS = 10;
/** A position and its hash. */
const PASSED = memory.data(8 * (CHUNK + 1));
/** A pattern and a diagonal. Those that survive their comparison move to the front. */
const CANDIDATES = memory.data(8 * (CHUNK + 1));

@unmanaged
class SeedTable {
  seedLength: i32;
  /** A seed's hash is its polynomial in `base`, over its letters masked by this, times `mixer`. */
  letterMask: i32;
  base: u32;
  /** `base` to the power of `seedLength`. */
  power: u32;
  mixer: u32;
  bitShift: u32;
  bucketShift: u32;
  /** A bit for the top of each hash. */
  bits: usize;
  /** Where each bucket's entries start. */
  buckets: Ints;
  /** A hash, then its pattern above the offset of the seed in it. */
  entries: Ints;
  /** Each has its length, its errors and whether those are edits, in 8 bytes, then its masks. */
  patterns: usize;
  patternBytes: i32;
}

export function survivorsAddress(): usize {
  return CANDIDATES;
}

export function translate(text: usize, length: i32, letterOf: Ints): void {
  for (let at = text; at < text + length; at++) store<u8>(at, letterOf[load<u8>(at)]);
}

function compareCandidates(table: SeedTable, text: usize, count: i32): void {
  const candidates = Ints.at(CANDIDATES);
  for (let index = 0; index < count; index++) {
    const pattern = table.patterns + candidates[2 * index] * table.patternBytes;
    readAhead(pattern);
    readAhead(pattern + table.patternBytes - 1);
  }
  let kept = 0;
  for (let index = 0; index < count; index++) {
    const pattern = table.patterns + candidates[2 * index] * table.patternBytes;
    const start = text + candidates[2 * index + 1];
    const length = i32(load<u16>(pattern));
    const most = i32(load<u16>(pattern, 2));
    const errors = load<u16>(pattern, 4)
      ? inline.always(fewestEditsIn(start - most, length + 2 * most, pattern + 8, length))
      : inline.always(mismatchesAt(start, pattern + 8, length));
    store<u64>(candidates.addressOf(2 * kept), load<u64>(candidates.addressOf(2 * index)));
    kept += i32(errors <= most);
  }
  if (kept > 0) report(kept);
}

function passBits(table: SeedTable, text: usize, from: i32, to: i32): i32 {
  const passed = Ints.at(PASSED);
  const mask = table.letterMask;
  const base = table.base;
  const power = table.power;
  const mixer = table.mixer;
  const shift = table.bitShift;
  const bits = table.bits;
  const ahead = text + table.seedLength;
  let code: u32 = 0;
  for (let at = text + from; at < ahead + from; at++) code = code * base + (load<u8>(at) & mask);
  let count = 0;
  for (let position = from; position < to; position++) {
    const hash = code * mixer;
    const bit = hash >> shift;
    passed[2 * count] = position;
    passed[2 * count + 1] = hash;
    count += (load<i32>(bits + ((bit >> 5) << 2)) >> bit) & 1;
    const change = (load<u8>(ahead + position) & mask) - (load<u8>(text + position) & mask) * power;
    code = code * base + change;
  }
  return count;
}

function searchChunk(table: SeedTable, text: usize, from: i32, to: i32): void {
  const passed = Ints.at(PASSED);
  const candidates = Ints.at(CANDIDATES);
  const buckets = table.buckets;
  const entries = table.entries;
  const shift = table.bucketShift;
  const count = passBits(table, text, from, to);
  for (let index = 0; index < count; index++) {
    readAhead<u64>(buckets.addressOf(passed[2 * index + 1] >>> shift));
  }
  for (let index = 0; index < count; index++) {
    readAhead<v128>(entries.addressOf(2 * buckets[passed[2 * index + 1] >>> shift]));
  }
  let listed = 0;
  for (let index = 0; index < count; index++) {
    const hash = passed[2 * index + 1];
    const past = buckets[(hash >>> shift) + 1];
    for (let entry = buckets[hash >>> shift]; entry < past; entry++) {
      const seed = entries[2 * entry + 1];
      candidates[2 * listed] = seed >>> OFFSET_BITS;
      candidates[2 * listed + 1] = passed[2 * index] - (seed & ((1 << OFFSET_BITS) - 1));
      listed += i32(entries[2 * entry] === hash);
      if (listed < CHUNK) continue;
      compareCandidates(table, text, listed);
      listed = 0;
    }
  }
  compareCandidates(table, text, listed);
}

/** Reports every diagonal on which a pattern may lie. Zeros must stand around the text. */
export function search(table: SeedTable, text: usize, length: i32): void {
  for (let from = 0; from < length; from += CHUNK) {
    searchChunk(table, text, from, min(from + CHUNK, length));
  }
}
