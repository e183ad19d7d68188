// Induced sorting. A scan from the left meets each suffix in order, and puts the L-type suffix
// one position earlier at the front of its bucket. A scan from the right does the same for S-type
// suffixes and the backs of the buckets.
//
// A scan goes block by block, in two steps without branches: `gather` reads the text, with all its
// cache misses at once, and `scatter` writes. With two threads, both gather and one scatters.
import { Ints } from '../common/ints';
import { readAhead, readRangeAhead } from '../common/read-ahead';
import { placeLms, pointAtEnds } from './buckets';
import { Level, Text } from './level';
import { inOrder, inPipeline, PIPELINE_SLOTS } from './threads';
import { BATCHES, settings, THREADS, threadBuffer } from './workspace';

/** Marks an entry if the suffix one position earlier is S-type. */
const AFTER_S = 1 << 31;
const BLOCK = 512;
const BLOCKS_PER_CHUNK = 8;
const BATCH_BYTES = 8 * BLOCK + 64;

@unmanaged
class Scan {
  /** An entry induces another if `entry ^ flip` is positive, and that is then its position. */
  readonly flip: i32;
  /** For each subset of four entries, the byte shuffle that packs it in the order of the scan. */
  readonly shuffles: usize = heap.alloc(16 * 16);
  readonly chunk: i32 = min(settings().chunk, BLOCKS_PER_CHUNK * BLOCK);

  constructor(
    readonly text: Text,
    readonly suffixes: Ints,
    readonly cursors: Ints,
    /** 1 from the left, -1 from the right. */
    readonly direction: i32,
  ) {
    this.flip = direction & AFTER_S;
    for (let lanes = 0; lanes < 16; lanes++) {
      const shuffle = Ints.at(this.shuffles + (lanes << 4));
      for (let step = 0, count = 0; step < 4; step++) {
        const lane = direction > 0 ? step : 3 - step;
        shuffle[count] = 0x0302_0100 + lane * 0x0404_0404;
        count += (lanes >> lane) & 1;
      }
    }
  }

  /** The rank that the scan reaches after `steps`. */
  @inline
  rankAfter(steps: i32): i32 {
    return this.flip ? this.text.length - 1 - steps : steps;
  }

  /** The lowest rank that the steps from `start` to `end` reach. */
  @inline
  lowestRank(start: i32, end: i32): i32 {
    return this.flip ? this.text.length - end : start;
  }

  /** Where the batch of the block at `steps` waits between the two threads. */
  batchAt(steps: i32): Batch {
    const slot = (steps / this.chunk) % PIPELINE_SLOTS;
    const block = (steps % this.chunk) / BLOCK;
    return changetype<Batch>(BATCHES + (slot * BLOCKS_PER_CHUNK + block) * BATCH_BYTES);
  }
}

/** What a block induces. */
@unmanaged
class Batch {
  count: i32;

  @inline
  get entries(): Ints {
    return Ints.at(changetype<usize>(this) + 4);
  }

  @inline
  get symbols(): Ints {
    return this.entries.from(BLOCK);
  }
}

/**
 * The entry for `position`: the position itself, with AFTER_S set if the suffix before it is
 * S-type. `symbol` is at `position`, `before` is one earlier, and `isS` is 1 if `position` is
 * S-type, else 0.
 *
 * The earlier suffix is S-type if `before < symbol`, or if the two are equal and this one is
 * S-type: in short, if `before - symbol - isS` is negative. AFTER_S is the sign bit, so a mask
 * copies that answer without a branch. `-position` is negative for every position but 0, which has
 * no suffix before it and so is never marked.
 */
function entryFor(position: i32, symbol: i32, before: i32, isS: i32): i32 {
  return position | ((before - symbol - isS) & -position & AFTER_S);
}

/**
 * Before: the batch lists positions. After: it holds the entry and the symbol one before each.
 * `Pair` is twice as wide as `T`.
 */
