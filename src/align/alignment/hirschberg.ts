// A best global alignment in linear space: Hirschberg's halving (1975), as Myers and Miller (1988)
// extended it to affine gaps. Scores from above and from below meet at the middle row and show where
// a best path crosses it; the two smaller tables are then solved alike, to a depth of log2(rows).
//
// Given a score that the best path is sure to reach, a sweep drops the cells from which it is out of
// reach. What is left is a band as wide as the distance. Each crossing tells the halves their scores.
import { reversed, type Span, type Symbols } from '../../text/sequence.js';
import { mirror } from '../pair.js';
import { type Attempt, addRun, type Run } from './path.js';
import type { ScoreBound } from './score-bound.js';
import { ScoreRow, UNREACHABLE } from './score-row.js';
import type { Scoring } from './scoring.js';

/** A rectangle of the table, still to be aligned. */
interface Rectangle {
  rows: Span;
  columns: Span;
  /** What a gap that goes down from the first cell opens at, and one into the last. */
  topOpen: number;
  bottomOpen: number;
  /** Paths that score less are of no interest. */
  least: number;
}

interface Crossing {
  /** From the rectangle's first column. */
  offset: number;
  isInGap: boolean;
  score: number;
}

export class Hirschberg {
  readonly #scoring: Scoring;
  readonly #bound: ScoreBound | undefined;
  readonly #forward: ScoreRow;
  readonly #backward: ScoreRow;
  readonly #reversedRows: Symbols;
  readonly #reversedColumns: Symbols;
  #path: Run[] = [];

  /** With no bound, it fills the whole table. */
  constructor(scoring: Scoring, bound?: ScoreBound) {
    this.#scoring = scoring;
    this.#bound = bound;
    this.#forward = new ScoreRow(scoring);
    this.#backward = new ScoreRow(scoring);
    this.#reversedRows = reversed(scoring.rows);
    this.#reversedColumns = reversed(scoring.columns);
  }

  /** Looks for a path within `slack` of the bound. It looks at each cell of the band about twice. */
  attempt(rows: Span, columns: Span, slack: number): Attempt {
    const { gapOpen } = this.#scoring;
    const highest = this.#bound?.highest(rows.start, rows.end, columns.start, columns.end) ?? 0;
    const rectangle = {
      rows,
      columns,
      topOpen: gapOpen,
      bottomOpen: gapOpen,
      least: highest - slack,
    };
    this.#path = [];
    if (slack === Infinity) this.#solve(rectangle);
    else {
      const share = this.#sweep(rectangle);
      if (share < 1) return share;
      const crossing = this.#findCrossing(columns.end - columns.start);
      if (crossing.score < rectangle.least)
        return Math.max(slack / (highest - crossing.score), 0.5);
      this.#split(rectangle, crossing);
    }
    return this.#path;
  }

  #solve(rectangle: Rectangle): void {
    const { rows, columns } = rectangle;
    const height = rows.end - rows.start;
    const width = columns.end - columns.start;
    if (height === 0 || width === 0) {
      this.#add('down', height);
      this.#add('across', width);
    } else if (height === 1)
      this.#solveRow(rows.start, columns, rectangle.topOpen, rectangle.bottomOpen);
    else {
      this.#sweep(rectangle);
      this.#split(rectangle, this.#findCrossing(width));
    }
  }

  /** Brings both rows to the middle and gives 1, or the share of the rows after which one died out. */
  #sweep({ rows, columns, topOpen, bottomOpen, least }: Rectangle): number {
    const middle = (rows.start + rows.end) >>> 1;
    const above = this.#scoring.rows.subarray(rows.start, middle);
    const below = mirror(this.#reversedRows, middle, rows.end);
    const rightwards = this.#scoring.columns.subarray(columns.start, columns.end);
    const leftwards = mirror(this.#reversedColumns, columns.start, columns.end);
    const bound = this.#bound;
    if (!bound || least === UNREACHABLE) {
      this.#forward.sweep(above, rightwards, 'corner', topOpen);
      this.#backward.sweep(below, leftwards, 'corner', bottomOpen);
      return 1;
    }
    // A sweep pays to open a gap that is free from the other end.
    const floor = bound.justBelow(least + this.#scoring.gapOpen - Math.max(topOpen, bottomOpen));
    const [top, bottom, left, right] = [rows.start, rows.end, columns.start, columns.end];
    const down = this.#forward.sweepBand(
      above,
      rightwards,
      topOpen,
      (row, column, score) =>
        score + bound.highest(top + row, bottom, left + column, right) >= floor,
    );
    if (down <= above.length) return down / (bottom - top + 1);
    const up = this.#backward.sweepBand(
      below,
      leftwards,
      bottomOpen,
      (row, column, score) =>
        score + bound.highest(top, bottom - row, left, right - column) >= floor,
    );
    return up <= below.length ? up / (bottom - top + 1) : 1;
  }

  #findCrossing(width: number): Crossing {
    const [above, below] = [this.#forward, this.#backward];
    let found = { offset: 0, isInGap: false, score: UNREACHABLE };
    for (let offset = 0; offset <= width; offset++) {
      const plain = above.best[offset] + below.best[width - offset];
      const inGap = above.down[offset] + below.down[width - offset] - this.#scoring.gapOpen;
      if (plain <= found.score && inGap <= found.score) continue;
      found = { offset, isInGap: inGap > plain, score: Math.max(plain, inGap) };
    }
    return found;
  }

  #split({ rows, columns, topOpen, bottomOpen }: Rectangle, { offset, isInGap }: Crossing): void {
    const middle = (rows.start + rows.end) >>> 1;
    const column = columns.start + offset;
    // A gap through the middle row is opened here, once, and is free to go on in both halves.
    const margin = isInGap ? 1 : 0;
    const open = isInGap ? 0 : this.#scoring.gapOpen;
    const scores = isInGap ? 'down' : 'best';
    const upper = {
      rows: { start: rows.start, end: middle - margin },
      columns: { start: columns.start, end: column },
      topOpen,
      bottomOpen: open,
      least: this.#forward[scores][offset],
    };
    const lower = {
      rows: { start: middle + margin, end: rows.end },
      columns: { start: column, end: columns.end },
      topOpen: open,
      bottomOpen,
      least: this.#backward[scores][columns.end - column],
    };
    this.#solve(upper);
    this.#add('down', 2 * margin);
    this.#solve(lower);
  }

  /** The row's character either pairs with one column, or joins the cheaper of the gaps at the ends. */
  #solveRow(row: number, span: Span, topOpen: number, bottomOpen: number): void {
    const scoring = this.#scoring;
    const columns = scoring.columns.subarray(span.start, span.end);
    const scores = scoring.against(scoring.rows[row], columns);
    let highest = Math.max(topOpen, bottomOpen) + scoring.gapExtend + scoring.gap(columns.length);
    let partner = -1;
    for (let at = columns.length - 1; at >= 0; at--) {
      const score = scoring.gap(at) + scores[columns[at]] + scoring.gap(columns.length - 1 - at);
      if (score < highest) continue;
      highest = score;
      partner = at;
    }
    if (partner >= 0) {
      this.#add('across', partner);
      this.#add('pair', 1);
    } else if (topOpen >= bottomOpen) this.#add('down', 1);
    this.#add('across', columns.length - 1 - partner);
    if (partner < 0 && topOpen < bottomOpen) this.#add('down', 1);
  }

  #add(step: Run['step'], length: number): void {
    addRun(this.#path, step, length);
  }
}
