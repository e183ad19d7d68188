// Copies of a few bytes of every 16th suffix, which place a pattern without reading the text.
//
// Every 1,024th suffix gives a *key*, its first 32 bytes, and every 32nd key is copied to a list
// that stays in the cache. Between two keys lies a *leaf*: the length of the prefix that they
// share, and for the 63 samples between them, the 8 bytes after that prefix as a number.
import { readAhead, readRangeAhead } from '../common/read-ahead';
import { Lane } from './lane';
import {
  fetchSuffixes,
  KEY_BYTES,
  probes,
  readSuffixAhead,
  SAMPLES,
  suffixCount,
  workspace,
} from './workspace';

const SAMPLE_BITS = 4;
const LEAF_BITS = 10;
const LEAF_SAMPLES = 1 << (LEAF_BITS - SAMPLE_BITS);
const LEAF_BYTES = 8 * LEAF_SAMPLES;
const GROUP_BITS = 5;

let keyCount = 0;
let topKeys: usize = 0;
let keys: usize = 0;
let leaves: usize = 0;

/** Keys count from 1. Those past the last are all ones, so no pattern is larger. */
function keyAt(list: usize, number: i32): usize {
  return list + usize(number) * KEY_BYTES;
}

function leafAt(number: i32): usize {
  return leaves + usize(number) * LEAF_BYTES;
}

/** Returns the number of leaves. */
export function layOutSamples(): i32 {
  keyCount = suffixCount >> LEAF_BITS;
  topKeys = workspace + SAMPLES;
  keys = (keyAt(topKeys, 2 * (keyCount >> GROUP_BITS) + 1) + 1023) & -1024;
  leaves = keyAt(keys, ((keyCount >> GROUP_BITS) + 2) << GROUP_BITS);
  memory.fill(topKeys, 0xff, leaves - topKeys);
  return keyCount + 1;
}

function sharedPrefix(left: usize, right: usize): i32 {
  let length = 0;
  while (length < KEY_BYTES && load<u8>(left + length) === load<u8>(right + length)) length++;
  return length;
}

/** Fills a leaf and the key after it. Leaves must be filled in order. */
export function sample(number: i32): void {
  const first = number << LEAF_BITS;
  const count = min(LEAF_SAMPLES, (suffixCount - first) >> SAMPLE_BITS);
  const suffixes = probes();
  for (let index = 0; index < count; index++) {
    suffixes[index] = first + ((index + 1) << SAMPLE_BITS) - 1;
  }
  fetchSuffixes(count);
  for (let index = 0; index < count; index++) readAhead<v128>(suffixes[index]);
  let shared = 0;
  if (count === LEAF_SAMPLES) {
    const key = keyAt(keys, number + 1);
    memory.copy(key, suffixes[count - 1], KEY_BYTES);
    if (ctz(number + 1) >= GROUP_BITS) {
      memory.copy(keyAt(topKeys, (number + 1) >> GROUP_BITS), key, KEY_BYTES);
    }
    if (number > 0) shared = sharedPrefix(keyAt(keys, number), key);
  }
  const leaf = leafAt(number);
  store<i32>(leaf, shared);
  for (let index = 1; index < LEAF_SAMPLES; index++) {
    const bytes = index <= count ? load<u64>(suffixes[index - 1] + shared) : u64.MAX_VALUE;
    store<u64>(leaf + 8 * index, bswap<u64>(bytes));
  }
}

/** Searches the `2 ** bits` keys from `start`. Three comparisons at once halve the waiting. */
function searchKeys(lane: Lane, list: usize, start: i32, bits: i32): i32 {
  let count = start;
  for (let bit = bits - 2; bit >= 0; bit -= 2) {
    const key = keyAt(list, count);
    const step = KEY_BYTES << bit;
    const preceding =
      lane.isPrecededBy(key + step) +
      lane.isPrecededBy(key + 2 * step) +
      lane.isPrecededBy(key + 3 * step);
    count += preceding << bit;
  }
  return bits & 1 ? count + lane.isPrecededBy(keyAt(list, count + 1)) : count;
}

