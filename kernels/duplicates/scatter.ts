import {
  BATCH,
  ENTERING,
  FINGERPRINTS,
  LEAVING,
  RUN_HEAD_WORDS,
  roll,
  SEEDS,
  storeRun,
  TAG_SHIFT,
} from './layout';

const SEED_BASE = 0x2c9277b5;
const MAX_RUN = 255;

let seedBytes = 0;
let seedCount = 0;
let keyCount: u32 = 1;
/** Of the window at the start of the next chunk. */
let nextFingerprint: u64 = 0;

export function setUpSeeds(bytes: i32, count: i32, keys: u32): void {
  seedBytes = bytes;
  seedCount = count;
  keyCount = keys;
  nextFingerprint = 0;
}

function seedAt(offset: i32): i32 {
  return load<i32>(offset << 2, SEEDS);
}

function seedsAt(offset: i32): v128 {
  return v128.load(offset << 2, SEEDS);
}

/** Fills the fingerprints and the seeds. One loop, since each chain waits mostly on itself. */
export function hashChunk(length: i32): void {
  const ahead = seedBytes;
  let hash = 0;
  let weight = 1;
  for (let at = 0; at < ahead; at++) {
    hash = (hash + load<u8>(at, LEAVING)) * SEED_BASE;
    weight *= SEED_BASE;
  }
  let fingerprint = nextFingerprint;
  for (let at = 0; at < length; at++) {
    const leaving = i32(load<u8>(at, LEAVING));
    store<u64>(at << 3, fingerprint, FINGERPRINTS);
    store<i32>(at << 2, hash, SEEDS);
    fingerprint = roll(fingerprint, leaving, load<u8>(at, ENTERING));
    hash = (hash + (i32(load<u8>(at + ahead, LEAVING)) - leaving * weight)) * SEED_BASE;
  }
  nextFingerprint = fingerprint;
  for (let at = length; at < length + seedCount; at++) {
    store<i32>(at << 2, hash, SEEDS);
    const leaving = i32(load<u8>(at, LEAVING));
    hash = (hash + (i32(load<u8>(at + ahead, LEAVING)) - leaving * weight)) * SEED_BASE;
  }
}

/** The offset of the last of the least seeds in `[start, end)`. */
function lastLeast(start: i32, end: i32): i32 {
  if (end - start < 4) {
    let leastAt = start;
    for (let at = start + 1; at < end; at++) if (seedAt(at) <= seedAt(leastAt)) leastAt = at;
    return leastAt;
  }
  let least = seedsAt(end - 4);
  for (let at = start; at < end - 4; at += 4) least = i32x4.min_s(least, seedsAt(at));
  least = i32x4.min_s(least, v128.shuffle<i32>(least, least, 2, 3, 0, 1));
  least = i32x4.min_s(least, v128.shuffle<i32>(least, least, 1, 0, 3, 2));
  let at = end;
  let lanes = 0;
  while (lanes === 0) {
    at = max(at - 4, start);
    lanes = i32x4.bitmask(i32x4.eq(least, seedsAt(at)));
  }
  return at + 31 - clz(lanes);
}

/** The offset of the first seed from `start` on that is at most `bound`; `end` or more if none. */
function firstAtMost(start: i32, end: i32, bound: i32): i32 {
  const bounds = i32x4.splat(bound);
  for (let at = start; at < end; at += 4) {
    const lanes = i32x4.bitmask(i32x4.le_s(seedsAt(at), bounds));
    if (lanes !== 0) return at + ctz(lanes);
  }
  return end;
}

function storeSteps(to: usize, first: i32, end: i32): void {
  for (let from = first, at = to; from < end; from += 16, at += 32) {
    const leaving = v128.load(from, LEAVING);
    const entering = v128.load(from, ENTERING);
    // biome-ignore format: one row of lanes
    v128.store(at, i8x16.shuffle(leaving, entering, 0, 16, 1, 17, 2, 18, 3, 19, 4, 20, 5, 21, 6, 22, 7, 23));
    // biome-ignore format: one row of lanes
    v128.store(at, i8x16.shuffle(leaving, entering, 8, 24, 9, 25, 10, 26, 11, 27, 12, 28, 13, 29, 14, 30, 15, 31), 16);
  }
}

/** Writes the windows at the offsets `[start, end)` of the chunk to the batch. Gives its words. */
export function cutRuns(chunkAddress: f64, start: i32, end: i32): i32 {
  const last = seedCount - 1;
  let record = BATCH;
  let leastAt = -1;
  for (let first = start; first < end; ) {
    if (leastAt < first) leastAt = lastLeast(first, first + last + 1);
    const minimizer = seedAt(leastAt);
    const limit = min(end, first + MAX_RUN);
    let next = first;
    do {
      const stop = min(limit, leastAt + 1);
      next = firstAtMost(next + last + 1, stop + last + 1, minimizer) - last;
      if (next > stop) {
        next = stop;
        break;
      }
      leastAt = next + last;
    } while (next < limit && seedAt(leastAt) === minimizer);

    const key = (u32((minimizer ^ (minimizer >>> 15)) * 0x85ebca6b) >> 1) % keyCount;
    const tag = u32(minimizer * 0x27d4eb2f) >> TAG_SHIFT;
    storeSteps(record + 4 * RUN_HEAD_WORDS, first, next - 1);
    const fingerprint = load<u64>(first << 3, FINGERPRINTS);
    record = storeRun(record, key, tag, u64(chunkAddress) + first, next - first, fingerprint);
    first = next;
  }
  return i32(record - BATCH) >> 2;
}
