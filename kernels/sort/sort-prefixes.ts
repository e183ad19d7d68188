// Sorts LMS suffixes by a prefix that covers their LMS substring: a radix sort, several symbols a
// step.
//
// Suffixes that agree so far form a group. It stays open until the shared prefix has fallen and
// risen again, which shows where the LMS substring ends. No suffix is read more than a step past
// that point, so the whole sort is linear. What the last step reads beyond it splits groups for
// free.
import { Ints } from '../common/ints';
import { KEY_BLOCK, makeRecords, readKeysAhead, symbolsPerKey } from './keys';
import { Text } from './level';
import {
  countsToStarts,
  digitShift,
  keyOf,
  positionOf,
  RECORD_BYTES,
  recordAt,
  sortRecords,
} from './records';
import { inOrder, inParallel, overRange } from './threads';
import { alignToLine, Gap, settings, THREADS, thread, threadBuffer } from './workspace';

/** Marks an entry whose prefix equals that of the entry before it. */
export const TIED = 1 << 31;
/** Marks the first entry of an open group. Its first two notes hold its end and its progress. */
const OPEN = 1 << 30;
export const POSITION = OPEN - 1;

// A group's progress is four times its depth, plus the shape of the prefix that it shares.
// The shape is 1 once it has fallen, and 2 once it has risen again.
const RISING = 0;
const COMPLETE = 2;

const SPLIT_BITS = 11;

@unmanaged
class PrefixSort {
  bucketEnds: Ints = Ints.at(0);
  records: usize = 0;
  /** The largest group that is sorted as records. */
  mostRecords: i32 = settings().records;
  /** Symbols per key. */
  step: i32;

  constructor(
    readonly text: Text,
    readonly order: Ints,
    readonly notes: Ints,
  ) {
    this.step = symbolsPerKey(text);
  }
}

/** Bit i of the low half: symbol i at `address` is below the one before. Of the high half: above. */
function slopesAt<T>(address: usize): u32 {
  const before = v128.load(address - sizeof<T>());
  const symbols = v128.load(address);
  const rises = v128.bitmask<T>(v128.gt<T>(symbols, before));
  return v128.bitmask<T>(v128.lt<T>(symbols, before)) | (rises << 16);
}

/** The progress of a group that shares `step` more symbols with the suffix at `position`. */
function advance(text: Text, position: i32, progress: i32, step: i32): i32 {
  const address = text.addressOf(position + (progress >> 2));
  const width = text.width;
  const slopes =
    width === 4
      ? slopesAt<u32>(address)
      : width === 2
        ? slopesAt<u16>(address)
        : slopesAt<u8>(address);
  const shared = (1 << step) - 1;
  const falls = ((slopes & shared) << 1) | u32((progress & 3) !== RISING);
  const rises = (((slopes >> 16) & shared) << 1) | u32((progress & 3) === COMPLETE);
  // `falls | -falls` has every bit from the first fall on.
  const shape = i32(falls !== 0) + i32((rises & (falls | -falls)) !== 0);
  return (progress & ~3) + (step << 2) + shape;
}

function openGroup(sort: PrefixSort, start: i32, end: i32, progress: i32): void {
  if (end - start < 2) return;
  sort.order[start] = sort.order[start] | OPEN;
  sort.notes[start] = end;
  sort.notes[start + 1] = progress;
}

/** Goes on with a group whose next `step` symbols have proved equal. */
function deepen(sort: PrefixSort, start: i32, end: i32, progress: i32, step: i32): void {
  const order = sort.order;
  const deeper = advance(sort.text, order[start], progress, step);
  if ((deeper & 3) !== COMPLETE) openGroup(sort, start, end, deeper);
  else for (let rank = start + 1; rank < end; rank++) order[rank] = order[rank] | TIED;
}

