// The failure and output links, and the table of moves for the shallow states.
import { Ints } from '../common/ints';
import { firstChild, firstPattern, letter, NO_PATTERN } from './trie';

/** Set in a move to a state that has an output, or no row. */
export const STOP = 0x8000;

export let longestOutput = Ints.at(0);
export let moves: usize = 0;
export let rowCount = 0;
export let rowLength = 0;
export let failure = Ints.at(0);
export let isLeftmost = false;

/** Takes zeroed arrays. There is at least the root's row. */
export function setLinks(
  failures: Ints,
  outputs: Ints,
  table: usize,
  rows: i32,
  size: i32,
  leftmost: bool,
): void {
  isLeftmost = leftmost;
  failure = failures;
  longestOutput = outputs;
  moves = table;
  rowCount = rows;
  rowLength = size;
}

/** The state after reading a letter. */
export function follow(from: i32, wanted: i32): i32 {
  let state = from;
  while (true) {
    if (state < rowCount) {
      const move = i32(load<u16>(moves + ((state * rowLength + wanted) << 1))) & ~STOP;
      if (move < rowCount) return move;
    }
    for (let low = firstChild[state], high = firstChild[state + 1]; low < high; ) {
      const middle = (low + high) >> 1;
      const found = letter[middle];
      if (found === wanted) return middle;
      if (found < wanted) low = middle + 1;
      else high = middle;
    }
    state = failure[state];
  }
}

/** Links the children of the states in `[from, to)`. All earlier states are complete. */
export function linkStates(from: i32, to: i32): void {
  const rowBytes = rowLength << 1;
  for (let state = from; state < to; state++) {
    const row = moves + state * rowBytes;
    const fallback = failure[state];
    if (state < rowCount) memory.copy(row, moves + fallback * rowBytes, rowBytes);
    for (let child = firstChild[state], end = firstChild[state + 1]; child < end; child++) {
      const isPattern = firstPattern[child] !== NO_PATTERN;
      const suffix = state === 0 || (isPattern && isLeftmost) ? 0 : follow(fallback, letter[child]);
      const output = isPattern ? child : longestOutput[suffix];
      failure[child] = suffix;
      longestOutput[child] = output;
      if (state >= rowCount) continue;
      const stop = output !== 0 || child >= rowCount ? STOP : 0;
      store<u16>(row + (letter[child] << 1), min(child, rowCount) | stop);
    }
  }
}
