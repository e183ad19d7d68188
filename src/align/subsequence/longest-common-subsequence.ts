import { offsetOf, toCodePoints } from '../../text/code-points.js';
import {
  allocateSymbols,
  fromUnits,
  type Sequence,
  type Symbols,
  toElements,
  widthOf,
} from '../../text/sequence.js';
import {
  checkCells,
  checkPair,
  type LetterPair,
  MAX_BIT_PARALLEL_CELLS,
  trimToLetters,
} from '../pair.js';
import { denseSubsequence, STRIPE } from './dense-subsequence.js';
import { countMatchingPairs, sparseSubsequence } from './sparse-subsequence.js';

/** The sparse method takes up to 8 bytes for each pair of equal characters. */
const MAX_PAIRS = 2 ** 26;
/** One pair costs about as much as this many steps of a stripe. */
const STEPS_PER_PAIR = 8;

function chooseRows(pair: LetterPair): number[] {
  const { rows, columns } = pair;
  const pairCount = countMatchingPairs(pair);
  if (pairCount <= Math.min(MAX_PAIRS, (rows.length * columns.length) / STRIPE / STEPS_PER_PAIR)) {
    return sparseSubsequence(pair, pairCount);
  }
  checkCells(rows.length, columns.length, MAX_BIT_PARALLEL_CELLS);
  return denseSubsequence(pair);
}

/**
 * A longest sequence that both hold in order, perhaps with gaps. It has the type of `a`.
 * With r pairs of equal characters it takes O(r log n) time if they are few, as among the lines of
 * two files, and otherwise O(mn / 30) time and linear space.
 *
 * @example
 * longestCommonSubsequence('kitten', 'sitting'); // => 'ittn'
 */
export function longestCommonSubsequence(a: string, b: string): string;
export function longestCommonSubsequence(a: Symbols, b: Symbols): Symbols;
export function longestCommonSubsequence(a: Sequence, b: Sequence): Sequence {
  checkPair(a, b);
  const characters = toCodePoints(a);
  const pair = trimToLetters(characters.symbols, toCodePoints(b).symbols);
  const chosen = chooseRows(pair);
  const elements = characters.offsets ? toElements(a) : characters.symbols;
  const kept = allocateSymbols(widthOf(elements), elements.length);
  let length = 0;
  const keep = (start: number, end: number): void => {
    for (let at = offsetOf(characters, start); at < offsetOf(characters, end); at++) {
      kept[length++] = elements[at];
    }
  };
  keep(0, pair.prefix);
  for (const row of chosen) keep(pair.prefix + row, pair.prefix + row + 1);
  keep(pair.prefix + pair.rows.length, characters.symbols.length);
  return typeof a === 'string' ? fromUnits(kept.subarray(0, length)) : kept.slice(0, length);
}
