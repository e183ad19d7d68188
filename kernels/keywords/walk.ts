// Walks a text as src/match/aho-corasick/keyword-walk.ts does: scouts record a trail, and the true walk jumps
// along it from stop to stop.
import { Ints } from '../common/ints';
import { follow, longestOutput, moves, rowCount, rowLength, STOP } from './links';
import { restartListing } from './matches';

const LANE = 256;
/** What eight lanes scout at once. */
const STRETCH = 8 * LANE;
/** A shorter stretch is walked sooner than it is scouted. */
const SHORTEST_SCOUTED = 256;
/** The move at each place of a stretch, and room for a vector past its end. */
const TRAIL = memory.data(2 * STRETCH + 16, 16);
/** For each byte, the address of its move in the root's row. */
const COLUMNS = memory.data(1024);

function advance(state: i32, text: usize, trail: usize, rowBytes: i32, lane: i32): i32 {
  const column = load<u32>(usize(load<u8>(text + lane * LANE)) << 2, COLUMNS);
  const move = i32(load<u16>(column + state * rowBytes));
  store<u16>(trail + 2 * lane * LANE, move, TRAIL);
  return move & ~STOP;
}

/** Reads a whole stretch. Past the end of the text any bytes will do. */
function scout(text: usize): void {
  const rowBytes = rowLength << 1;
  for (let at = 0, a = 0, b = 0, c = 0, d = 0, e = 0, f = 0, g = 0, h = 0; at < LANE; at++) {
    const bytes = text + at;
    const trail = at << 1;
    a = inline.always(advance(a, bytes, trail, rowBytes, 0));
    b = inline.always(advance(b, bytes, trail, rowBytes, 1));
    c = inline.always(advance(c, bytes, trail, rowBytes, 2));
    d = inline.always(advance(d, bytes, trail, rowBytes, 3));
    e = inline.always(advance(e, bytes, trail, rowBytes, 4));
    f = inline.always(advance(f, bytes, trail, rowBytes, 5));
    g = inline.always(advance(g, bytes, trail, rowBytes, 6));
    h = inline.always(advance(h, bytes, trail, rowBytes, 7));
  }
  // A lane does not go on from the one before, so the true walk has to take its first step.
  for (let start = TRAIL; start < TRAIL + 2 * STRETCH; start += 2 * LANE) {
    store<u16>(start, load<u16>(start) | STOP);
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
  if (isScouted) scout(text + start);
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
