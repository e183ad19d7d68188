// The Burrows-Wheeler transform (1994), and Ferragina and Manzini's search in it (2000).
import type { Span } from 'suffixkit';
import { bucketStarts } from './induced-sort.js';

/** The rows `from` start with the pattern after `index`, and the rows `to` with that symbol too. */
export interface BackwardStep {
  index: number;
  from: Span;
  to: Span;
  /** How many symbols of the text are less than this one. */
  less: number;
}

/** The symbol before each suffix, in sorted order. The text ends with its only 0. */
export function burrowsWheeler(text: number[], suffixes: number[]): number[] {
  return suffixes.map((start) => text[(start + text.length - 1) % text.length]);
}

/** The rows that start with the pattern, from the transform alone. */
export function backwardSearch(
  last: number[],
  pattern: number[],
  onStep?: (step: BackwardStep) => void,
): Span {
  const starts = bucketStarts(last);
  // By symbol and row, how often the symbol stands above that row.
  const counts = new Map(pattern.map((symbol) => [symbol, [0]]));
  for (const [symbol, above] of counts) {
    for (const [row, held] of last.entries()) above.push(above[row] + Number(held === symbol));
  }
  let rows = { start: 0, end: last.length };
  for (let index = pattern.length - 1; index >= 0 && rows.start < rows.end; index--) {
    const less = starts[pattern[index]] ?? last.length;
    const above = counts.get(pattern[index]) as number[];
    const to = { start: less + above[rows.start], end: less + above[rows.end] };
    onStep?.({ index, from: rows, to, less });
    rows = to;
  }
  return rows;
}
