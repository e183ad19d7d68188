// Spells out the outputs of a walk as matches, a buffer at a time.
import { Ints } from '../common/ints';
import { failure, isLeftmost, longestOutput } from './links';
import { depth, firstPattern, NO_PATTERN, nextPattern } from './trie';

/** Where the listing stands: the next output, and the state and pattern in the one before it. */
let nextOutput = 0;
let state = 0;
let pattern = NO_PATTERN;

export function restartListing(): void {
  nextOutput = 1;
  state = 0;
  pattern = NO_PATTERN;
}

/**
 * Writes the pattern, start and end of the next matches, by end and then by start, to at most
 * `room` entries. Gives how many it filled, which is 0 once `outputs` is used up to `last`.
 */
export function listMatches(outputs: Ints, last: i32, matches: Ints, room: i32): i32 {
  let filled = 0;
  for (; filled < room; filled += 3) {
    if (pattern === NO_PATTERN) {
      state = longestOutput[failure[state]];
      if (state === 0) {
        if (nextOutput === last) break;
        state = outputs[nextOutput + 1];
        nextOutput += 2;
      }
      pattern = firstPattern[state];
    }
    const end = outputs[nextOutput - 2];
    matches[filled] = pattern;
    matches[filled + 1] = end - depth[state];
    matches[filled + 2] = end;
    pattern = isLeftmost ? NO_PATTERN : nextPattern[pattern];
  }
  return filled;
}
