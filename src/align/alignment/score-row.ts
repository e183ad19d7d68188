// Alignment by dynamic programming: global (Needleman and Wunsch, 1970) and local (Smith and
// Waterman, 1981), with affine gaps (Gotoh, 1982). A cell's best score follows from its three
// neighbours. Gotoh also keeps the best that ends in a gap, so a gap of any length costs O(1) a
// cell.
import type { Symbols } from '../../text/sequence.js';
import type { Scoring } from './scoring.js';

export const UNREACHABLE: number = Number.NEGATIVE_INFINITY;

/** Where an alignment may begin: at the first cell, anywhere in the first row, or anywhere. */
export type Origin = 'corner' | 'top' | 'anywhere';

/** A cell of the table, after `row` characters of one sequence and `column` of the other. */
export interface Cell {
  row: number;
  column: number;
  score: number;
}

/** One row of Gotoh's table for affine gaps, moved down the table in place. */
export class ScoreRow {
  /** The best score of each cell. */
  readonly best: Float64Array;
  /** The same, among the alignments that end with a step down: a row's character against a gap. */
  readonly down: Float64Array;
  readonly #scoring: Scoring;
  /** What a gap along the row starts from, after the last cell that was computed. */
  #across = 0;

  constructor(scoring: Scoring) {
    this.#scoring = scoring;
    this.best = new Float64Array(scoring.columns.length + 1);
    this.down = new Float64Array(scoring.columns.length + 1);
  }

  /**
   * Computes the last row in O(rows × columns), and gives the first best cell of the whole table.
   * A gap that goes down from the corner opens at `cornerOpen`. Stops early at a score of `enough`.
   */
  sweep(
    rows: Symbols,
    columns: Symbols,
    origin: Origin,
    cornerOpen: number = this.#scoring.gapOpen,
    enough: number = Number.POSITIVE_INFINITY,
  ): Cell {
    const scoring = this.#scoring;
    for (let column = 0; column <= columns.length; column++) {
      this.best[column] = origin === 'corner' ? scoring.gap(column) : 0;
      this.down[column] = UNREACHABLE;
    }
    const floor = origin === 'anywhere' ? 0 : UNREACHABLE;
    let peak: Cell = { row: 0, column: 0, score: 0 };
    for (let row = 1; row <= rows.length && peak.score < enough; row++) {
      const edge = Math.max(cornerOpen + row * scoring.gapExtend, floor);
      const scores = scoring.against(rows[row - 1], columns);
      const score = this.#advance(scores, columns, 0, edge, floor);
      if (score > peak.score) peak = { row, column: this.best.indexOf(score), score };
    }
    return peak;
  }

  /**
   * As `sweep` from the corner, but each row keeps only the stretch from its first cell that
   * `isLive` to its last; the others are unreachable. Gives the number of rows that had any.
   */
  sweepBand(
    rows: Symbols,
    columns: Symbols,
    cornerOpen: number,
    isLive: (row: number, column: number, score: number) => boolean,
  ): number {
    const { best, down } = this;
    const { gapOpen, gapExtend } = this.#scoring;
    best.fill(UNREACHABLE, 0, columns.length + 1)[0] = 0;
    down.fill(UNREACHABLE, 0, columns.length + 1);
    let [left, right] = [0, 0];
    this.#across = gapOpen;
    for (let row = 0; row <= rows.length; row++) {
      if (row > 0) {
        right = Math.min(right + 1, columns.length);
        const edge =
          left === 0
            ? cornerOpen + row * gapExtend
            : Math.max(best[left] + gapOpen, down[left]) + gapExtend;
        const band = columns.subarray(left, right);
        this.#advance(this.#scoring.against(rows[row - 1], band), band, left, edge, UNREACHABLE);
      }
      // Further right, nothing above is live, so only a gap along the row leads on.
      let across = this.#across + gapExtend;
      for (; right < columns.length && isLive(row, right + 1, across); across += gapExtend) {
        best[++right] = across;
      }
      for (; !isLive(row, left, best[left]); left++) {
        best[left] = down[left] = UNREACHABLE;
        if (left === right) return row;
      }
      for (; !isLive(row, right, best[right]); right--) best[right] = down[right] = UNREACHABLE;
    }
    return rows.length + 1;
  }

  /** The first best column of the row, up to `lastColumn`. */
  bestColumn(lastColumn: number): number {
    let found = 0;
    for (let column = 1; column <= lastColumn; column++) {
      if (this.best[column] > this.best[found]) found = column;
    }
    return found;
  }

  /** Moves the cells from `left` on down one row, the first to `edge`. Gives the highest score. */
  #advance(
    scores: Float64Array,
    columns: Symbols,
    left: number,
    edge: number,
    floor: number,
  ): number {
    const { best, down } = this;
    const { gapOpen, gapExtend } = this.#scoring;
    let diagonal = best[left];
    let across = edge + gapOpen;
    let highest = edge;
    best[left] = edge;
    down[left] = edge;
    for (let at = 0; at < columns.length; at++) {
      const column = left + at + 1;
      const above = best[column];
      let vertical = above + gapOpen;
      if (down[column] > vertical) vertical = down[column];
      vertical += gapExtend;
      let score = diagonal + scores[columns[at]];
      across += gapExtend;
      if (vertical > score) score = vertical;
      if (across > score) score = across;
      if (floor > score) score = floor;
      if (score + gapOpen > across) across = score + gapOpen;
      if (score > highest) highest = score;
      down[column] = vertical;
      best[column] = score;
      diagonal = above;
    }
    this.#across = across;
    return highest;
  }
}