function readNarrowSymbols<T, Pair>(scan: Scan, batch: Batch): void {
  const text = scan.text.address - 2 * sizeof<T>();
  const isS = scan.flip >>> 31;
  const first = batch.entries.addressOf(0);
  const stop = batch.entries.addressOf(batch.count);
  // This loop does so little that its cache misses overlap.
  for (let at = first; at < stop; at += 4) {
    store<u32>(at, load<Pair>(text + load<u32>(at) * sizeof<T>()), 4 * BLOCK);
  }
  // `entryFor`, four at a time.
  for (let at = first; at < stop; at += 16) {
    const pairs = v128.load(at, 4 * BLOCK);
    const symbols = i32x4.shr_u(pairs, 8 * sizeof<T>());
    const before = v128.and(pairs, i32x4.splat((1 << (8 * sizeof<T>())) - 1));
    const positions = i32x4.sub(v128.load(at), i32x4.splat(1));
    const order = i32x4.sub(i32x4.sub(before, symbols), i32x4.splat(isS));
    const marks = v128.and(v128.and(order, i32x4.neg(positions)), i32x4.splat(AFTER_S));
    v128.store(at, v128.or(positions, marks));
    v128.store(at, symbols, 4 * BLOCK);
  }
}

/** The same for 32-bit symbols, where a pair does not fit a lane. */
function readWideSymbols(scan: Scan, batch: Batch): void {
  const text = scan.text.address - 8;
  const isS = scan.flip >>> 31;
  const first = batch.entries.addressOf(0);
  const stop = batch.entries.addressOf(batch.count);
  for (let at = first; at < stop; at += 4) readAhead<u64>(text + load<u32>(at) * 4);
  for (let at = first; at < stop; at += 4) {
    const position = load<i32>(at);
    const address = text + usize(position) * 4;
    const symbol = load<i32>(address, 4);
    store<i32>(at, entryFor(position - 1, symbol, load<i32>(address), isS));
    store<i32>(at, symbol, 4 * BLOCK);
  }
}

/** Copies the positions of the inducing entries, four at a time, and returns how many. */
function listInducing(scan: Scan, start: i32, end: i32, list: Ints): i32 {
  const flip = scan.flip;
  const stride = scan.direction << 4;
  const shuffles = scan.shuffles;
  let at = scan.suffixes.addressOf(scan.rankAfter(start) - (flip ? 3 : 0));
  let count = 0;
  let steps = start;
  for (; steps + 4 <= end; steps += 4, at += stride) {
    const positions = v128.xor(v128.load(at), i32x4.splat(flip));
    const lanes = i32x4.bitmask(i32x4.gt_s(positions, i32x4.splat(0)));
    v128.store(list.addressOf(count), v128.swizzle(positions, v128.load(shuffles + (lanes << 4))));
    count += popcnt(lanes);
  }
  for (; steps < end; steps++) {
    list[count] = scan.suffixes[scan.rankAfter(steps)] ^ flip;
    count += i32(list[count] > 0);
  }
  return count;
}

function gather(scan: Scan, start: i32, end: i32, batch: Batch): void {
  const count = listInducing(scan, start, end, batch.entries);
  batch.count = count;
  readRangeAhead(scan.suffixes.addressOf(scan.lowestRank(end, end + BLOCK)), 4 * BLOCK);
  if (scan.text.width === 1) readNarrowSymbols<u8, u16>(scan, batch);
  else if (scan.text.width === 2) readNarrowSymbols<u16, u32>(scan, batch);
  else readWideSymbols(scan, batch);
}

/** Stops early at an entry that lands inside the block. Returns how many it has placed. */
function scatter(scan: Scan, lowest: i32, size: i32, batch: Batch): i32 {
  const suffixes = scan.suffixes;
  const cursors = scan.cursors;
  const direction = scan.direction;
  const count = batch.count;
  if (scan.text.width === 4) {
    for (let index = 0; index < count; index++) readAhead(cursors.addressOf(batch.symbols[index]));
  }
  for (let index = 0; index < count; index++) {
    const symbol = batch.symbols[index];
    const rank = cursors[symbol];
    if (u32(rank - lowest) < u32(size)) return index;
    cursors[symbol] = rank + direction;
    suffixes[rank] = batch.entries[index];
  }
  return count;
}

