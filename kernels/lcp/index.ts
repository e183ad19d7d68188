// The LCP array in linear time, by the sparse Φ method of Kärkkäinen, Manzini and Puglisi.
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

/** How many of the next GLANCE_BYTES match, as whole symbols. It may look past the text. */
function glance(left: usize, right: usize): i32 {
  return ctz(~(equalBytes(left, right) | (equalBytes(left + 16, right + 16) << 16))) >> scale;
}

function readGlanceAhead(position: i32): void {
  readAhead(addressOf(position));
  readAhead(addressOf(position) + GLANCE_BYTES - 1);
}

/** The LCP of two suffixes that are known to share `matched` symbols. */
function extend(left: i32, right: i32, matched: i32): i32 {
  const most = length - max(left, right);
  while (matched < most) {
    const more = glance(addressOf(left + matched), addressOf(right + matched));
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

/** Finishes the pairs of a block that matched for a whole glance. */
function comparePending(lcp: Ints, count: i32): void {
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
  for (let at = 0; at < count && budget >= 0; at++) {
    const index = pending[at];
    const matched = extend(positions[index], positions[index + 1], lcp[index]);
    budget -= matched - lcp[index];
    lcp[index] = matched;
  }
}

function compareBlock(lcp: Ints, count: i32): i32 {
  const positions = Ints.at(POSITIONS);
  const pending = Ints.at(PENDING);
  positions[0] = previous;
  memory.copy(POSITIONS + 4, lcp.addressOf(0), count << 2);
  previous = positions[count];
  for (let index = 1; index <= count; index++) readGlanceAhead(positions[index]);
  let pendingCount = 0;
  for (let index = 0; index < count; index++) {
    const left = positions[index];
    const right = positions[index + 1];
    const matched = glance(addressOf(left), addressOf(right));
    lcp[index] = min(matched, length - max(left, right));
    pending[pendingCount] = index;
    pendingCount += i32(matched === GLANCE_BYTES >> scale);
  }
  comparePending(lcp, pendingCount);
  for (let index = 0; index < count; index++) {
    if (!isInOrder(positions[index], positions[index + 1], lcp[index])) return index;
  }
  return -1;
}

/** Writes the LCP over each suffix. Returns a rank where the order shows as wrong, or -1. */
export function compareNeighbours(start: i32, end: i32): i32 {
  for (let rank = start; rank < end; rank += BLOCK) {
    const index = compareBlock(entries.from(rank), min(end - rank, BLOCK));
    if (index >= 0) return rank + index;
  }
  return -1;
}
