// A longest common subsequence as a longest increasing one (Hunt and Szymanski, 1977). List, row by
// row, the columns that match, each row's in descending order: an increasing subsequence of that
// list uses no row twice, so it is a common subsequence.
import { countBelow } from '../../arrays/bisect.js';
import type { LetterPair } from '../pair.js';

/** The number of pairs of a row and a column with the same letter. O(m + n). */
export function countMatchingPairs({ rows, columns, letterCount }: LetterPair): number {
  const counts = new Uint32Array(letterCount);
  for (let column = 0; column < columns.length; column++) counts[columns[column]]++;
  let pairs = 0;
  for (let row = 0; row < rows.length; row++) pairs += counts[rows[row]];
  return pairs;
}

/** The rows of a longest common subsequence, ascending. O(r log n) time and O(r) space for r pairs. */
export function sparseSubsequence(pair: LetterPair, pairCount: number): number[] {
  const { rows, columns, letterCount } = pair;
  const lastColumn = new Int32Array(letterCount).fill(-1);
  const earlierColumn = new Int32Array(columns.length);
  for (let column = 0; column < columns.length; column++) {
    earlierColumn[column] = lastColumn[columns[column]];
    lastColumn[columns[column]] = column;
  }
  // For each length: the least column at which an increasing subsequence ends, and its last link.
  const leastEnd = new Int32Array(Math.min(rows.length, columns.length));
  const lastLink = new Int32Array(leastEnd.length);
  const rowOfLink = new Int32Array(pairCount);
  const linkBefore = new Int32Array(pairCount);
  let longest = 0;
  for (let row = 0, links = 0; row < rows.length; row++) {
    for (let column = lastColumn[rows[row]]; column >= 0; column = earlierColumn[column]) {
      const length = countBelow(leastEnd, longest, column);
      if (length === longest) longest++;
      else if (leastEnd[length] === column) continue;
      leastEnd[length] = column;
      rowOfLink[links] = row;
      linkBefore[links] = length > 0 ? lastLink[length - 1] : -1;
      lastLink[length] = links++;
    }
  }
  const chosen: number[] = [];
  for (let link = longest > 0 ? lastLink[longest - 1] : -1; link >= 0; link = linkBefore[link]) {
    chosen.push(rowOfLink[link]);
  }
  return chosen.reverse();
}
