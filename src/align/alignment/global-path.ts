// A best global path, at a cost that follows the distance (Ukkonen, 1985). An attempt looks only at
// the paths that fall short of the highest conceivable score by at most some slack. If it finds
// one, that one is best; if not, the slack grows. Each attempt takes the cheaper of two methods.
import type { Span } from '../../text/sequence.js';
import { checkCells } from '../pair.js';
import { Hirschberg } from './hirschberg.js';
import type { Attempt, Run } from './path.js';
import { ScoreBound } from './score-bound.js';
import type { Scoring } from './scoring.js';
import { countMissingSeeds, SEED_LENGTH, type SeedCounts } from './shared-seeds.js';
import { Wavefront } from './wavefront.js';
import { wavefrontCosts } from './wavefront-costs.js';

/** The whole table of two sequences of 100,000 characters, which takes a few minutes. */
export const MAX_ALIGN_CELLS = 1e10;

/** The sizes at which the methods change. Tests lower them. */
export interface Thresholds {
  /** A table of up to this many cells is filled whole. */
  wholeTable: number;
  /** One of up to this many is left to the band, which breaks ties as the whole table does. */
  bandOnly: number;
  /** The first slack, in characters of a gap. */
  firstSlack: number;
  limit: number;
}

const THRESHOLDS: Thresholds = {
  wholeTable: 2 ** 16,
  bandOnly: 2 ** 22,
  firstSlack: 32,
  limit: MAX_ALIGN_CELLS,
};

/** An attempt that fills this many cells has seen enough to judge the pace by. */
const TELLING_CELLS = 1e6;

interface Method {
  cellsFor(slack: number): number;
  attempt(slack: number): Attempt;
}

class GlobalSearch {
  readonly #scoring: Scoring;
  readonly #rows: Span;
  readonly #columns: Span;
  readonly #height: number;
  readonly #width: number;
  readonly #thresholds: Thresholds;
  readonly #bound: ScoreBound;
  readonly #methods: Method[];
  #seeds: SeedCounts | undefined;

  constructor(scoring: Scoring, rows: Span, columns: Span, thresholds: Thresholds) {
    this.#scoring = scoring;
    this.#rows = rows;
    this.#columns = columns;
    this.#height = rows.end - rows.start;
    this.#width = columns.end - columns.start;
    this.#thresholds = thresholds;
    if (scoring.surveySize > thresholds.limit)
      checkCells(this.#height, this.#width, thresholds.limit);
    this.#bound = new ScoreBound(scoring);
    this.#methods = [this.#band(), ...this.#wavefront()];
  }

  run(): Run[] {
    const { gapCost } = this.#bound;
    const { firstSlack, limit } = this.#thresholds;
    // Where gaps grow for free, a best path may stray any distance.
    let slack = gapCost > 0 ? firstSlack * gapCost - this.#scoring.gapOpen : Infinity;
    if (gapCost <= 0) checkCells(this.#height, this.#width, limit);
    if (this.#cellsFor(slack) > limit) this.#refuse();
    for (let isLast = false; ; ) {
      const found = this.#cheapest(slack).attempt(slack);
      if (typeof found !== 'number') return found;
      if (isLast) this.#refuse();
      const share = Math.max(found, 1 / this.#height);
      if (this.#cellsFor(slack) > TELLING_CELLS) this.#checkForecast(slack, share);
      let next = slack * Math.min(Math.max(1.1 / share, 1.5), 8);
      while (this.#cellsFor(next) > limit) {
        next *= 0.95;
        isLast = true;
        if (next <= slack) this.#refuse();
      }
      slack = next;
    }
  }

  #band(): Method {
    const [height, width] = [this.#height, this.#width];
    let hirschberg: Hirschberg | undefined;
    return {
      cellsFor: (slack: number): number => {
        const diagonals = Math.abs(width - height) + slack / this.#bound.gapCost;
        return Math.min(height, width) * Math.min(diagonals, Math.max(height, width));
      },
      attempt: (slack: number): Attempt => {
        hirschberg ??= new Hirschberg(this.#scoring, this.#bound);
        return hirschberg.attempt(this.#rows, this.#columns, slack);
      },
    };
  }

  #wavefront(): Method[] {
    const { a, b, gapOpen, gapExtend } = this.#scoring;
    const { uniform } = this.#bound;
    const { bandOnly, limit } = this.#thresholds;
    const cells = this.#height * this.#width;
    const costs = cells > bandOnly && uniform && wavefrontCosts(uniform, gapOpen, gapExtend);
    if (!costs) return [];
    const rows = a.subarray(this.#rows.start, this.#rows.end);
    const columns = b.subarray(this.#columns.start, this.#columns.end);
    const checkWork = (words: number): void => {
      if (words > limit && cells > limit) this.#refuse();
    };
    return [new Wavefront(rows, columns, costs, checkWork)];
  }

  #cheapest(slack: number): Method {
    return this.#methods.reduce((best, method) =>
      method.cellsFor(slack) < best.cellsFor(slack) ? method : best,
    );
  }

  #cellsFor(slack: number): number {
    return this.#cheapest(slack).cellsFor(slack);
  }

  /**
   * Refuses a hopeless pair now, not after minutes. Each missing seed takes an edit, and
   * unrelated stretches are expected to use up slack no faster than the rows so far did.
   */
  #checkForecast(slack: number, share: number): void {
    const { limit } = this.#thresholds;
    if (this.#height * this.#width <= limit) return;
    const { a, b, gapOpen } = this.#scoring;
    const { gapCost, mismatchCost } = this.#bound;
    this.#seeds ??= countMissingSeeds(a, b);
    // One gap can spoil two seeds with two characters, and each further one with its length.
    const perSeed = Math.min(mismatchCost, gapCost - gapOpen / 2, SEED_LENGTH * gapCost);
    const certain = this.#seeds.missing * perSeed;
    const expected = (this.#seeds.unrelated * slack) / (share * this.#height);
    const needed = Math.max(certain, expected) - Math.abs(this.#width - this.#height) * gapCost;
    if (needed > slack && this.#cellsFor(needed) > limit) this.#refuse();
  }

  #refuse(): never {
    throw new RangeError(
      `a and b have ${this.#height} and ${this.#width} characters and are too far apart to align within ${this.#thresholds.limit} cells, which is the limit for the product of their lengths unless they are alike; align them in parts`,
    );
  }
}

/** A best path through this rectangle of the table. It throws if that would pass the limit. */
export function globalPath(
  scoring: Scoring,
  rows: Span,
  columns: Span,
  thresholds: Thresholds = THRESHOLDS,
): Run[] {
  const [height, width] = [rows.end - rows.start, columns.end - columns.start];
  if (height < 2 || height * width <= thresholds.wholeTable) {
    return new Hirschberg(scoring).attempt(rows, columns, Infinity) as Run[];
  }
  return new GlobalSearch(scoring, rows, columns, thresholds).run();
}
