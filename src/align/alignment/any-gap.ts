// Alignment with any gap weight (Waterman, Smith and Beyer, 1976). With no rule for how the weight
// grows, each cell tries every length of gap that could end there: O(mn(m + n)) time, O(mn) space.
//
// A gap is a whole run of steps one way, so one may not follow another in the same direction.
// Otherwise a weight that grows faster than the length would be dodged by cutting the gap up.
import type { Span } from '../../text/sequence.js';
import { addRun, type Run } from './path.js';
import { type Origin, UNREACHABLE } from './score-row.js';
import type { Scoring } from './scoring.js';

/** Two sequences of about 2,150 characters, which take half a minute or so. */
const MAX_STEPS = 2e10;

export function checkAnyGapSize(m: number, n: number): void {
  if ((m + 1) * (n + 1) * (m + n) <= MAX_STEPS) return;
  throw new RangeError(
    `a and b have ${m} and ${n} characters, and with a gap function the limit for m × n × (m + n) is ${MAX_STEPS}; gapOpen and gapExtend take far longer sequences`,
  );
}

/** The best score of a gap that ends at `line[end]` and starts at an earlier cell of the line. */
function bestGap(line: Float64Array, end: number, gaps: Float64Array): number {
  let best = UNREACHABLE;
  for (let start = 0; start < end; start++) {
    const score = line[start] + gaps[end - start];
    if (score > best) best = score;
  }
  return best;
}

class AnyGapTable {
  readonly #scoring: Scoring;
  readonly #origin: Origin;
  /** By length. */
  readonly #gaps: Float64Array;
  /** By row, then column: the best score of the paths that do not end with a step across. */
  readonly #beforeAcross: Float64Array[];
  /** By column, then row: the same for a step down. */
  readonly #beforeDown: Float64Array[];

  constructor(scoring: Scoring, origin: Origin) {
    const [height, width] = [scoring.rows.length + 1, scoring.columns.length + 1];
    const lines = (count: number, length: number): Float64Array[] =>
      Array.from({ length: count }, () => new Float64Array(length));
    this.#scoring = scoring;
    this.#origin = origin;
    this.#gaps = Float64Array.from({ length: Math.max(height, width) }, (_, k) => scoring.gap(k));
    this.#beforeAcross = lines(height, width);
    this.#beforeDown = lines(width, height);
    for (let row = 0; row < height; row++) {
      for (let column = 0; column < width; column++) {
        const fresh = this.#mayStart(row, column) ? 0 : UNREACHABLE;
        const plain = Math.max(this.#paired(row, column), fresh);
        this.#beforeAcross[row][column] = Math.max(plain, this.#down(row, column));
        this.#beforeDown[column][row] = Math.max(plain, this.#across(row, column));
      }
    }
  }

  best(row: number, column: number): number {
    return Math.max(this.#beforeAcross[row][column], this.#beforeDown[column][row]);
  }

  /** A best path to this cell. */
  trace(lastRow: number, lastColumn: number): { rows: Span; columns: Span; path: Run[] } {
    const path: Run[] = [];
    let [row, column, score] = [lastRow, lastColumn, this.best(lastRow, lastColumn)];
    const gapStart = (line: Float64Array, end: number): number =>
      line.findLastIndex((before, at) => at < end && before + this.#gaps[end - at] === score);
    while (score !== 0 || !this.#mayStart(row, column)) {
      if (score === this.#paired(row, column)) {
        addRun(path, 'pair', 1);
        score = this.best(--row, --column);
      } else if (path.at(-1)?.step !== 'down' && score === this.#down(row, column)) {
        const start = gapStart(this.#beforeDown[column], row);
        addRun(path, 'down', row - start);
        [row, score] = [start, this.#beforeDown[column][start]];
      } else {
        const start = gapStart(this.#beforeAcross[row], column);
        addRun(path, 'across', column - start);
        [column, score] = [start, this.#beforeAcross[row][start]];
      }
    }
    const [rows, columns] = [
      { start: row, end: lastRow },
      { start: column, end: lastColumn },
    ];
    return { rows, columns, path: path.reverse() };
  }

  #mayStart(row: number, column: number): boolean {
    return this.#origin === 'anywhere' || (row === 0 && (column === 0 || this.#origin === 'top'));
  }

  #paired(row: number, column: number): number {
    if (row === 0 || column === 0) return UNREACHABLE;
    return this.best(row - 1, column - 1) + this.#scoring.pair(row - 1, column - 1);
  }

  #down(row: number, column: number): number {
    return bestGap(this.#beforeDown[column], row, this.#gaps);
  }

  #across(row: number, column: number): number {
    return bestGap(this.#beforeAcross[row], column, this.#gaps);
  }
}

/** A best path. It may end wherever it may start, with the table turned about. */
export function anyGapPath(
  scoring: Scoring,
  origin: Origin,
): { rows: Span; columns: Span; path: Run[] } {
  const table = new AnyGapTable(scoring, origin);
  const [height, width] = [scoring.rows.length, scoring.columns.length];
  const [top, left] = [origin === 'anywhere' ? 0 : height, origin === 'corner' ? width : 0];
  let end: [number, number] = [top, left];
  for (let row = top; row <= height; row++) {
    for (let column = left; column <= width; column++) {
      if (table.best(row, column) > table.best(...end)) end = [row, column];
    }
  }
  return table.trace(...end);
}
