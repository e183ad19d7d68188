// Names the LMS substrings of a text that has few distinct ones, as most real text does.
//
// One pass in text order looks each LMS substring up in a cache. One that is not there becomes a
// sample, and only samples are sorted. The cache may forget or collide: that makes more samples,
// which get one name when they meet in sorted order. So no input can make a lookup slow.
import { Ints } from '../common/ints';
import { readAhead } from '../common/read-ahead';
import { Level, Text } from './level';
import { POSITION, sortPrefixes } from './sort-prefixes';
import { fetchAndAdd, inOrder, inParallel } from './threads';
import { alignToLine, push, settings, THREADS, thread, threadBuffer } from './workspace';

/** An LMS substring as the cache holds it. Two slots side by side share a hash value. */
@unmanaged
class Slot {
  /** The LMS substring itself if it fits, or else a hash of it. */
  key: u64;
  bytes: i32;
  sample: i32;
}

const SLOT_BYTES = 16;
const FIRST_CACHE_BITS = 11;
const MOST_CACHE_BITS = 19;
const BATCH = 256;
const RESERVED_SAMPLES = 64;
/** From this length on, the samples, their order and the caches all fit the suffix array. */
const SHORTEST_TEXT = 32 * BATCH;
const MULTIPLIER: u64 = 0x9e37_79b9_7f4a_7c15;

/** A thread's cache. It starts small, and starts afresh at a larger size as misses mount. */
@unmanaged
class Cache {
  /** There are `2 ** bits` pairs of slots. */
  bits: i32 = 0;
  misses: i32 = 0;
  /** The sample numbers that this thread has reserved and not yet used. */
  nextSample: i32 = 0;
  sampleEnd: i32 = 0;

  constructor(
    readonly slots: usize,
    readonly mostBits: i32,
  ) {}

  restart(bits: i32): void {
    this.bits = min(bits, this.mostBits);
    this.misses = 0;
    memory.fill(this.slots, 0, usize(2 * SLOT_BYTES) << this.bits);
  }
}

const SAMPLES = 0;
const SUBSTRINGS = 1;

@unmanaged
class Naming {
  /** Per LMS substring, the number of its sample. */
  sampleOf: Ints;
  /** Per sample, its position, and later its name. */
  samples: Ints;
  /** Both threads add to these. */
  counters: Ints = Ints.at(push(64));
  caches: Ints = Ints.at(heap.alloc(4 * THREADS));
  isAbandoned: bool = false;
  sorted: Ints = Ints.at(0);
  nameCount: i32 = 0;
  reduced: Text = changetype<Text>(0);

  constructor(readonly level: Level) {
    this.sampleOf = level.suffixes;
    this.samples = level.suffixes.from(level.lmsCount);
  }
}

function hashLongSubstring(address: usize, bytes: i32): u64 {
  let hash: u64 = 0;
  for (let offset = 0; offset < bytes - 8; offset += 8) {
    hash = rotl<u64>((hash ^ load<u64>(address + offset)) * MULTIPLIER, 29);
  }
  return hash ^ load<u64>(address + bytes - 8);
}

function areEqual(left: usize, right: usize, bytes: i32): bool {
  let offset = 0;
  for (; offset < bytes - 8; offset += 8) {
    if (load<u64>(left + offset) !== load<u64>(right + offset)) return false;
  }
  return (load<u64>(left + offset) ^ load<u64>(right + offset)) << (8 * (offset - bytes)) === 0;
}

function addSample(naming: Naming, position: i32): i32 {
  const sample = fetchAndAdd(naming.counters.addressOf(SAMPLES), 1);
  naming.samples[sample] = position;
  return sample;
}

/**
 * `addSample` from a thread's own reserve, so that the threads seldom touch one cache line. Numbers
 * left over at the end repeat a sample, which does no harm.
 */
