// Binary search without a branch, for a batch of patterns, in the memory where a text was sorted.
//
// Each pattern has two lanes. One counts the suffixes below it, the other those up to its last
// match. A lane's count grows by falling powers of two, and all lanes take each step together, so
// their cache misses overlap. Steps of 64 or more compare against *keys*, copies of the first bytes
// of every 64th suffix, kept in levels so that four steps in a row stay within 512 bytes.
import { readAhead, readRangeAhead } from '../common/read-ahead';

/** Also the longest pattern. */
const KEY_BYTES = 32;
const SAMPLE_BITS = 6;
const LEVEL_BITS = 4;
const LEVELS = 7;
const SLOTS = 32;
/** A lone pattern has nothing to overlap with, so it reads the text for this many steps at once. */
const LOOK_AHEAD_BITS = 3;
/** The steps where it reads ahead: two on the text, and the first of each of the two densest levels. */
const RUN_STARTS = (1 << 2) | (1 << 5) | (1 << 9) | (1 << 13);

// The workspace. The caller writes the patterns and their lengths, and reads the counts.
const PATTERNS: usize = 0;
const LENGTHS: usize = PATTERNS + SLOTS * KEY_BYTES;
const COUNTS: usize = LENGTHS + SLOTS * 4;
const PROBES: usize = COUNTS + SLOTS * 8;
const LEVEL_STARTS: usize = PROBES + SLOTS * 8;
const KEYS: usize = 2048;

let workspace: usize = 0;
let text: usize = 0;
let suffixes: usize = 0;
let suffixCount = 0;

/** The text of the last of the first `count` suffixes. */
function suffixOf(count: i32): usize {
  return text + load<u32>(suffixes + (usize(count - 1) << 2));
}

function levelStart(level: i32): usize {
  return load<usize>(workspace + (usize(level) << 2), LEVEL_STARTS);
}

function levelShift(level: i32): i32 {
  return SAMPLE_BITS + level * LEVEL_BITS;
}

/** The workspace, at a multiple of 64, takes under 0.54 bytes per suffix, plus 3 kB. */
export function open(textAt: usize, suffixesAt: usize, count: i32, workspaceAt: usize): void {
  text = textAt;
  suffixes = suffixesAt;
  suffixCount = count;
  workspace = workspaceAt;
  let start = workspace + KEYS;
  for (let level = 0; level < LEVELS; level++) {
    store<usize>(workspace + (usize(level) << 2), start, LEVEL_STARTS);
    start += usize((count >> levelShift(level)) + 1) * KEY_BYTES;
  }
}

/** Copies the keys numbered from `first` to `last`, which start at 1, to every level that has them. */
export function sample(first: i32, last: i32): void {
  for (let key = first; key <= last; key++) readKeyAhead(suffixOf(key << SAMPLE_BITS));
  for (let key = first; key <= last; key++) {
    const from = suffixOf(key << SAMPLE_BITS);
    for (let level = 0; level * LEVEL_BITS <= ctz(key); level++) {
      const to = levelStart(level) + usize(key >> (level * LEVEL_BITS)) * KEY_BYTES;
      v128.store(to, v128.load(from));
      v128.store(to, v128.load(from, 16), 16);
    }
  }
}

function readKeyAhead(address: usize): void {
  readAhead(address);
  readAhead(address + KEY_BYTES - 1);
}

/** The sign gives the order of the bytes at `address`, cut to a slot's pattern, against it. */
function compare(address: usize, slot: usize): i32 {
  const pattern = workspace + PATTERNS + slot * KEY_BYTES;
  const last = load<i32>(workspace + (slot << 2), LENGTHS) - 1;
  const low = i8x16.bitmask(i8x16.eq(v128.load(address), v128.load(pattern)));
  const high = i8x16.bitmask(i8x16.eq(v128.load(address, 16), v128.load(pattern, 16)));
  const differing = usize(ctz(~(low | (high << 16)) | (1 << last)));
  return i32(load<u8>(address + differing)) - i32(load<u8>(pattern + differing));
}

/** What a step from `count` compares with; past the end, something else that is safe to read. */
function probeOf(count: i32, bit: i32): usize {
  const step = 1 << bit;
  const probe = select(count + step, step, count + step <= suffixCount);
  if (bit < SAMPLE_BITS) return suffixOf(probe);
  const level = (bit - SAMPLE_BITS) >> ctz(LEVEL_BITS);
  return levelStart(level) + usize(probe >> levelShift(level)) * KEY_BYTES;
}

/** A lane's count after a step. */
function advance(lane: usize, count: i32, bit: i32, probe: usize): i32 {
  const next = count + (1 << bit);
  const order = inline.always(compare(probe, lane >> 1));
  return count + ((i32(order < i32(lane & 1)) & i32(next <= suffixCount)) << bit);
}

/** Reads all that the run of steps from `bit` on may probe. */
function lookAhead(count: i32, bit: i32): void {
  const reach = min(2 << bit, suffixCount - count);
  if (bit < SAMPLE_BITS) {
    const stride = (2 << bit) >> LOOK_AHEAD_BITS;
    for (let step = stride; step < reach; step += stride) readKeyAhead(suffixOf(count + step));
    return;
  }
  const level = (bit - SAMPLE_BITS) / LEVEL_BITS;
  const shift = levelShift(level);
  const keys = levelStart(level) + usize(count >> shift) * KEY_BYTES;
  readRangeAhead(keys, usize(reach >> shift) * KEY_BYTES);
  // The suffixes in question now span a page or two, whose addresses can be looked up meanwhile.
  if (level === 0) readAhead(suffixes + (usize(count + (reach >> 1)) << 2));
}

function searchOne(): void {
  let start = 0;
  let end = 0;
  for (let bit = 31 - clz(suffixCount); bit >= 0; bit--) {
    if ((RUN_STARTS >> bit) & 1) {
      lookAhead(start, bit);
      if (end !== start) lookAhead(end, bit);
    }
    start = inline.always(advance(0, start, bit, inline.always(probeOf(start, bit))));
    end = inline.always(advance(1, end, bit, inline.always(probeOf(end, bit))));
  }
  store<i32>(workspace, start, COUNTS);
  store<i32>(workspace, end, COUNTS + 4);
}

function searchMany(laneCount: usize): void {
  const first = workspace;
  const past = first + (laneCount << 2);
  memory.fill(first + COUNTS, 0, laneCount << 2);
  for (let bit = 31 - clz(suffixCount); bit >= 0; bit--) {
    for (let at = first; at < past; at += 4) {
      store<usize>(at, inline.always(probeOf(load<i32>(at, COUNTS), bit)), PROBES);
    }
    for (let at = first; at < past; at += 4) readKeyAhead(load<usize>(at, PROBES));
    for (let at = first; at < past; at += 4) {
      const count = load<i32>(at, COUNTS);
      const probe = load<usize>(at, PROBES);
      store<i32>(at, inline.always(advance((at - first) >> 2, count, bit, probe)), COUNTS);
    }
  }
}

/** Before: no pattern is empty or holds a 0. After: the counts are each one's interval. */
export function search(slotCount: usize): void {
  if (slotCount === 1) searchOne();
  else searchMany(slotCount << 1);
}
