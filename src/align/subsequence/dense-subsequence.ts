// A longest common subsequence in linear space: Hirschberg's halving (1975), over rows of the table
// that are computed with bit vectors (Allison and Dix, 1986; Hyyrö, 2004).
import { reversed, type Symbols } from '../../text/sequence.js';
import { type LetterPair, mirror } from '../pair.js';

/** Rows in a stripe. Two bits are spare, so that a sum and its carry fit a small integer. */
export const STRIPE = 30;
const FULL = 2 ** STRIPE - 1;

/** Sets `gains[j]` to 1 where column j lengthens the longest subsequence shared with all the rows. */
function lastRowGains(rows: Symbols, columns: Symbols, masks: Int32Array, gains: Uint8Array): void {
  gains.fill(0, 0, columns.length);
  for (let top = 0; top < rows.length; top += STRIPE) {
    const bottom = Math.min(top + STRIPE, rows.length);
    for (let row = top; row < bottom; row++) masks[rows[row]] |= 1 << (row - top);
    // A 0 bit marks a row at which this column's score rises. The carry is the gain along the edge.
    for (let column = 0, flat = FULL; column < columns.length; column++) {
      const matched = flat & masks[columns[column]];
      const sum = (flat + matched + gains[column]) | 0;
      gains[column] = sum >> STRIPE;
      flat = (sum | (flat ^ matched)) & FULL;
    }
    for (let row = top; row < bottom; row++) masks[rows[row]] = 0;
  }
}

/** The rows of a longest common subsequence, ascending. O(mn / 30) time. */
export function denseSubsequence({ rows, columns, letterCount }: LetterPair): number[] {
  const [reversedRows, reversedColumns] = [reversed(rows), reversed(columns)];
  const masks = new Int32Array(letterCount);
  const above = new Uint8Array(columns.length);
  const below = new Uint8Array(columns.length);
  const chosen: number[] = [];

  function solve(top: number, bottom: number, left: number, right: number): void {
    if (top === bottom || left === right) return;
    const part = columns.subarray(left, right);
    if (bottom - top === 1) {
      if (part.includes(rows[top])) chosen.push(top);
      return;
    }
    const middle = (top + bottom) >>> 1;
    lastRowGains(rows.subarray(top, middle), part, masks, above);
    lastRowGains(
      mirror(reversedRows, middle, bottom),
      mirror(reversedColumns, left, right),
      masks,
      below,
    );
    let crossing = left;
    for (let offset = 0, total = 0, highest = 0; offset < part.length; offset++) {
      total += above[offset] - below[part.length - 1 - offset];
      if (total <= highest) continue;
      highest = total;
      crossing = left + offset + 1;
    }
    solve(top, middle, left, crossing);
    solve(middle, bottom, crossing, right);
  }

  solve(0, rows.length, 0, columns.length);
  return chosen;
}
