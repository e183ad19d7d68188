// Prefix doubling (Karp, Miller and Rosenberg, 1972) over cyclic shifts: a shift of 2h symbols is a
// pair of shifts of h symbols, and the pairs are ordered by one counting sort. O(n log n) time.
import type { Symbols } from '../../text/sequence.js';
import { type RoundStep, roundStep } from '../steps.js';
import { rankSymbols } from './rank-symbols.js';

/** Stable counting sort of `positions` by class, into `order`. */
function sortByClass(
  positions: Int32Array,
  classes: Int32Array,
  starts: Int32Array,
  order: Int32Array,
): void {
  const { length } = positions;
  starts.fill(0);
  for (let position = 0; position < length; position++) starts[classes[position] + 1]++;
  for (let name = 1; name < starts.length; name++) starts[name] += starts[name - 1];
  for (let index = 0; index < length; index++) {
    order[starts[classes[positions[index]]]++] = positions[index];
  }
}

/** Numbers the distinct pairs of classes `half` apart, from 0, and returns how many there are. */
function namePairs(order: Int32Array, classes: Int32Array, half: number, to: Int32Array): number {
  const { length } = order;
  let count = 0;
  for (let rank = 0, lastFirst = -1, lastSecond = -1; rank < length; rank++) {
    const position = order[rank];
    const first = classes[position];
    const second = classes[position + half - (position + half < length ? 0 : length)];
    if (first !== lastFirst || second !== lastSecond) count++;
    to[position] = count - 1;
    lastFirst = first;
    lastSecond = second;
  }
  return count;
}

/** `text` holds every value below `distinct`, and is overwritten. Equal shifts go by position. */
function sortShifts(
  text: Int32Array,
  distinct: number,
  onStep?: (step: RoundStep) => void,
): Int32Array {
  const { length } = text;
  const order = new Int32Array(length);
  const starts = new Int32Array(length + 1);
  let classes = text;
  let spare: Int32Array = new Int32Array(length);
  let count = distinct;
  const sortInTextOrder = (): void => {
    for (let position = 0; position < length; position++) spare[position] = position;
    sortByClass(spare, classes, starts.subarray(0, count + 1), order);
  };
  sortInTextOrder();
  onStep?.(roundStep(1, order, classes));
  for (let half = 1; half < length && count < length; half *= 2) {
    // Stepping back from shifts that are in order gives pairs in the order of their second halves.
    for (let rank = 0; rank < length; rank++) {
      spare[rank] = order[rank] - half + (order[rank] < half ? length : 0);
    }
    sortByClass(spare, classes, starts.subarray(0, count + 1), order);
    count = namePairs(order, classes, half, spare);
    [classes, spare] = [spare, classes];
    onStep?.(roundStep(2 * half, order, classes));
  }
  if (count < length) sortInTextOrder();
  return order;
}

/** The starts of the rotations, in order. */
export function doubleRotations(symbols: Symbols, onStep?: (step: RoundStep) => void): Int32Array {
  const text = new Int32Array(symbols.length);
  const distinct = rankSymbols(symbols, text);
  for (let position = 0; position < text.length; position++) text[position]--;
  return sortShifts(text, distinct, onStep);
}

/** The suffix array: behind a least end mark, shifts sort as suffixes do. */
export function doubling(symbols: Symbols, onStep?: (step: RoundStep) => void): Int32Array {
  const text = new Int32Array(symbols.length + 1);
  return sortShifts(text, rankSymbols(symbols, text) + 1, onStep).slice(1);
}