/** The plain scan, for a block that feeds itself. The first `skipped` entries are placed already. */
function induceOneByOne(scan: Scan, start: i32, end: i32, skipped: i32): void {
  const suffixes = scan.suffixes;
  const cursors = scan.cursors;
  const text = scan.text.address;
  const width = scan.text.width;
  const mask = scan.text.mask;
  const flip = scan.flip;
  const direction = scan.direction;
  for (let at = scan.rankAfter(start), stop = scan.rankAfter(end); at !== stop; at += direction) {
    const position = (suffixes[at] ^ flip) - 1;
    if (u32(position) >= u32(i32.MAX_VALUE) || skipped-- > 0) continue;
    const address = text + usize(position) * width;
    const symbol = load<u32>(address) & mask;
    const rank = cursors[symbol];
    cursors[symbol] = rank + direction;
    suffixes[rank] = entryFor(position, symbol, load<u32>(address - width) & mask, flip >>> 31);
  }
}

function clearMarks(entries: Ints, size: i32): void {
  let index = 0;
  for (; index + 4 <= size; index += 4) {
    const address = entries.addressOf(index);
    v128.store(address, v128.and(v128.load(address), i32x4.splat(~AFTER_S)));
  }
  for (; index < size; index++) entries[index] = entries[index] & ~AFTER_S;
}

function finishBlock(scan: Scan, start: i32, end: i32, batch: Batch): void {
  const lowest = scan.lowestRank(start, end);
  const placed = scatter(scan, lowest, end - start, batch);
  if (placed < batch.count) induceOneByOne(scan, start, end, placed);
  if (scan.flip) clearMarks(scan.suffixes.from(lowest), end - start);
}

function induceChunk(scan: Scan, start: i32, end: i32): void {
  const batch = changetype<Batch>(threadBuffer());
  for (let from = start; from < end; from += BLOCK) {
    gather(scan, from, min(from + BLOCK, end), batch);
    finishBlock(scan, from, min(from + BLOCK, end), batch);
  }
}

function gatherChunk(scan: Scan, start: i32, end: i32): void {
  for (let from = start; from < end; from += BLOCK) {
    gather(scan, from, min(from + BLOCK, end), scan.batchAt(from));
  }
}

/** Brings a batch up to date. Entries may have come since it was gathered, but none has changed. */
function refresh(scan: Scan, start: i32, end: i32, early: Batch): Batch {
  const batch = changetype<Batch>(threadBuffer());
  const count = listInducing(scan, start, end, batch.entries);
  if (count === early.count) return early;
  batch.count = count;
  const earlyCount = early.count;
  for (let index = 0, known = 0; index < count; index++) {
    const position = batch.entries[index] - 1;
    if (known < earlyCount && (early.entries[known] & ~AFTER_S) === position) {
      batch.entries[index] = early.entries[known];
      batch.symbols[index] = early.symbols[known++];
    } else {
      const symbol = scan.text.at(position);
      batch.entries[index] = entryFor(
        position,
        symbol,
        scan.text.at(position - 1),
        scan.flip >>> 31,
      );
      batch.symbols[index] = symbol;
    }
  }
  return batch;
}

function scatterChunk(scan: Scan, start: i32, end: i32): void {
  readRangeAhead(scan.suffixes.addressOf(scan.lowestRank(start, end)), 4 * (end - start));
  for (let from = start; from < end; from += BLOCK) {
    const batch = scan.batchAt(from);
    readRangeAhead(batch.entries.addressOf(0), 4 * batch.count);
    readRangeAhead(batch.symbols.addressOf(0), 4 * batch.count);
  }
  for (let from = start; from < end; from += BLOCK) {
    const to = min(from + BLOCK, end);
    finishBlock(scan, from, to, refresh(scan, from, to, scan.batchAt(from)));
  }
}

function runScan(scan: Scan): void {
  if (THREADS > 1) inPipeline<Scan>(gatherChunk, scatterChunk, scan, scan.text.length, scan.chunk);
  else inOrder<Scan>(induceChunk, scan, scan.text.length);
}

/**
 * Before: `level.suffixes` starts with the sorted LMS positions.
 * After: it is the suffix array.
 */
export function induce(level: Level): void {
  const text = level.text;
  const buckets = placeLms(level);
  const cursors = buckets.cursors;
  // The empty suffix, first of all, induces the last position.
  const last = text.length - 1;
  const rank = cursors.increment(text.at(last));
  level.suffixes[rank] = entryFor(last, text.at(last), text.at(last - 1), 0);
  runScan(new Scan(text, level.suffixes, cursors, 1));
  pointAtEnds(buckets);
  runScan(new Scan(text, level.suffixes, cursors, -1));
}
