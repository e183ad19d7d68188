// A best global alignment in linear space: Hirschberg's halving, as Myers and Miller extended it
// to affine gaps. Scores from above and from below meet at the middle row and show where a best
// path crosses it; the two smaller tables are then solved alike, to a depth of log2(rows).
import { reversed, type Span, type Symbols } from '../text/sequence.js';
import { mirror } from './pair.js';
import { ScoreRow } from './score-row.js';
import type { Scoring } from './scoring.js';

/** A run of one kind of step: a pair of characters, a row's alone, or a column's alone. */
export interface Run {
  step: 'pair' | 'down' | 'across';
  length: number;
}

export class Hirschberg {
  readonly #scoring: Scoring;
  readonly #forward: ScoreRow;
  readonly #backward: ScoreRow;
  readonly #reversedRows: Symbols;
  readonly #reversedColumns: Symbols;
  #runs: Run[] = [];

  constructor(scoring: Scoring) {
    this.#scoring = scoring;
    this.#forward = new ScoreRow(scoring);
    this.#backward = new ScoreRow(scoring);
    this.#reversedRows = reversed(scoring.rows);
    this.#reversedColumns = reversed(scoring.columns);
  }

  /** A best path through this part of the table. It looks at each cell about twice. */
  trace(rows: Span, columns: Span): Run[] {
    const { gapOpen } = this.#scoring;
    this.#runs = [];
    this.#solve(rows, columns, gapOpen, gapOpen);
    return this.#runs;
  }

  /** A gap that goes down from the first cell opens at `topOpen`, and one into the last at `bottomOpen`. */
  #solve(rows: Span, columns: Span, topOpen: number, bottomOpen: number): void {
    const height = rows.end - rows.start;
    const width = columns.end - columns.start;
    if (height === 0 || width === 0) {
      this.#add('down', height);
      this.#add('across', width);
    } else if (height === 1) this.#solveRow(rows.start, columns, topOpen, bottomOpen);
    else this.#halve(rows, columns, topOpen, bottomOpen);
  }

  #halve(rows: Span, columns: Span, topOpen: number, bottomOpen: number): void {
    const scoring = this.#scoring;
    const middle = (rows.start + rows.end) >>> 1;
    this.#forward.sweep(
      scoring.rows.subarray(rows.start, middle),
      scoring.columns.subarray(columns.start, columns.end),
      'corner',
      topOpen,
    );
    this.#backward.sweep(
      mirror(this.#reversedRows, middle, rows.end),
      mirror(this.#reversedColumns, columns.start, columns.end),
      'corner',
      bottomOpen,
    );
    const { offset, isInGap } = this.#findCrossing(columns.end - columns.start);
    // A gap through the middle row is opened here, once, and is free to go on in both halves.
    const margin = isInGap ? 1 : 0;
    const open = isInGap ? 0 : scoring.gapOpen;
    const left = { start: columns.start, end: columns.start + offset };
    const right = { start: left.end, end: columns.end };
    this.#solve({ start: rows.start, end: middle - margin }, left, topOpen, open);
    this.#add('down', 2 * margin);
    this.#solve({ start: middle + margin, end: rows.end }, right, open, bottomOpen);
  }

  #findCrossing(width: number): { offset: number; isInGap: boolean } {
    const [above, below] = [this.#forward, this.#backward];
    let found = { offset: 0, isInGap: false };
    let highest = Number.NEGATIVE_INFINITY;
    for (let offset = 0; offset <= width; offset++) {
      const plain = above.best[offset] + below.best[width - offset];
      const inGap = above.down[offset] + below.down[width - offset] - this.#scoring.gapOpen;
      if (plain <= highest && inGap <= highest) continue;
      highest = Math.max(plain, inGap);
      found = { offset, isInGap: inGap > plain };
    }
    return found;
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
    const last = this.#runs.at(-1);
    if (last?.step === step) last.length += length;
    else if (length > 0) this.#runs.push({ step, length });
  }
}
