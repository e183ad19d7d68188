// Radix sort of 64-bit keys, each with a text position.
import { Ints } from '../common/ints';

const MOST_DIGIT_BITS = 11;
const MOST_INSERTED: usize = 20;

export const RECORD_BYTES: usize = 16;

export function recordAt(records: usize, index: i32): usize {
  return records + usize(index) * RECORD_BYTES;
}

export function keyOf(record: usize): u64 {
  return load<u64>(record);
}

export function positionOf(record: usize): i32 {
  return load<i32>(record, 8);
}

export function setRecord(record: usize, key: u64, position: i32): void {
  store<u64>(record, key);
  store<i32>(record, position, 8);
}

/** How far to shift keys that span `range` to leave a digit of at most `bits` bits. */
export function digitShift(range: u64, bits: i32): u64 {
  return max(64 - i32(clz(range)) - bits, 0);
}

/** Turns the count of each digit into the index where its bucket starts. */
export function countsToStarts(counts: Ints, digits: i32): void {
  for (let digit = 0, sum = 0; digit < digits; digit++) {
    const count = counts[digit];
    counts[digit] = sum;
    sum += count;
  }
}

/**
 * Orders the records by the leading bits in which keys differ, and so on within each bucket, until
 * none is more than MOST_INSERTED places from home.
 */
function distribute(start: usize, end: usize, spare: usize, counts: Ints): void {
  let least = u64.MAX_VALUE;
  let most: u64 = 0;
  for (let record = start; record < end; record += RECORD_BYTES) {
    least = min(least, keyOf(record));
    most = max(most, keyOf(record));
  }
  if (least === most) return;
  const bits = min(32 - clz(i32((end - start) / RECORD_BYTES)), MOST_DIGIT_BITS);
  const shift = digitShift(most - least, bits);
  const digits = i32((most - least) >> shift) + 1;
  counts.clear(0, digits);
  for (let record = start; record < end; record += RECORD_BYTES) {
    counts.increment(i32((keyOf(record) - least) >> shift));
  }
  countsToStarts(counts, digits);
  for (let record = start; record < end; record += RECORD_BYTES) {
    const index = counts.increment(i32((keyOf(record) - least) >> shift));
    setRecord(recordAt(spare, index), keyOf(record), positionOf(record));
  }
  memory.copy(start, spare, end - start);
  for (let digit = 0, from = start; digit < digits; digit++) {
    const to = recordAt(start, counts[digit]);
    if (to - from > MOST_INSERTED * RECORD_BYTES) distribute(from, to, spare, counts.from(digits));
    from = to;
  }
}

/** `spare` has room for as many records, and `counts` for 16,384 integers. */
export function sortRecords(start: usize, end: usize, spare: usize, counts: Ints): void {
  if (end - start > MOST_INSERTED * RECORD_BYTES) distribute(start, end, spare, counts);
  for (let record = start + RECORD_BYTES; record < end; record += RECORD_BYTES) {
    const key = keyOf(record);
    if (keyOf(record - RECORD_BYTES) <= key) continue;
    const position = positionOf(record);
    let hole = record;
    do {
      setRecord(hole, keyOf(hole - RECORD_BYTES), positionOf(hole - RECORD_BYTES));
      hole -= RECORD_BYTES;
    } while (hole > start && keyOf(hole - RECORD_BYTES) > key);
    setRecord(hole, key, position);
  }
}
