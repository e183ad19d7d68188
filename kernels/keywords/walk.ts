// Walks a text as src/match/aho-corasick/keyword-walk.ts does: scouts record a trail, and the true walk jumps
// along it from stop to stop.
import { Ints } from '../common/ints';
import { follow, longestOutput, moves, rowCount, rowLength, STOP } from './links';
import { restartListing } from './matches';

const LANE = 256;
/** What is scouted at once. Each move waits on the cache, so many lanes keep it busy. */
const STRETCH = 32 * LANE;
/** A shorter stretch is walked sooner than it is scouted. */
const SHORTEST_SCOUTED = 256;
/** The move at each place of a stretch, and room for a vector past its end. */
const TRAIL = memory.data(2 * STRETCH + 16, 16);
/** For each byte, the address of its move in the root's row. */
const COLUMNS = memory.data(1024);

/** Records the move at the place that lies `lane` lanes after `at`. */
function advance(text: usize, at: i32, rowBytes: i32, lane: i32): void {
  const state = i32(load<u16>((at << 1) + 2 * lane * LANE, TRAIL - 2)) & ~STOP;
  const column = load<u32>(usize(load<u8>(text + at + lane * LANE)) << 2, COLUMNS);
  store<u16>((at << 1) + 2 * lane * LANE, load<u16>(column + state * rowBytes), TRAIL);
}

/** Reads four lanes at a time, as many as cover `length`. Past the end any bytes will do. */
function scout(text: usize, length: i32): void {
  const rowBytes = rowLength << 1;
  // A lane starts from the root, so the true walk has to take its first step.
  for (let at = 0; at < length + 4 * LANE && at < STRETCH; at += LANE) {
    const column = Ints.at(COLUMNS)[load<u8>(text + at)];
    store<u16>(at << 1, load<u16>(column) | STOP, TRAIL);
  }
  for (let step = 1; step < LANE; step++) {
    for (let at = step; at < length; at += 4 * LANE) {
      inline.always(advance(text, at, rowBytes, 0));
      inline.always(advance(text, at, rowBytes, 1));
      inline.always(advance(text, at, rowBytes, 2));
      inline.always(advance(text, at, rowBytes, 3));
    }
  }
}

function stateBefore(at: i32): i32 {
  return i32(load<u16>(at << 1, TRAIL - 2)) & ~STOP;
}

function nextStop(from: i32): i32 {
  let at = from;
  let stops = i16x8.bitmask(v128.load(at << 1, TRAIL));
  while (stops === 0) {
    at += 8;
    stops = i16x8.bitmask(v128.load(at << 1, TRAIL));
  }
  return at + ctz(stops);
}

let outputCount = 0;

/** Walks `[start, start + length)`, at most a stretch, and gives the state at its end. */
function walkStretch(
  text: usize,
  start: i32,
  length: i32,
  letterOf: Ints,
  from: i32,
  outputs: Ints,
): i32 {
  const isScouted = length >= SHORTEST_SCOUTED;
  if (isScouted) scout(text + start, length);
  store<u16>((length - 1) << 1, STOP, TRAIL);
  let state = from;
  for (let at = 0; at < length; ) {
    if (isScouted && at > 0 && state < rowCount && state === inline.always(stateBefore(at))) {
      at = inline.always(nextStop(at));
      state = inline.always(stateBefore(at));
    }
    state = inline.always(follow(state, letterOf[load<u8>(text + start + at++)]));
    const output = longestOutput[state];
    outputs[outputCount + 1] = start + at;
    outputs[outputCount + 2] = output;
    outputCount += i32(output !== 0) << 1;
  }
  return state;
}

/**
 * Reads a text from the state in `outputs[0]`, and leaves the last state there. After it go, for
 * each place where a pattern ends, the place and the longest output. Gives where that list ends.
 */
export function walk(text: usize, length: i32, letterOf: Ints, outputs: Ints): i32 {
  for (let byte = 0; length >= SHORTEST_SCOUTED && byte < 256; byte++) {
    Ints.at(COLUMNS)[byte] = i32(moves) + (letterOf[byte] << 1);
  }
  outputCount = 0;
  restartListing();
  for (let start = 0; start < length; start += STRETCH) {
    const size = min(STRETCH, length - start);
    outputs[0] = walkStretch(text, start, size, letterOf, outputs[0], outputs);
  }
  return outputCount + 1;
}
