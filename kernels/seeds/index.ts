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
const HASHES = memory.data(4 * CHUNK);
/** A bit for each position, set if its hash may be in the table. */
const FLAGS = memory.data(CHUNK / 8, 8);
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

function hashChunk(table: SeedTable, text: usize, length: i32): void {
  const hashes = Ints.at(HASHES);
  const mask = table.letterMask;
  const base = table.base;
  const power = table.power;
  const mixer = table.mixer;
  const ahead = text + table.seedLength;
  let code: u32 = 0;
  for (let at = text; at < ahead; at++) code = code * base + (load<u8>(at) & mask);
  for (let at = 0; at < length; at++) {
    hashes[at] = code * mixer;
    code = code * base + ((load<u8>(ahead + at) & mask) - (load<u8>(text + at) & mask) * power);
  }
}

/** No address here depends on a bit that is being fetched, so no load waits for another. */
function flagChunk(table: SeedTable, length: i32): void {
  const hashes = Ints.at(HASHES);
  const shift = table.bitShift;
  const bits = table.bits;
  for (let first = 0; first < length; first += 32) {
    let flags = 0;
    for (let at = first + 31; at >= first; at--) {
      const bit = hashes[at] >>> shift;
      flags = (flags << 1) | ((load<i32>(bits + ((bit >>> 5) << 2)) >>> bit) & 1);
    }
    store<i32>(FLAGS + (first >> 3), flags);
  }
}

function passBits(table: SeedTable, text: usize, from: i32, to: i32): i32 {
  const passed = Ints.at(PASSED);
  const length = to - from;
  hashChunk(table, text + from, length);
  flagChunk(table, length);
  let count = 0;
  for (let first = 0; first < length; first += 64) {
    const inside = u64.MAX_VALUE >> u64(max(first + 64 - length, 0));
    for (let flags = load<u64>(FLAGS + (first >> 3)) & inside; flags !== 0; flags &= flags - 1) {
      const at = first + i32(ctz(flags));
      passed[2 * count] = from + at;
      passed[2 * count++ + 1] = Ints.at(HASHES)[at];
    }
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
