// The LCP array in linear time, by the sparse Φ method of Kärkkäinen, Manzini and Puglisi (2009).
//
// Moving one position on in the text loses at most one matched symbol. So the LCP of every 32nd
// position is cheap to find in text order, and gives a lower bound for the 31 after it. The last
// pass goes in rank order, settles most pairs with one short comparison, and uses the bound for the
// rest. It writes each LCP over its suffix, so there is no second array.
//
// Each pass is called chunk by chunk, because V8 swaps in optimised code only between calls.
import { Ints } from '../common/ints';
import { readAhead } from '../common/read-ahead';

const SAMPLE_BITS = 5;
const SAMPLE_GAP = 1 << SAMPLE_BITS;
const BLOCK = 256;
const GLANCE_BYTES = 32;

const POSITIONS = memory.data(4 * (BLOCK + 1), 4);
const PENDING = memory.data(4 * BLOCK, 4);

let text: usize = 0;
let length = 0;
/** The logarithm of the symbol width. */
let scale = 0;
let entries = Ints.at(0);
/** Per sampled position: the suffix ranked before it, and then their LCP. */
let samples = Ints.at(0);
let seen = Ints.at(0);
/** The suffix ranked before the next chunk. */
let previous = 0;
/** How many pairs of the last block match for a whole glance. If most do, glancing is wasted. */
let longPairs = 0;
/** Symbols left to compare. Only an array that is out of order can use them up. */
let budget: i64 = 0;

/** The text needs 32 readable bytes after it, and `free` a third of a byte per symbol. */
export function begin(suffixes: usize, symbols: usize, count: i32, width: i32, free: usize): void {
  entries = Ints.at(suffixes);
  text = symbols;
  length = count;
  scale = ctz(width);
  seen = Ints.at(free);
  seen.clear(0, (length >> 5) + 1);
  samples = seen.from((length >> 5) + 1);
  previous = length;
  longPairs = 0;
  budget = i64(length) * 4 * SAMPLE_GAP;
}

function addressOf(position: i32): usize {
  return text + (usize(position) << scale);
}

function symbolAt(position: i32): u32 {
  return load<u32>(addressOf(position)) << (-8 << scale);
}

function equalBytes(left: usize, right: usize): i32 {
  return i8x16.bitmask(i8x16.eq(v128.load(left), v128.load(right)));
}

/** How many of the next GLANCE_BYTES match. It may look past the text. */
function matchingBytes(left: usize, right: usize): i32 {
  const early = inline.always(equalBytes(left, right));
  return ctz(~(early | (inline.always(equalBytes(left + 16, right + 16)) << 16)));
}

function readGlanceAhead(position: i32): void {
  readAhead(addressOf(position));
  readAhead(addressOf(position) + GLANCE_BYTES - 1);
}

/** The LCP of two suffixes that are known to share `matched` symbols. */
function extend(left: i32, right: i32, matched: i32): i32 {
  const most = length - max(left, right);
  while (matched < most) {
    const more = matchingBytes(addressOf(left + matched), addressOf(right + matched)) >> scale;
    matched += more;
    if (more < GLANCE_BYTES >> scale) break;
  }
  return min(matched, most);
}

/** False if the suffixes are in the wrong order where they part. */
function isInOrder(left: i32, right: i32, matched: i32): i32 {
  const isLess = i32(symbolAt(left + matched) < symbolAt(right + matched));
  return i32(left + matched === length) | (i32(right + matched < length) & isLess);
}

/** Returns the first rank whose suffix is out of range or repeated, or -1. */
export function samplePredecessors(start: i32, end: i32): i32 {
  for (let rank = start; rank < end; rank++) {
    const position = entries[rank];
    if (u32(position) >= u32(length)) return rank;
    const bits = seen[position >> 5];
    if (bits & (1 << position)) return rank;
    seen[position >> 5] = bits | (1 << position);
    if (position & (SAMPLE_GAP - 1)) continue;
    samples[position >> SAMPLE_BITS] = rank > 0 ? entries[rank - 1] : length;
  }
  return -1;
}

/** `start` is a sampled position. Returns -1. */
export function compareSamples(start: i32, end: i32): i32 {
  const first = start >> SAMPLE_BITS;
  const last = (end - 1) >> SAMPLE_BITS;
  for (let sample = first; sample <= last; sample++) readGlanceAhead(samples[sample]);
  let matched = first > 0 ? samples[first - 1] : 0;
  for (let sample = first; sample <= last; sample++) {
    const known = max(matched - SAMPLE_GAP, 0);
    matched = max(extend(sample << SAMPLE_BITS, samples[sample], known), known);
    samples[sample] = matched;
  }
  return -1;
}