/** Sorts a group by its next key. */
function sortGroup(sort: PrefixSort, start: i32, end: i32, progress: i32, step: i32): void {
  const order = sort.order;
  const depth = progress >> 2;
  const first = recordAt(sort.records, 2 * sort.mostRecords * thread);
  for (let rank = start; rank < end; rank += KEY_BLOCK) {
    const size = min(end - rank, KEY_BLOCK);
    // Small groups have been read ahead together.
    if (end - start > KEY_BLOCK) readKeysAhead(sort.text, order.from(rank), size, depth);
    makeRecords(sort.text, order.from(rank), size, depth, step, recordAt(first, rank - start));
  }
  const last = recordAt(first, end - start);
  sortRecords(first, last, last, Ints.at(threadBuffer()));
  // Without a branch: marks the ties, and lists the first and last rank of each run of equal keys.
  // A run that stays open loses its marks when it is refined.
  const bounds = Ints.at(last);
  let boundCount = 0;
  let key = keyOf(first);
  let wasTied = 0;
  order[start] = positionOf(first);
  for (
    let rank = start + 1, record = first + RECORD_BYTES;
    rank < end;
    rank++, record += RECORD_BYTES
  ) {
    const isTied = i32(keyOf(record) === key);
    key = keyOf(record);
    order[rank] = positionOf(record) | (isTied << 31);
    bounds[boundCount] = rank - 1;
    boundCount += isTied ^ wasTied;
    wasTied = isTied;
  }
  bounds[boundCount] = end - 1;
  for (let index = 0; index < boundCount; index += 2) {
    const deeper = advance(sort.text, order[bounds[index]], progress, step);
    if ((deeper & 3) !== COMPLETE) openGroup(sort, bounds[index], bounds[index + 1] + 1, deeper);
  }
}

/** Splits a group that is too large for records, by the leading bits in which its keys differ. */
function splitGroup(sort: PrefixSort, start: i32, end: i32, progress: i32, step: i32): void {
  const order = sort.order;
  const notes = sort.notes;
  const block = threadBuffer();
  const cursors = Ints.at(recordAt(block, KEY_BLOCK));
  let least = u64.MAX_VALUE;
  let most: u64 = 0;
  let shift: u64 = 0;
  let digits = 0;
  memory.copy(notes.addressOf(start), order.addressOf(start), usize(end - start) << 2);
  // The keys are read three times: for their range, to count the digits, and to move the entries.
  for (let round = 0; round < 3; round++) {
    for (let rank = start; rank < end; rank += KEY_BLOCK) {
      const size = min(end - rank, KEY_BLOCK);
      readKeysAhead(sort.text, notes.from(rank), size, progress >> 2);
      makeRecords(sort.text, notes.from(rank), size, progress >> 2, step, block);
      for (let record = block; record < recordAt(block, size); record += RECORD_BYTES) {
        if (round === 0) {
          least = min(least, keyOf(record));
          most = max(most, keyOf(record));
          continue;
        }
        const index = cursors.increment(i32((keyOf(record) - least) >> shift));
        if (round === 2) order[start + index] = positionOf(record);
      }
    }
    if (least === most) {
      deepen(sort, start, end, progress, step);
      return;
    }
    shift = digitShift(most - least, SPLIT_BITS);
    digits = i32((most - least) >> shift) + 1;
    if (round === 0) cursors.clear(0, digits);
    if (round === 1) countsToStarts(cursors, digits);
  }
  for (let digit = 0, from = start; digit < digits; from = start + cursors[digit++]) {
    openGroup(sort, from, start + cursors[digit], progress);
  }
}

/** Takes the open group at `start` one step on. It may leave smaller open groups in its place. */
function refineGroup(sort: PrefixSort, start: i32): void {
  const order = sort.order;
  const end = sort.notes[start];
  const progress = sort.notes[start + 1];
  let latest = 0;
  for (let rank = start; rank < end; rank++) {
    order[rank] = order[rank] & POSITION;
    latest = max(latest, order[rank]);
  }
  const step = latest + (progress >> 2) + sort.step > sort.text.length ? 1 : sort.step;
  if (end - start > sort.mostRecords) splitGroup(sort, start, end, progress, step);
  else sortGroup(sort, start, end, progress, step);
}