function addOwnSample(naming: Naming, cache: Cache, position: i32): i32 {
  if (cache.nextSample === cache.sampleEnd) {
    cache.nextSample = fetchAndAdd(naming.counters.addressOf(SAMPLES), RESERVED_SAMPLES);
    cache.sampleEnd = cache.nextSample + RESERVED_SAMPLES;
    for (let sample = cache.nextSample; sample < cache.sampleEnd; sample++) {
      naming.samples[sample] = position;
    }
  }
  naming.samples[cache.nextSample] = position;
  return cache.nextSample++;
}

/** Turns LMS substrings into slots, whose `sample` says for now where in the cache to look. */
function makeQueries(text: Text, starts: Ints, count: i32, cache: Cache, queries: usize): void {
  const origin = text.address;
  const width = text.width;
  const shift = u64(64 - cache.bits);
  for (let index = 0; index < count; index++) {
    const address = origin + usize(starts[index]) * width;
    const bytes = (starts[index + 1] - starts[index] + 1) * width;
    const word = bytes > 8 ? hashLongSubstring(address, bytes) : load<u64>(address) << (-8 * bytes);
    const query = changetype<Slot>(queries + index * SLOT_BYTES);
    query.key = word ^ bytes;
    query.bytes = bytes;
    query.sample = i32(((query.key ^ (word >> 32)) * MULTIPLIER) >> shift) * 2 * SLOT_BYTES;
  }
}

/** Checks the substrings that only a hash has matched, and makes a sample of each that differs. */
function confirm(naming: Naming, starts: Ints, found: Ints, doubts: Ints, count: i32): void {
  const text = naming.level.text;
  const samples = naming.samples;
  for (let at = 0; at < count; at++) readAhead<v128>(text.addressOf(samples[found[doubts[at]]]));
  for (let at = 0; at < count; at++) {
    const index = doubts[at];
    const bytes = (starts[index + 1] - starts[index] + 1) * text.width;
    if (!areEqual(text.addressOf(samples[found[index]]), text.addressOf(starts[index]), bytes)) {
      found[index] = addSample(naming, starts[index]);
    }
  }
}

/** Finds or makes a sample for each of `count` substrings. `starts` ends with one entry more. */
function lookUpBatch(naming: Naming, cache: Cache, starts: Ints, count: i32, found: Ints): void {
  const slots = cache.slots;
  const queries = threadBuffer();
  const doubts = Ints.at(queries + BATCH * SLOT_BYTES);
  let doubtCount = 0;
  makeQueries(naming.level.text, starts, count, cache, queries);
  for (let index = 0; index < count; index++) {
    readAhead(slots + changetype<Slot>(queries + index * SLOT_BYTES).sample);
  }
  for (let index = 0; index < count; index++) {
    const query = changetype<Slot>(queries + index * SLOT_BYTES);
    const pair = slots + query.sample;
    const slot = changetype<Slot>(
      pair + i32(changetype<Slot>(pair).key !== query.key) * SLOT_BYTES,
    );
    if (slot.key === query.key && slot.bytes === query.bytes) {
      found[index] = slot.sample;
      doubts[doubtCount] = index;
      doubtCount += i32(query.bytes > 8);
    } else {
      query.sample = addOwnSample(naming, cache, starts[index]);
      found[index] = query.sample;
      v128.store(pair, v128.load(pair), SLOT_BYTES);
      v128.store(pair, v128.load(changetype<usize>(query)));
      cache.misses++;
    }
  }
  confirm(naming, starts, found, doubts, doubtCount);
}

function lookUpSubstrings(naming: Naming, start: i32, end: i32): void {
  if (naming.isAbandoned) return;
  const level = naming.level;
  const length = level.text.length;
  const starts = Ints.at(threadBuffer() + BATCH * (SLOT_BYTES + 4));
  const first = level.lms.countBefore(start >> 6);
  let count = level.lms.listRange(start, end, starts);
  if (count === 0) return;
  starts[count] = level.lms.next(end, length);
  // The last LMS substring runs off the end of the text, and equals no other.
  if (starts[count] === length) {
    count--;
    naming.sampleOf[first + count] = addSample(naming, starts[count]);
  }
  fetchAndAdd(naming.counters.addressOf(SUBSTRINGS), count);
  const cache = changetype<Cache>(naming.caches[thread]);
  for (let index = 0; index < count && !naming.isAbandoned; index += BATCH) {
    if (cache.bits < cache.mostBits && cache.misses > 1 << cache.bits)
      cache.restart(cache.bits + 2);
    const found = naming.sampleOf.from(first + index);
    lookUpBatch(naming, cache, starts.from(index), min(count - index, BATCH), found);
    const mostSamples = (level.lmsCount >> 5) + (naming.counters[SUBSTRINGS] >> 2);
    if (naming.counters[SAMPLES] > mostSamples) naming.isAbandoned = true;
  }
}

