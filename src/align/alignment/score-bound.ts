// The most that any alignment can score, which turns scores into costs.
//
// Each character is credited with half of its best score against any other, so no pair scores more
// than its two credits. What an alignment falls short of all the credits is its cost: equal
// characters usually cost nothing, and every character of a gap costs something.
import type { Symbols } from '../../text/sequence.js';
import type { PairScores, Scoring } from './scoring.js';

function sumCredits(letters: Symbols, credits: Float64Array): Float64Array {
  const sums = new Float64Array(letters.length + 1);
  for (let at = 0; at < letters.length; at++) sums[at + 1] = sums[at] + credits[letters[at]];
  return sums;
}

export class ScoreBound {
  /** The least cost of one character of a gap. */
  readonly gapCost: number;
  /** No two different characters cost less as a pair. */
  readonly mismatchCost: number;
  /** Set if a pair's score depends only on whether its characters are equal. */
  readonly uniform: PairScores | undefined;
  readonly #rowSums: Float64Array;
  readonly #columnSums: Float64Array;
  /** No sum of credits is larger in size. */
  readonly #magnitude: number;

  /** O(m + n). With a matrix or a function, it also scores each pair of distinct characters. */
  constructor(scoring: Scoring) {
    const { rowBest, columnBest, bestMismatch, uniform } = scoring.survey();
    const [rowCredits, columnCredits] = [rowBest, columnBest].map((best) =>
      best.map((score) => Math.max(score, scoring.gapExtend) / 2),
    );
    let [least, most] = [Number.POSITIVE_INFINITY, 0];
    for (const credits of [rowCredits, columnCredits]) {
      for (const credit of credits.subarray(1)) {
        least = Math.min(least, credit);
        most = Math.max(most, Math.abs(credit));
      }
    }
    this.gapCost = least - scoring.gapExtend;
    this.mismatchCost = Math.max(2 * least - bestMismatch, 0);
    this.uniform = uniform;
    this.#rowSums = sumCredits(scoring.rows, rowCredits);
    this.#columnSums = sumCredits(scoring.columns, columnCredits);
    this.#magnitude = most * (scoring.rows.length + scoring.columns.length);
  }

  /** No path through this rectangle of the table scores more. It needs gaps to make up the lengths. */
  highest(top: number, bottom: number, left: number, right: number): number {
    const credits =
      this.#rowSums[bottom] - this.#rowSums[top] + this.#columnSums[right] - this.#columnSums[left];
    return credits - this.gapCost * Math.abs(bottom - top - (right - left));
  }

  /** A little less than `score`, so that rounding cannot put a path with that score below it. */
  justBelow(score: number): number {
    const additions = this.#rowSums.length + this.#columnSums.length;
    return score - (this.#magnitude + Math.abs(score)) * additions * 2 ** -50;
  }
}
