// Finds the intervals of a batch of patterns in a suffix array of bytes.
//
// The time goes to cache misses, and sixteen at once cost little more than one. So samples first
// narrow each search to about 16 suffixes. The rest is binary search on the text, in rounds that
// fetch all their probes together: one for each lane of a batch, or many for a lone pattern.
import { Ints } from '../common/ints';
import { readAhead } from '../common/read-ahead';
import { Lane } from './lane';
import { layOutSamples, placeAmongSamples } from './samples';
import { fetchSuffixes, OPEN_LANES, openWorkspace, probes, workspace } from './workspace';

export { sample } from './samples';

/** A round of a lone search does the work of up to this many halvings. */
const LONE_STEPS = 4;

/**
 * Returns the number of leaves to `sample`. The workspace follows the text, at a multiple of 64,
 * and takes under 0.54 bytes per suffix, plus 10 kB. `suffixes` is 0 if they lie in other memory.
 */
export function open(text: usize, length: i32, suffixes: usize, count: i32, free: usize): i32 {
  openWorkspace(text, length, suffixes, count, free);
  return layOutSamples();
}

function openLanes(): Ints {
  return Ints.at(workspace + OPEN_LANES);
}

function fetchProbes(count: i32): void {
  const suffixes = probes();
  const last = Lane.at(0).tail + 15;
  fetchSuffixes(count);
  for (let index = 0; index < count; index++) {
    readAhead(suffixes[index]);
    readAhead(suffixes[index] + last);
  }
}

/** Lists evenly spaced ranks within a lane's bounds, from `start` on, and returns the list's end. */
function listProbes(lane: Lane, start: i32): i32 {
  const ranks = probes();
  const bits = 32 - clz(lane.high - lane.low);
  const distance = bits > LONE_STEPS ? 1 << max(bits - LONE_STEPS, bits >> 1) : 1;
  let end = start;
  for (let rank = lane.low + distance - 1; rank < lane.high; rank += distance) ranks[end++] = rank;
  lane.distance = distance;
  return end;
}

function advance(lane: Lane, preceding: i32): void {
  lane.low += preceding * lane.distance;
  lane.high = min(lane.high, lane.low + lane.distance - 1);
}

/** Comparing every probe is quicker than a binary search, whose steps wait for each other. */
function searchAlone(first: Lane, past: Lane): void {
  const suffixes = probes();
  while (first.low < first.high || past.low < past.high) {
    const isApart = first.low !== past.low || first.high !== past.high;
    const firstEnd = listProbes(first, 0);
    const pastStart = isApart ? firstEnd : 0;
    const pastEnd = listProbes(past, pastStart);
    fetchProbes(pastEnd);
    let below = 0;
    let upTo = 0;
    for (let index = 0; index < pastEnd; index++) {
      const order = first.compare(suffixes[index]);
      below += i32(order < 0) & i32(index < firstEnd);
      upTo += i32(order <= 0) & i32(index >= pastStart);
    }
    inline.always(advance(first, below));
    inline.always(advance(past, upTo));
  }
}

/** Drops the lanes whose bounds have met, and returns how many are left. */
function keepOpen(laneCount: i32): i32 {
  const lanes = openLanes();
  let count = 0;
  for (let index = 0; index < laneCount; index++) {
    const lane = changetype<Lane>(lanes[index]);
    lanes[count] = lanes[index];
    count += i32(lane.low < lane.high);
  }
  return count;
}

/** A first lane that has the bounds of the second searches for both, until it meets a match. */
function searchTogether(allLanes: i32): void {
  const lanes = openLanes();
  const suffixes = probes();
  let laneCount = 0;
  for (let index = 0; index < allLanes; index += 2) {
    const first = Lane.at(index);
    first.leads = i32(first.low === first.next.low) & i32(first.high === first.next.high);
    first.next.leads = 0;
    lanes[laneCount] = changetype<i32>(first);
    lanes[laneCount + 1] = changetype<i32>(first.next);
    laneCount += 2 - first.leads;
  }
  for (laneCount = keepOpen(laneCount); laneCount > 0; laneCount = keepOpen(laneCount)) {
    const count = laneCount;
    for (let index = 0; index < count; index++) {
      const lane = changetype<Lane>(lanes[index]);
      suffixes[index] = (lane.low + lane.high) >>> 1;
    }
    fetchProbes(count);
    for (let index = 0; index < count; index++) {
      const lane = changetype<Lane>(lanes[index]);
      const high = lane.high;
      const middle = (lane.low + high) >>> 1;
      const order = lane.compare(suffixes[index]);
      const isPreceded = -i32(order < lane.isPast);
      lane.low += (middle + 1 - lane.low) & isPreceded;
      lane.high = middle + ((high - middle) & isPreceded);
      if (!lane.leads) continue;
      lane.next.low = order === 0 ? middle + 1 : lane.low;
      lane.next.high = high;
      lane.leads = i32(order !== 0);
      lanes[laneCount] = changetype<i32>(lane.next);
      laneCount += i32(order === 0);
    }
  }
}

/** Before: no pattern is empty or holds a 0. After: each one's lanes hold its interval. */
export function search(slotCount: i32): void {
  const laneCount = 2 * slotCount;
  for (let index = 0; index < laneCount; index++) Lane.start(index);
  placeAmongSamples(laneCount);
  if (slotCount === 1) searchAlone(Lane.at(0), Lane.at(1));
  else searchTogether(laneCount);
}
