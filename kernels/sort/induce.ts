// Induced sorting. A scan from the left meets each suffix in order, and puts the L-type suffix
// one position earlier at the front of its bucket. A scan from the right does the same for S-type
// suffixes and the backs of the buckets.
//
// A scan goes block by block, in two steps without branches: `gather` reads the text, with all its
// cache misses at once, and `scatter` writes. Two threads gather together and scatter in turn.
import { Ints } from '../common/ints';
import { readAhead } from '../common/read-ahead';
import { placeLms, pointAtEnds } from './buckets';
import { Level, symbolAt, Text } from './level';
import { awaitTurn, inParallel, passTurn } from './threads';
import { desk, settings, THREADS } from './workspace';

/** Marks an entry if the suffix one position earlier is S-type. */
const AFTER_S = 1 << 31;
const BLOCK = 256;

@unmanaged
class Scan {
  /** An entry induces another if `entry ^ flip` is positive, and that is then its position. */
  flip: i32 = 0;
  direction: i32 = 1;

  constructor(
    readonly text: Text,
    readonly suffixes: Ints,
    readonly cursors: Ints,
  ) {}

  /** The rank that the scan reaches after `steps`. */
  @inline
  rankAfter(steps: i32): i32 {
    return this.flip ? this.text.length - 1 - steps : steps;
  }
}

/** What a block induces. */
@unmanaged
class Batch {
  count: i32;

  /** The batch of the block that starts `steps` into a chunk. */
  @inline
  static onDesk(steps: i32): Batch {
    return changetype<Batch>(desk() + (steps / BLOCK) * (8 * BLOCK + 64));
  }

  @inline
  get entries(): Ints {
    return Ints.at(changetype<usize>(this) + 4);
  }

  @inline
  get symbols(): Ints {
    return this.entries.from(BLOCK);
  }
}

/** The entry for `position`, whose own type is S if `isS` is 1. */
function entryFor(position: i32, symbol: i32, before: i32, isS: i32): i32 {
  return position | ((before - symbol - isS) & -position & AFTER_S);
}

function readSymbols<T>(scan: Scan, batch: Batch): void {
  const text = scan.text.address;
  const isS = scan.flip >>> 31;
  const entries = batch.entries;
  const symbols = batch.symbols;
  const count = batch.count;
  for (let index = 0; index < count; index++) {
    readAhead(text + (usize(entries[index] - 1) << alignof<T>()));
  }
  for (let index = 0; index < count; index++) {
    const position = entries[index] - 1;
    const symbol = symbolAt<T>(text, position);
    symbols[index] = symbol;
    entries[index] = entryFor(position, symbol, symbolAt<T>(text, position - 1), isS);
  }
}

function gather(scan: Scan, start: i32, end: i32, batch: Batch): void {
  const flip = scan.flip;
  const stride = scan.direction << 2;
  const entries = batch.entries;
  let count = 0;
  const stop = scan.suffixes.addressOf(scan.rankAfter(end));
  for (let at = scan.suffixes.addressOf(scan.rankAfter(start)); at !== stop; at += stride) {
    const position = load<i32>(at) ^ flip;
    entries[count] = position;
    count += i32(position > 0);
  }
  batch.count = count;
  if (scan.text.width === 1) readSymbols<u8>(scan, batch);
  else if (scan.text.width === 2) readSymbols<u16>(scan, batch);
  else readSymbols<u32>(scan, batch);
  if (scan.text.width === 4) {
    const cursors = scan.cursors;
    for (let index = 0; index < count; index++) readAhead(cursors.addressOf(batch.symbols[index]));
  }
}

/** Stops early at an entry that lands inside the block. Returns how many it has placed. */
function scatter(scan: Scan, lowest: i32, size: i32, batch: Batch): i32 {
  const suffixes = scan.suffixes;
  const cursors = scan.cursors;
  const direction = scan.direction;
  const count = batch.count;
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

function countInducing(entries: Ints, size: i32, flip: i32): i32 {
  let counts = i32x4.splat(0);
  let index = 0;
  for (; index + 4 <= size; index += 4) {
    const positions = v128.xor(v128.load(entries.addressOf(index)), i32x4.splat(flip));
    counts = i32x4.sub(counts, i32x4.gt_s(positions, i32x4.splat(0)));
  }
  let count = i32x4.extract_lane(counts, 0) + i32x4.extract_lane(counts, 1);
  count += i32x4.extract_lane(counts, 2) + i32x4.extract_lane(counts, 3);
  for (; index < size; index++) count += i32((entries[index] ^ flip) > 0);
  return count;
}

function clearMarks(entries: Ints, size: i32): void {
  let index = 0;
  for (; index + 4 <= size; index += 4) {
    const address = entries.addressOf(index);
    v128.store(address, v128.and(v128.load(address), i32x4.splat(~AFTER_S)));
  }
  for (; index < size; index++) entries[index] = entries[index] & ~AFTER_S;
}

function induceChunk(scan: Scan, start: i32, end: i32): void {
  if (THREADS > 1) {
    for (let from = start; from < end; from += BLOCK) {
      gather(scan, from, min(from + BLOCK, end), Batch.onDesk(from - start));
    }
    awaitTurn(start);
  }
  for (let from = start; from < end; from += BLOCK) {
    const to = min(from + BLOCK, end);
    const lowest = min(scan.rankAfter(from), scan.rankAfter(to - 1));
    const batch = Batch.onDesk(THREADS > 1 ? from - start : 0);
    // An inducing entry never changes, so a batch gathered early is good unless more have come.
    const isCurrent =
      THREADS > 1 &&
      batch.count === countInducing(scan.suffixes.from(lowest), to - from, scan.flip);
    if (!isCurrent) gather(scan, from, to, batch);
    const placed = scatter(scan, lowest, to - from, batch);
    if (placed < batch.count) induceOneByOne(scan, from, to, placed);
  }
  passTurn(end);
  if (scan.flip) clearMarks(scan.suffixes.from(scan.rankAfter(end - 1)), end - start);
}

/**
 * Before: `level.suffixes` starts with the sorted LMS positions.
 * After: it is the suffix array.
 */
export function induce(level: Level): void {
  const text = level.text;
  const buckets = placeLms(level);
  const scan = new Scan(text, level.suffixes, buckets.cursors);
  const chunk = min(settings().chunk, 8192);
  // The empty suffix, first of all, induces the last position.
  const last = text.length - 1;
  const rank = scan.cursors[text.at(last)];
  scan.cursors[text.at(last)] = rank + 1;
  level.suffixes[rank] = entryFor(last, text.at(last), text.at(last - 1), 0);
  inParallel<Scan>(induceChunk, scan, text.length, chunk);

  pointAtEnds(buckets);
  scan.flip = AFTER_S;
  scan.direction = -1;
  inParallel<Scan>(induceChunk, scan, text.length, chunk);
}