/** The size of the LMS substring at `position`, or 0 for the last. */
function substringBytes(level: Level, position: i32): i32 {
  const end = level.lms.next(position + 1, level.text.length);
  return end === level.text.length ? 0 : (end - position + 1) * level.text.width;
}

function nameSamples(naming: Naming, start: i32, end: i32): void {
  const level = naming.level;
  const text = level.text;
  const sorted = naming.sorted;
  const numbers = Ints.at(threadBuffer());
  for (let rank = start; rank < end; rank++) {
    readAhead<u64>(text.addressOf(sorted[rank] & POSITION));
    readAhead<v128>(level.lms.entry((sorted[rank] & POSITION) >> 6));
  }
  for (let rank = start; rank < end; rank++) {
    numbers[rank - start] = level.lms.indexOf(sorted[rank] & POSITION);
  }
  for (let index = 0; index < end - start; index++) {
    numbers[index] = naming.sampleOf[numbers[index]];
  }
  let previous = start > 0 ? sorted[start - 1] & POSITION : 0;
  let previousBytes = start > 0 ? substringBytes(level, previous) : -1;
  for (let rank = start; rank < end; rank++) {
    const position = sorted[rank] & POSITION;
    const bytes = substringBytes(level, position);
    const isSame =
      bytes === previousBytes &&
      areEqual(text.addressOf(previous), text.addressOf(position), bytes);
    if (!isSame) naming.nameCount++;
    naming.samples[numbers[rank - start]] = naming.nameCount - 1;
    previous = position;
    previousBytes = bytes;
  }
}

function writeNames(naming: Naming, start: i32, end: i32): void {
  const sampleOf = naming.sampleOf;
  const names = naming.samples;
  const reduced = naming.reduced;
  for (let index = start; index < end; index++) reduced.set(index, names[sampleOf[index]]);
}

/** The text of names, at the end of `level.suffixes`, or null if too many LMS substrings differ. */
export function nameByCache(level: Level): Text | null {
  const count = level.lmsCount;
  const length = level.text.length;
  if (length < SHORTEST_TEXT) return null;
  const naming = new Naming(level);
  naming.counters.clear(0, 2);
  // The caches take the last quarter of the suffix array, which the samples never reach.
  const mostBits = min(25 - clz(length), MOST_CACHE_BITS);
  const caches = alignToLine(level.suffixesEnd - length - 64);
  for (let index = 0; index < THREADS; index++) {
    // The padding keeps the counters of two threads off one cache line.
    heap.alloc(128);
    const cache = new Cache(caches + (usize(index * 2 * SLOT_BYTES) << mostBits), mostBits);
    cache.restart(FIRST_CACHE_BITS);
    naming.caches[index] = changetype<i32>(cache);
  }
  inParallel<Naming>(lookUpSubstrings, naming, length);
  if (naming.isAbandoned) return null;

  const sampleCount = naming.counters[SAMPLES];
  naming.sorted = naming.samples.from(sampleCount);
  const gap = level.gap.or(naming.sorted.addressOf(sampleCount), level.suffixesEnd);
  sortPrefixes(level.text, naming.samples, sampleCount, naming.sorted, gap);
  naming.samples = Ints.at(level.gap.borrow(usize(sampleCount) << 2));
  inOrder<Naming>(nameSamples, naming, sampleCount, min(settings().chunk, 512));
  naming.reduced = Text.endingAt(level.suffixesEnd, count, naming.nameCount);
  inParallel<Naming>(writeNames, naming, count);
  return naming.reduced;
}
