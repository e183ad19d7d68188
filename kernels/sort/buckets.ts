// The suffixes that start with one symbol form its bucket: the L-type ones, then the S-type ones.
import { Ints } from '../common/ints';
import { Level } from './level';
import { fetchAndAdd, inOrder, inParallel } from './threads';
import { push, settings, threadBuffer } from './workspace';

@unmanaged
export class Buckets {
  /** An integer per symbol, which each pass uses in its own way. */
  cursors: Ints = Ints.at(0);
  /**
   * The ends of the buckets, as the set bits `end + symbol`. An alphabet can be nearly as long as
   * its text, and a second integer per symbol would break the memory bound.
   */
  ends: usize;
  /** What one chunk of a pass hands to the next. */
  bit: i32 = 0;
  unplaced: i32 = 0;

  constructor(readonly level: Level) {
    const alphabet = i32(level.text.alphabet);
    const bytes = usize((level.text.length + alphabet) >> 3) + 16;
    this.ends = push(bytes) + 8;
    memory.fill(this.ends - 8, 0, bytes);
    // Bit -1 stands for the end of the bucket before the first.
    store<u8>(this.ends - 1, 0x80);
    this.cursors = Ints.at(level.gap.borrow(usize(alphabet) << 2));
  }

  /** The highest set bit below `bit`. */
  @inline
  bitBefore(bit: i32): i32 {
    let word = (bit - 1) >> 6;
    let bits = load<u64>(this.ends + (word << 3)) & (u64(-1) >> -bit);
    while (bits === 0) bits = load<u64>(this.ends + (--word << 3));
    return (word << 6) + 63 - i32(clz(bits));
  }
}

function countSymbols(buckets: Buckets, start: i32, end: i32): void {
  const text = buckets.level.text;
  const counts = buckets.cursors;
  const width = text.width;
  const mask = text.mask;
  for (let at = text.addressOf(start), stop = text.addressOf(end); at < stop; at += width) {
    counts.increment(load<u32>(at) & mask);
  }
}

/** `countSymbols` for bytes. Four tables keep a run of one byte from waiting on one counter. */
function countBytes(buckets: Buckets, start: i32, end: i32): void {
  const text = buckets.level.text.address;
  const tables = Ints.at(threadBuffer());
  tables.clear(0, 4 * 256);
  let position = start;
  for (; position + 4 <= end; position += 4) {
    tables.increment(load<u8>(text + position, 0));
    tables.from(256).increment(load<u8>(text + position, 1));
    tables.from(512).increment(load<u8>(text + position, 2));
    tables.from(768).increment(load<u8>(text + position, 3));
  }
  for (; position < end; position++) tables.increment(load<u8>(text + position));
  for (let index = 0; index < 4 * 256; index++) {
    if (tables[index] > 0) fetchAndAdd(buckets.cursors.addressOf(index & 255), tables[index]);
  }
}

/** Moves the counts into `ends`, and leaves zeros. */
function recordEnds(buckets: Buckets, start: i32, end: i32): void {
  const counts = buckets.cursors;
  let bit = buckets.bit;
  for (let symbol = start; symbol < end; symbol++) {
    bit += counts[symbol] + 1;
    counts[symbol] = 0;
    const address = buckets.ends + (bit >> 3);
    store<u8>(address, i32(load<u8>(address)) | (1 << (bit & 7)));
  }
  buckets.bit = bit;
}

function countLms(buckets: Buckets, start: i32, end: i32): void {
  const text = buckets.level.text;
  const counts = buckets.cursors;
  const positions = Ints.at(threadBuffer());
  const count = buckets.level.lms.listRange(start, end, positions);
  for (let index = 0; index < count; index++) {
    counts.increment(text.at(positions[index]));
  }
}

/** `countLms` for few symbols: a binary search of the sorted list finds where each one ends. */
function searchLms(buckets: Buckets): void {
  const level = buckets.level;
  for (let symbol: u32 = 0, start = 0; symbol < level.text.alphabet; symbol++) {
    let end = start;
    for (let high = level.lmsCount; end < high; ) {
      const middle = (end + high) >> 1;
      if (level.text.at(level.suffixes[middle]) > symbol) high = middle;
      else end = middle + 1;
    }
    buckets.cursors[symbol] = end - start;
    start = end;
  }
}

function moveUp(suffixes: Ints, from: i32, to: i32, count: i32): void {
  if (count > 32) memory.copy(suffixes.addressOf(to), suffixes.addressOf(from), count << 2);
  else
    for (let index = count - 1; index >= 0; index--) suffixes[to + index] = suffixes[from + index];
}

/** Goes from the last symbol to the first. Leaves each cursor at the start of its bucket. */
function spreadLms(buckets: Buckets, start: i32, end: i32): void {
  const suffixes = buckets.level.suffixes;
  const last = i32(buckets.level.text.alphabet) - 1;
  for (let symbol = last - start; symbol > last - end; symbol--) {
    const count = buckets.cursors[symbol];
    const lmsStart = buckets.bit - symbol - count;
    buckets.bit = buckets.bitBefore(buckets.bit);
    buckets.unplaced -= count;
    buckets.cursors[symbol] = buckets.bit - symbol + 1;
    moveUp(suffixes, buckets.unplaced, lmsStart, count);
    suffixes.clear(buckets.cursors[symbol], lmsStart);
  }
}

/**
 * Before: `level.suffixes` starts with the sorted LMS positions.
 * After: they lie at the ends of their buckets, with 0 elsewhere. Cursors point at bucket starts.
 */
export function placeLms(level: Level): Buckets {
  const buckets = new Buckets(level);
  const alphabet = i32(level.text.alphabet);
  buckets.cursors.clear(0, alphabet);
  if (level.text.width === 1) {
    inParallel<Buckets>(countBytes, buckets, level.text.length, 8 * settings().chunk);
  } else {
    inOrder<Buckets>(countSymbols, buckets, level.text.length);
  }
  buckets.bit = -1;
  inOrder<Buckets>(recordEnds, buckets, alphabet);
  if (alphabet < level.lmsCount >> 8) {
    searchLms(buckets);
  } else {
    inOrder<Buckets>(countLms, buckets, level.text.length);
  }
  buckets.unplaced = level.lmsCount;
  inOrder<Buckets>(spreadLms, buckets, alphabet);
  return buckets;
}

function readEnds(buckets: Buckets, start: i32, end: i32): void {
  const last = i32(buckets.level.text.alphabet) - 1;
  let bit = buckets.bit;
  for (let symbol = last - start; symbol > last - end; symbol--) {
    buckets.cursors[symbol] = bit - symbol - 1;
    bit = buckets.bitBefore(bit);
  }
  buckets.bit = bit;
}

/** Points each cursor at the last entry of its bucket. */
export function pointAtEnds(buckets: Buckets): void {
  const text = buckets.level.text;
  buckets.bit = text.length + text.alphabet - 1;
  inOrder<Buckets>(readEnds, buckets, text.alphabet);
}
