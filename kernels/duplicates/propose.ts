import {
  BATCH,
  ENTRIES,
  PROPOSALS,
  PUT_OFF,
  RUN_HEAD_WORDS,
  roll,
  storeRun,
  TAG_BITS,
  TAG_COUNTS,
  TAG_SHIFT,
} from './layout';

/** An entry is a fingerprint, and at these offsets its first address, copies and signature. */
const FIRST = 8;
const COPIES = 16;
const SIGNATURE = 20;
const ENTRY_BYTES = 24;
const FIRST_BITS = 16;
const MAX_STAMP = 1 << 30;
const OFFSET_BITS = 20;

let windowBytes: i64 = 0;
let alignment: i64 = 0;
let blockBits: i64 = 0;
let capacity = 0;
let maxBits = 0;
/** Each holds an entry's number plus `stamp`. What is lower is free, so clearing costs nothing. */
let slots: usize = 0;
let stamp = 1;
let size = 0;
/** The slots in use are the first 2^bits. */
let bits = 0;
let proposalsEnd = PROPOSALS;
let putOffEnd = PUT_OFF;

/** `entries` must be the same at every call. */
export function setUpTable(
  window: f64,
  width: i32,
  blockBytes: i32,
  entries: i32,
  slotBits: i32,
): void {
  windowBytes = i64(window);
  alignment = width - 1;
  blockBits = ctz(blockBytes);
  capacity = entries;
  maxBits = slotBits;
  slots = ENTRIES + entries * ENTRY_BYTES;
  clearTable();
}

function slotOf(fingerprint: u64, slotBits: i32): i32 {
  return i32((fingerprint * 0x9e3779b97f4a7c15) >> (64 - slotBits));
}

export function clearTable(): void {
  stamp += size;
  size = 0;
  bits = min(FIRST_BITS, maxBits);
  if (stamp < MAX_STAMP) return;
  memory.fill(slots, 0, 4 << maxBits);
  stamp = 1;
}

/** Keeps the slots at most 3/8 full after one more run, for as long as they can grow. */
function makeRoom(count: i32): void {
  if (bits === maxBits || size + count <= 3 << (bits - 3)) return;
  bits++;
  stamp += size;
  for (let entry = 0; entry < size; entry++) {
    let slot = slotOf(load<u64>(entry * ENTRY_BYTES, ENTRIES), bits);
    while (load<i32>(slots + (slot << 2)) >= stamp) slot = (slot + 1) & ((1 << bits) - 1);
    store<i32>(slots + (slot << 2), stamp + entry);
  }
}

function addProposal(address: i64, source: i64): void {
  const block = address >> blockBits;
  const offset = u32(address - (block << blockBits));
  store<u32>(proposalsEnd, (u32(block) << 8) | 3);
  store<u32>(proposalsEnd, (u32(source >> 32) << OFFSET_BITS) | offset, 4);
  store<u32>(proposalsEnd, u32(source), 8);
  proposalsEnd += 12;
}

function proposeRun(record: usize, round: u64, overflowBits: u64): void {
  const head = load<u32>(record, 8);
  makeRoom(head & 255);
  const slotsAt = slots;
  const slotBits = bits;
  const free = stamp;
  let count = size;
  let fingerprint = load<u64>(record, 12);
  let address = (i64((head << TAG_BITS) >> (TAG_BITS + 8)) << 32) | i64(load<u32>(record, 4));
  const end = address + (head & 255);
  // Of the duplicates it keeps a cover: the last that touches the one kept before.
  let covered: i64 = -1;
  let held: i64 = -1;
  let heldSource: i64 = 0;
  for (let step = record + 4 * RUN_HEAD_WORDS; address < end; address++, step += 2) {
    const current = fingerprint;
    fingerprint = roll(current, load<u8>(step), load<u8>(step, 1));
    if ((address & alignment) !== 0) continue;
    let slot = slotOf(current, slotBits);
    let entry = load<i32>(slotsAt + (slot << 2)) - free;
    while (entry >= 0 && load<u64>(entry * ENTRY_BYTES, ENTRIES) !== current) {
      slot = (slot + 1) & ((1 << slotBits) - 1);
      entry = load<i32>(slotsAt + (slot << 2)) - free;
    }
    if (entry >= 0) {
      const at = entry * ENTRY_BYTES;
      const source = load<i64>(at, ENTRIES + FIRST);
      if (source + windowBytes > address) continue;
      const copies = load<i32>(at, ENTRIES + COPIES);
      store<i32>(at, copies + i32(copies !== -1), ENTRIES + COPIES);
      store<i32>(
        at,
        load<i32>(at, ENTRIES + SIGNATURE) + i32(address - source),
        ENTRIES + SIGNATURE,
      );
      if (address > covered && held >= 0) {
        addProposal(held, heldSource);
        covered = held + windowBytes;
      }
      held = address;
      heldSource = source;
      if (address > covered) {
        addProposal(address, source);
        covered = address + windowBytes;
        held = -1;
      }
    } else if (count < capacity) {
      store<i32>(slotsAt + (slot << 2), free + count);
      store<u64>(count * ENTRY_BYTES, current, ENTRIES);
      store<i64>(count * ENTRY_BYTES, address, ENTRIES + FIRST);
      store<u64>(count * ENTRY_BYTES, 0, ENTRIES + COPIES);
      count++;
    } else {
      const mixed = (current ^ (current >> 29)) * (0xc2b2ae3d27d4eb4f + round * 0x165667b19e3779fa);
      putOffEnd = storeRun(putOffEnd, u32(mixed >> (64 - overflowBits)), 0, address, 1, current);
    }
  }
  if (held >= 0) addProposal(held, heldSource);
  size = count;
}

function nextRecord(record: usize): usize {
  return record + 4 * load<u8>(record);
}

function tagOf(record: usize): usize {
  return load<u32>(record, 8) >> TAG_SHIFT;
}

/**
 * Puts the runs of the batch through the table. If they are all that their key has, it skips each
 * run that shares its minimizer's tag with no other and is too short to repeat itself: most do.
 */
export function proposeBatch(words: i32, isWholeKey: bool, round: i32, overflowBits: i32): void {
  const end = BATCH + 4 * words;
  proposalsEnd = PROPOSALS;
  putOffEnd = PUT_OFF;
  memory.fill(TAG_COUNTS, isWholeKey ? 0 : 2, 1 << TAG_BITS);
  for (let record = BATCH; record < end; record = nextRecord(record)) {
    store<u8>(tagOf(record), min(i32(load<u8>(tagOf(record), TAG_COUNTS)) + 1, 2), TAG_COUNTS);
  }
  for (let record = BATCH; record < end; record = nextRecord(record)) {
    const isAlone = load<u8>(tagOf(record), TAG_COUNTS) < 2;
    if (!isAlone || i64(load<u8>(record, 8)) > windowBytes) proposeRun(record, round, overflowBits);
  }
}

export function proposalWords(): i32 {
  return i32(proposalsEnd - PROPOSALS) >> 2;
}

export function putOffWords(): i32 {
  return i32(putOffEnd - PUT_OFF) >> 2;
}

/** The first entry from `from` on with more `copies`, or as many and starting by `start`; or -1. */
export function nextFrequent(from: i32, copies: u32, start: f64): i32 {
  for (let entry = from; entry < size; entry++) {
    const own = load<u32>(entry * ENTRY_BYTES, ENTRIES + COPIES);
    if (own < copies) continue;
    if (own > copies || f64(load<i64>(entry * ENTRY_BYTES, ENTRIES + FIRST)) <= start) return entry;
  }
  return -1;
}