/** Reads ahead for about a block's worth of small open groups, and returns where it stopped. */
function readGroupsAhead(sort: PrefixSort, start: i32, end: i32): i32 {
  const order = sort.order;
  const positions = Ints.at(threadBuffer());
  let count = 0;
  let rank = start;
  while (rank < end && count < KEY_BLOCK) {
    if (!(order[rank] & OPEN)) {
      rank++;
      continue;
    }
    const stop = sort.notes[rank];
    if (stop - rank > KEY_BLOCK) break;
    const depth = sort.notes[rank + 1] >> 2;
    for (; rank < stop; rank++) positions[count++] = (order[rank] & POSITION) + depth;
  }
  readKeysAhead(sort.text, positions, count, 0);
  return rank;
}

function refineGroups(sort: PrefixSort, start: i32, end: i32): void {
  const order = sort.order;
  for (let rank = start, ahead = start; rank < end; ) {
    if (!(order[rank] & OPEN)) rank++;
    else {
      if (rank >= ahead) ahead = readGroupsAhead(sort, rank, end);
      refineGroup(sort, rank);
    }
  }
}

function countFirstSymbols(sort: PrefixSort, start: i32, end: i32): void {
  const counts = sort.bucketEnds;
  for (let index = start; index < end; index++) {
    counts.increment(sort.text.at(sort.notes[index]));
  }
}

function fillBuckets(sort: PrefixSort, start: i32, end: i32): void {
  const cursors = sort.bucketEnds;
  for (let index = start; index < end; index++) {
    const position = sort.notes[index];
    const rank = cursors.increment(sort.text.at(position));
    sort.order[rank] = position;
  }
}

function sortBuckets(sort: PrefixSort, firstSymbol: i32, endSymbol: i32): void {
  const start = firstSymbol > 0 ? sort.bucketEnds[firstSymbol - 1] : 0;
  let end = start;
  for (let symbol = firstSymbol; symbol < endSymbol; symbol++) {
    openGroup(sort, end, sort.bucketEnds[symbol], (1 << 2) + RISING);
    end = sort.bucketEnds[symbol];
  }
  overRange<PrefixSort>(refineGroups, sort, start, end);
}

function recordBytes(records: i32): usize {
  return usize(2 * THREADS * records) * RECORD_BYTES;
}

/**
 * Before: `list` holds `count` LMS positions.
 * After: `order` holds them sorted, with TIED only between equal LMS substrings. `list` is spent.
 */
export function sortPrefixes(text: Text, list: Ints, count: i32, order: Ints, gap: Gap): void {
  const sort = new PrefixSort(text, order, list);
  const alphabet = i32(text.alphabet);
  const countBytes = usize(alphabet + 16) << 2;
  // Splitting reads each key three times, so records take more room where the gap has it.
  for (let doublings = 0; doublings < 3; doublings++) {
    if (gap.holds(countBytes + recordBytes(2 * sort.mostRecords))) sort.mostRecords *= 2;
  }
  sort.bucketEnds = Ints.at(gap.borrow(countBytes + recordBytes(sort.mostRecords)));
  sort.records = alignToLine(sort.bucketEnds.addressOf(alphabet));
  sort.bucketEnds.clear(0, alphabet);
  inOrder<PrefixSort>(countFirstSymbols, sort, count);
  countsToStarts(sort.bucketEnds, alphabet);
  inOrder<PrefixSort>(fillBuckets, sort, count);
  inParallel<PrefixSort>(sortBuckets, sort, alphabet, (alphabet >> 10) + 1);
}

/** Fills `order` with all positions, sorted by their symbols, which may have any values. */
export function sortBySymbol(text: Text, order: Ints, notes: Ints, gap: Gap): void {
  const sort = new PrefixSort(text, order, notes);
  sort.step = 1;
  sort.records = gap.borrow(recordBytes(sort.mostRecords));
  for (let position = 0; position < text.length; position++) order[position] = position;
  openGroup(sort, 0, text.length, COMPLETE);
  inOrder<PrefixSort>(refineGroups, sort, text.length);
}