/** Finishes the pairs of a block that a glance has not settled. False if one is out of order. */
function comparePending(lcp: Ints, count: i32): bool {
  const positions = Ints.at(POSITIONS);
  const pending = Ints.at(PENDING);
  for (let at = 0; at < count; at++) {
    readAhead(samples.addressOf(positions[pending[at] + 1] >> SAMPLE_BITS));
  }
  for (let at = 0; at < count; at++) {
    const index = pending[at];
    const right = positions[index + 1];
    const bound = samples[right >> SAMPLE_BITS] - (right & (SAMPLE_GAP - 1));
    lcp[index] = min(max(bound, lcp[index]), length - max(positions[index], right));
  }
  for (let at = 0; at < count; at++) {
    const index = pending[at];
    readGlanceAhead(positions[index] + lcp[index]);
    readGlanceAhead(positions[index + 1] + lcp[index]);
  }
  longPairs = 0;
  for (let at = 0; at < count; at++) {
    const index = pending[at];
    const matched = inline.always(extend(positions[index], positions[index + 1], lcp[index]));
    longPairs += i32(matched >= GLANCE_BYTES >> scale);
    budget -= matched - lcp[index];
    lcp[index] = matched;
    if (budget < 0 || !isInOrder(positions[index], positions[index + 1], matched)) return false;
  }
  return true;
}

/**
 * Glances at each pair of a block, and lists those that match throughout. Returns how many, or -1
 * if a pair is out of order. No suffix may be shorter than a glance.
 */
function glanceAtBlock<T>(lcp: Ints): i32 {
  const pending = Ints.at(PENDING);
  const origin = text;
  for (let at = POSITIONS + 4; at <= POSITIONS + 4 * BLOCK; at += 4) {
    const address = origin + load<u32>(at) * sizeof<T>();
    readAhead(address);
    readAhead(address + GLANCE_BYTES - 1);
  }
  let left = addressOf(load<i32>(POSITIONS));
  let count = 0;
  let disorder = 0;
  for (let index = 0; index < BLOCK; index++) {
    const right = origin + load<u32>(index << 2, POSITIONS + 4) * sizeof<T>();
    const bytes = inline.always(matchingBytes(left, right));
    // Where all match, this picks the first symbols, which are equal.
    const parting = bytes & (GLANCE_BYTES - sizeof<T>());
    disorder |= i32(load<T>(left + parting) > load<T>(right + parting));
    lcp[index] = bytes >> alignof<T>();
    pending[count] = index;
    count += i32(bytes === GLANCE_BYTES);
    left = right;
  }
  return disorder ? -1 : count;
}

function hasShortSuffix(): bool {
  let latest = v128.load32_splat(POSITIONS);
  for (let at = POSITIONS + 4; at <= POSITIONS + 4 * BLOCK; at += 16) {
    latest = i32x4.max_s(latest, v128.load(at));
  }
  return v128.any_true(i32x4.gt_s(latest, i32x4.splat(length - GLANCE_BYTES)));
}

function compareBlock(lcp: Ints, count: i32): bool {
  const positions = Ints.at(POSITIONS);
  positions[0] = previous;
  memory.copy(POSITIONS + 4, lcp.addressOf(0), count << 2);
  previous = positions[count];
  let pendingCount = count;
  if (count < BLOCK || longPairs > BLOCK - BLOCK / 8 || hasShortSuffix()) {
    lcp.clear(0, count);
    for (let index = 0; index < count; index++) Ints.at(PENDING)[index] = index;
  } else if (scale === 0) pendingCount = glanceAtBlock<u8>(lcp);
  else pendingCount = scale === 1 ? glanceAtBlock<u16>(lcp) : glanceAtBlock<u32>(lcp);
  return pendingCount >= 0 && comparePending(lcp, pendingCount);
}

/** Writes the LCP over each suffix. Returns a rank near where the order shows as wrong, or -1. */
export function compareNeighbours(start: i32, end: i32): i32 {
  for (let rank = start; rank < end; rank += BLOCK) {
    if (!compareBlock(entries.from(rank), min(end - rank, BLOCK))) return rank;
  }
  return -1;
}