function findLeaf(lane: Lane): void {
  const topCount = keyCount >> GROUP_BITS;
  const group = min(searchKeys(lane, topKeys, 0, 32 - clz(topCount)), topCount) << GROUP_BITS;
  readRangeAhead(keyAt(keys, group), KEY_BYTES << GROUP_BITS);
  lane.leaf = min(searchKeys(lane, keys, group, GROUP_BITS), keyCount);
}

/** `searchKeys` for the first lane of each pattern. They go in step, so their waits overlap. */
function searchKeysTogether(laneCount: i32, list: usize, bits: i32): void {
  for (let step = (1 << bits) >> 1; step > 0; step >>= 1) {
    for (let index = 0; index < laneCount; index += 2) {
      const lane = Lane.at(index);
      lane.leaf += step & -lane.isPrecededBy(keyAt(list, lane.leaf + step));
    }
  }
}

function findLeavesTogether(laneCount: i32): void {
  const topCount = keyCount >> GROUP_BITS;
  searchKeysTogether(laneCount, topKeys, 32 - clz(topCount));
  for (let index = 0; index < laneCount; index += 2) {
    Lane.at(index).leaf = min(Lane.at(index).leaf, topCount) << GROUP_BITS;
  }
  searchKeysTogether(laneCount, keys, GROUP_BITS);
}

/**
 * Sets the bounds of `first` and `last`, which are one pattern's lanes in one leaf, or one lane.
 * The pattern parts the leaf's two keys, so it starts with their shared prefix, and is longer.
 */
function searchLeaf(first: Lane, last: Lane): void {
  const leaf = leafAt(first.leaf);
  const shared = load<i32>(leaf);
  const rest = first.length - shared;
  const unused = rest < 8 ? u64.MAX_VALUE >> (8 * rest) : 0;
  const most = bswap<u64>(load<u64>(first.pattern + shared)) | unused;
  const least = most & ~unused;
  let below = 0;
  let upTo = 0;
  for (let step = LEAF_SAMPLES >> 1; step > 0; step >>= 1) {
    below += step & -i32(load<u64>(leaf + 8 * (below + step)) < least);
    upTo += step & -i32(load<u64>(leaf + 8 * (upTo + step)) <= most);
  }
  inline.always(bound(first, below, upTo, rest <= 8));
  inline.always(bound(last, below, upTo, rest <= 8));
}

/** The samples after `below`, to `upTo`, match the pattern: `isWhole`, or as far as they go. */
function bound(lane: Lane, below: i32, upTo: i32, isWhole: bool): void {
  const start = lane.leaf << LEAF_BITS;
  const least = select(upTo, below, i32(isWhole) & lane.isPast);
  const most = select(below, upTo, i32(isWhole) & ~lane.isPast);
  lane.low = min(start + (least << SAMPLE_BITS), suffixCount);
  lane.high = min(start + ((most + 1) << SAMPLE_BITS) - 1, suffixCount);
}

/** After: the bounds of each lane are 15 apart, or more where samples tie with its pattern. */
export function placeAmongSamples(laneCount: i32): void {
  if (laneCount === 2) findLeaf(Lane.at(0));
  else findLeavesTogether(laneCount);
  for (let index = 0; index < laneCount; index += 2) {
    const first = Lane.at(index);
    const past = Lane.at(index + 1);
    first.leaf = min(first.leaf, keyCount);
    past.leaf = first.leaf;
    // The lanes part only at a key that matches.
    if (past.isPrecededBy(keyAt(keys, first.leaf + 1))) findLeaf(past);
  }
  for (let index = 0; index < laneCount; index++) {
    const lane = Lane.at(index);
    if (lane.isPast && lane.leaf === Lane.at(index - 1).leaf) continue;
    readRangeAhead(leafAt(lane.leaf), LEAF_BYTES);
    // The leaf's suffixes fill about one page, whose address can be looked up meanwhile.
    if (laneCount === 2) readSuffixAhead((2 * lane.leaf + 1) << (LEAF_BITS - 1));
  }
  for (let index = 0; index < laneCount; index += 2) {
    const first = Lane.at(index);
    const past = Lane.at(index + 1);
    if (first.leaf === past.leaf) {
      searchLeaf(first, past);
    } else {
      searchLeaf(first, first);
      searchLeaf(past, past);
    }
  }
}
