import type { Symbols } from '../text/sequence.js';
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
      const score = this.#advance(scoring.against(rows[row - 1], columns), columns, edge, floor);
      if (score > peak.score) peak = { row, column: this.best.indexOf(score), score };
    }
    return peak;
  }

  /** The first best column of the row, up to `lastColumn`. */
  bestColumn(lastColumn: number): number {
    let found = 0;
    for (let column = 1; column <= lastColumn; column++) {
      if (this.best[column] > this.best[found]) found = column;
    }
    return found;
  }

  /** Moves down one row, whose first cell is `edge`, and gives its highest score. */
  #advance(scores: Float64Array, columns: Symbols, edge: number, floor: number): number {
    const { best, down } = this;
    const { gapOpen, gapExtend } = this.#scoring;
    let diagonal = best[0];
    let across = edge + gapOpen;
    let highest = edge;
    best[0] = edge;
    down[0] = edge;
    for (let column = 1; column <= columns.length; column++) {
      const above = best[column];
      let vertical = above + gapOpen;
      if (down[column] > vertical) vertical = down[column];
      vertical += gapExtend;
      let score = diagonal + scores[columns[column - 1]];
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
    return highest;
  }
}
