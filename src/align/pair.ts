// Two sequences, made ready to be compared character by character.
import { checkText, typeOfPattern } from '../match/matcher.js';
import { Alphabet } from '../match/symbol-map.js';
import { checkSequence, type Sequence, type Symbols } from '../text/sequence.js';

/** The most table cells that the bit-parallel methods will take on: about a million squared. */
export const MAX_BIT_PARALLEL_CELLS: number = 2 ** 40;

/** The rows and columns of a table, in letters below `letterCount`. */
export interface LetterPair {
  rows: Symbols;
  columns: Symbols;
  letterCount: number;
}

export function checkPair(a: Sequence, b: Sequence): void {
  checkText('b', b, typeOfPattern(checkSequence('a', a)), 'a');
}

export function checkCells(rows: number, columns: number, limit: number): void {
  if (rows * columns <= limit) return;
  throw new RangeError(
    `a and b have ${rows} and ${columns} characters to compare, and the limit for the product is ${limit}`,
  );
}

/**
 * Cuts off the common start and end, which change neither the edit distance nor what the longest
 * common subsequence has between them, and numbers the symbols of the rest densely.
 */
export function trimToLetters(a: Symbols, b: Symbols): LetterPair & { prefix: number } {
  const shorter = Math.min(a.length, b.length);
  let prefix = 0;
  while (prefix < shorter && a[prefix] === b[prefix]) prefix++;
  let suffix = 0;
  while (prefix + suffix < shorter && a[a.length - 1 - suffix] === b[b.length - 1 - suffix]) {
    suffix++;
  }
  const rows = a.subarray(prefix, a.length - suffix);
  const columns = b.subarray(prefix, b.length - suffix);
  if (a.BYTES_PER_ELEMENT === 1 && b.BYTES_PER_ELEMENT === 1) {
    return { rows, columns, letterCount: 256, prefix };
  }
  const alphabet = new Alphabet();
  return {
    rows: alphabet.addAll(rows),
    columns: alphabet.translate(columns),
    letterCount: alphabet.size,
    prefix,
  };
}

/** The range `[start, end)` of a sequence, backwards, out of its reversed copy. */
export function mirror(reversedCopy: Symbols, start: number, end: number): Symbols {
  return reversedCopy.subarray(reversedCopy.length - end, reversedCopy.length - start);
}
