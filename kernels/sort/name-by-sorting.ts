// Names the LMS substrings of a text that has many distinct ones, by sorting them all.
//
// A suffix whose prefix is unique is then in its final place. It need not enter the recursion,
// unless it follows a repeated one, whose comparisons it ends.
import { Ints } from '../common/ints';
import { Level, Text } from './level';
import { PositionSet, wordsFor } from './position-set';
import { POSITION, sortPrefixes, TIED } from './sort-prefixes';
import { inOrder } from './threads';
import { threadBuffer } from './workspace';

/** Marks an entry of the sorted list whose place the recursion decides. */
const KEPT = 1 << 31;

@unmanaged
export class Reduction {
  /** The LMS positions that have a name in the reduced text. */
  kept: PositionSet;
  text: Text = changetype<Text>(0);
  /** Where the suffix array of the reduced text goes. */
  suffixes: Ints;
  tiedCount: i32 = 0;
  /** What one chunk of a pass hands to the next. */
  carry: i32 = 0;

  constructor(readonly level: Level) {
    this.kept = level.lms;
    this.suffixes = level.suffixes;
  }
}

function markRepeated(reduction: Reduction, start: i32, end: i32): void {
  const order = reduction.level.suffixes;
  const kept = reduction.kept;
  const repeated = Ints.at(threadBuffer());
  let count = 0;
  let tiedCount = 0;
  for (let rank = start; rank < end; rank++) {
    repeated[count] = order[rank] & POSITION;
    count += (order[rank] | order[rank + 1]) >>> 31;
    tiedCount += order[rank] >>> 31;
  }
  reduction.tiedCount += tiedCount;
  for (let index = 0; index < count; index++) {
    const position = repeated[index];
    kept.setBits(position >> 6, kept.bits(position >> 6) | (u64(1) << position));
  }
}

/** Adds the LMS position after each member: a carry ripples up to it through the other bits. */
function markFollowers(reduction: Reduction, start: i32, end: i32): void {
  const kept = reduction.kept;
  let carry = u64(reduction.carry);
  for (let word = start; word < end; word++) {
    const lms = reduction.level.lms.bits(word);
    const repeated = kept.bits(word);
    const sum = ~lms + ((repeated << 1) | carry);
    kept.setBits(word, repeated | (sum & lms));
    carry = u64(sum < ~lms) | (repeated >> 63);
  }
  reduction.carry = i32(carry);
}

function writeNames(reduction: Reduction, start: i32, end: i32): void {
  const order = reduction.level.suffixes;
  const kept = reduction.kept;
  const pairs = Ints.at(threadBuffer());
  let name = reduction.carry;
  let count = 0;
  for (let rank = start; rank < end; rank++) {
    const position = order[rank] & POSITION;
    const isKept = kept.has(position);
    name += isKept & i32(!(order[rank] & TIED));
    order[rank] = position | (-isKept & KEPT);
    pairs[count] = kept.indexOf(position);
    pairs[count + 1] = name;
    count += 2 * isKept;
  }
  reduction.carry = name;
  const text = reduction.text;
  for (let index = 0; index < count; index += 2) text.set(pairs[index], pairs[index + 1]);
}

/**
 * After: `level.suffixes` starts with the LMS positions, sorted but for ties. Returns null if
 * there are none. Otherwise it ends with the reduced text.
 */
export function nameBySorting(level: Level): Reduction | null {
  const length = level.text.length;
  const count = level.lmsCount;
  const order = level.suffixes;
  const list = order.from(count);
  level.lms.listAll(length, list);
  const gap = level.gap.or(list.addressOf(count), level.suffixesEnd);
  sortPrefixes(level.text, list, count, order, gap);
  order[count] = 0;

  const reduction = new Reduction(level);
  reduction.kept = PositionSet.push(length);
  reduction.kept.clear(length);
  inOrder<Reduction>(markRepeated, reduction, count);
  if (reduction.tiedCount === 0) return null;
  inOrder<Reduction>(markFollowers, reduction, wordsFor(length));
  let keptCount = reduction.kept.seal(length);
  if (count + 2 * keptCount <= length) {
    reduction.suffixes = list;
  } else {
    // The sorted list cannot stay beside the recursion, so all of it is worked out again.
    reduction.kept = level.lms;
    keptCount = count;
  }
  reduction.text = Text.endingAt(level.suffixesEnd, keptCount, keptCount - reduction.tiedCount);
  reduction.carry = -1;
  inOrder<Reduction>(writeNames, reduction, count);
  return reduction;
}

function fillKeptPlaces(reduction: Reduction, start: i32, end: i32): void {
  const order = reduction.level.suffixes;
  const sorted = reduction.suffixes;
  let next = reduction.carry;
  for (let rank = start; rank < end; rank++) {
    const entry = order[rank];
    order[rank] = select<i32>(sorted[next], entry, entry & KEPT);
    next += entry >>> 31;
  }
  reduction.carry = next;
}

/** Merges the kept positions, now sorted, with those that stayed out of the recursion. */
export function mergeKept(reduction: Reduction): void {
  if (reduction.suffixes === reduction.level.suffixes) return;
  reduction.carry = 0;
  inOrder<Reduction>(fillKeptPlaces, reduction, reduction.level.lmsCount);
}
