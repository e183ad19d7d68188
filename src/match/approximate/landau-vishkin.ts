// Landau and Vishkin's method (1989): the pattern and the text share one suffix array, so each run
// of agreeing symbols is jumped in constant time, and a diagonal costs one jump per error.
import { CommonExtensions } from '../../arrays/common-extensions.js';
import { allocateSymbols, widthFor } from '../../text/sequence.js';
import type { Alphabet } from '../symbol-map.js';
import { type DiagonalTable, walkDiagonals } from './diagonals.js';
import { chooseLeaders } from './leaders.js';
import type { StartFinder } from './start-finder.js';
import type { Tolerance } from './tolerance.js';

/** Hamming distance never leaves its diagonal. */
function jumpMismatches(
  table: DiagonalTable,
  most: number,
  report: (end: number, errors: number) => void,
): void {
  const { patternLength, textLength } = table;
  for (let start = 0; start + patternLength <= textLength; start++) {
    for (let errors = 0, row = 0; errors <= most; errors++, row++) {
      row += table.extend(row, start + row, patternLength - row);
      if (row < patternLength) continue;
      report(start + patternLength, errors);
      break;
    }
  }
}

/** Edit or Hamming distance in O(kn). Any two sets of `pattern` must be equal or disjoint. */
export function landauVishkin(
  pattern: readonly (readonly number[])[],
  alphabet: Alphabet,
  { indels, most }: Tolerance,
): StartFinder {
  const patternLength = pattern.length;
  const width = widthFor(alphabet.size);
  const { leaders, spelling } = chooseLeaders(pattern, alphabet);
  const backwards = spelling.reverse();

  return (letters, from, to, report) => {
    const textLength = to - from;
    const joined = allocateSymbols(width, patternLength + textLength);
    joined.set(backwards);
    for (let at = from; at < to; at++) joined[patternLength + to - 1 - at] = leaders[letters[at]];
    const extensions = new CommonExtensions(joined);
    const extend = (row: number, column: number, limit: number): number =>
      Math.min(extensions.lce(row, patternLength + column), limit);
    const fewest = new Int32Array(textLength + 1).fill(-1);
    const search = indels ? walkDiagonals : jumpMismatches;
    search({ patternLength, textLength, lastStart: textLength, extend }, most, (end, errors) => {
      fewest[end] = errors;
    });
    for (let end = 1; end <= textLength; end++) if (fewest[end] >= 0) report(to - end, fewest[end]);
  };
}
