// Grows the trie breadth first, handing each state's list of patterns on to its children.
import { Ints } from '../common/ints';

export const NO_PATTERN = -1;

export let firstChild = Ints.at(0);
export let letter = Ints.at(0);
export let firstPattern = Ints.at(0);
export let depth = Ints.at(0);
export let nextPattern = Ints.at(0);
let stateCount = 0;

/** While a state is split: the list of patterns for each next letter, and the letters in use. */
const HEADS = memory.data(1024);
const TAILS = memory.data(1024);
const USED = memory.data(1024);

/** Replaces each byte by its letter. */
export function translate(bytes: usize, length: i32, letterOf: Ints): void {
  for (let at = bytes; at < bytes + length; at++) store<u8>(at, letterOf[load<u8>(at)]);
}

/** Takes zeroed arrays, and starts a trie whose root lists all the patterns. */
export function setTrie(
  firstChildren: Ints,
  letters: Ints,
  depths: Ints,
  firstPatterns: Ints,
  nextPatterns: Ints,
  patternCount: i32,
): void {
  firstChild = firstChildren;
  letter = letters;
  depth = depths;
  firstPattern = firstPatterns;
  nextPattern = nextPatterns;
  stateCount = 1;
  for (let pattern = 1; pattern < patternCount; pattern++) nextPattern[pattern - 1] = pattern;
  nextPattern[patternCount - 1] = NO_PATTERN;
  memory.fill(HEADS, 0xff, 1024);
}

/** Patterns that end at the state go under letter 0. Gives the number of lists, in order in `USED`. */
function sortIntoLists(state: i32, spelling: usize, starts: Ints): i32 {
  const heads = Ints.at(HEADS);
  const tails = Ints.at(TAILS);
  const used = Ints.at(USED);
  const offset = depth[state];
  let usedCount = 0;
  for (let pattern = firstPattern[state]; pattern !== NO_PATTERN; ) {
    const at = starts[pattern] + offset;
    const next = at < starts[pattern + 1] ? i32(load<u8>(spelling + at)) : 0;
    if (heads[next] === NO_PATTERN) {
      heads[next] = pattern;
      let place = usedCount++;
      for (; place > 0 && used[place - 1] > next; place--) used[place] = used[place - 1];
      used[place] = next;
    } else nextPattern[tails[next]] = pattern;
    tails[next] = pattern;
    const following = nextPattern[pattern];
    nextPattern[pattern] = NO_PATTERN;
    pattern = following;
  }
  return usedCount;
}

/**
 * Splits the states in `[from, to)`, and gives the number of states so far.
 * Before: each lists every pattern that passes through it.
 * After: it lists those that end there, and its new children list the rest, still in order.
 */
export function splitStates(from: i32, to: i32, spelling: usize, starts: Ints): i32 {
  const heads = Ints.at(HEADS);
  for (let state = from; state < to; state++) {
    const usedCount = sortIntoLists(state, spelling, starts);
    firstPattern[state] = NO_PATTERN;
    firstChild[state] = stateCount;
    for (let place = 0; place < usedCount; place++) {
      const next = Ints.at(USED)[place];
      const owner = next === 0 ? state : stateCount++;
      if (next !== 0) {
        letter[owner] = next;
        depth[owner] = depth[state] + 1;
      }
      firstPattern[owner] = heads[next];
      heads[next] = NO_PATTERN;
    }
  }
  firstChild[to] = stateCount;
  firstPattern[0] = NO_PATTERN;
  return stateCount;
}
