// The edit distance table, by Myers' bit vectors (1999), 64 rows at a time.
//
// Neighbouring cells differ by at most 1, so a column of 32 rows is two words: where the score
// rises and where it falls. A cell is live if its score, plus its distance from the last
// cell's diagonal, is within the bound. Each stripe covers only the columns that live cells of the
// row above it can reach (Ukkonen's band), so only one row is ever stored.
import { countBits } from '../arrays/bits.js';
import type { Symbols } from '../text/sequence.js';
import type { LetterPair } from './pair.js';

const RISE = 1;
const FALL = 2;
/** Two words at once, because the processor can overlap their chains of dependent steps. */
const STRIPE = 64;

/** Moves `steps` down by one stripe, and gives the change in score down the last column. */
function sweep(
  columns: Symbols,
  masks: Int32Array,
  steps: Uint8Array,
  left: number,
  right: number,
  padding: number,
): number {
  let upperRises = padding < 32 ? -1 << padding : 0;
  let lowerRises = padding < 32 ? -1 : -1 << padding;
  let upperFalls = 0;
  let lowerFalls = 0;
  for (let column = left; column < right; column++) {
    const word = columns[column] << 1;
    const riseAbove = steps[column] & RISE;
    const fallAbove = steps[column] >> 1;

    // `level` marks the cells that equal their upper left neighbour. A match passes that on down a
    // run of rises, which is just how far the addition carries.
    let level = masks[word] | fallAbove | upperFalls;
    level |= (((level & upperRises) + upperRises) | 0) ^ upperRises;
    let risesAcross = upperFalls | ~(level | upperRises);
    let fallsAcross = upperRises & level;
    let shifted = (risesAcross << 1) | riseAbove;
    upperRises = (fallsAcross << 1) | fallAbove | ~(level | shifted);
    upperFalls = shifted & level;
    const riseBetween = risesAcross >>> 31;
    const fallBetween = fallsAcross >>> 31;

    level = masks[word | 1] | fallBetween | lowerFalls;
    level |= (((level & lowerRises) + lowerRises) | 0) ^ lowerRises;
    risesAcross = lowerFalls | ~(level | lowerRises);
    fallsAcross = lowerRises & level;
    shifted = (risesAcross << 1) | riseBetween;
    lowerRises = (fallsAcross << 1) | fallBetween | ~(level | shifted);
    lowerFalls = shifted & level;
    steps[column] = (risesAcross >>> 31) | ((fallsAcross >>> 31) << 1);
  }
  return (
    countBits(upperRises) + countBits(lowerRises) - countBits(upperFalls) - countBits(lowerFalls)
  );
}

export class EditBand {
  /** How many rows the last attempt got through. */
  row = 0;
  readonly #pair: LetterPair;
  /** For each letter, the rows of the stripe that hold it, in two words. */
  readonly #masks: Int32Array;
  /** The change from each column to the next along the current row: RISE, FALL or 0. */
  readonly #steps: Uint8Array;
  /** The first and last live columns, and their scores. */
  #left = 0;
  #right = 0;
  #leftScore = 0;
  #rightScore = 0;

  /** There must be no more rows than columns. */
  constructor(pair: LetterPair) {
    this.#pair = pair;
    this.#masks = new Int32Array(2 * pair.letterCount);
    this.#steps = new Uint8Array(pair.columns.length);
  }

  /** The distance if it is at most `bound`, which is at least the difference in length. */
  distanceWithin(bound: number): number | undefined {
    const { rows, columns } = this.#pair;
    this.row = this.#left = this.#right = this.#leftScore = this.#rightScore = 0;
    this.#widen((bound + columns.length - rows.length) >>> 1);
    while (this.row < rows.length) {
      const height = (rows.length - this.row) % STRIPE || STRIPE;
      this.#widen(height);
      this.#descend(height);
      if (!this.#narrow(bound)) return undefined;
    }
    return this.#rightScore;
  }

  /** New columns are reached by insertions. That may overstate a score, but never a live one. */
  #widen(count: number): void {
    const right = Math.min(this.#right + count, this.#steps.length);
    this.#steps.fill(RISE, this.#right, right);
    this.#rightScore += right - this.#right;
    this.#right = right;
  }

  /** Only the first stripe may be short. It is padded above with rows that repeat the top one. */
  #descend(height: number): void {
    const { rows, columns } = this.#pair;
    const masks = this.#masks;
    const padding = STRIPE - height;
    for (let bit = padding; bit < STRIPE; bit++) {
      masks[2 * rows[this.row + bit - padding] + (bit >> 5)] |= 1 << bit;
    }
    this.#rightScore += sweep(columns, masks, this.#steps, this.#left, this.#right, padding);
    for (const end = this.row + height; this.row < end; this.row++) {
      masks[2 * rows[this.row]] = masks[2 * rows[this.row] + 1] = 0;
    }
    this.#leftScore += height;
  }

  /** Drops dead columns at both ends, and tells whether any is left. */
  #narrow(bound: number): boolean {
    const diagonal = this.row + this.#pair.columns.length - this.#pair.rows.length;
    while (this.#leftScore + Math.abs(this.#left - diagonal) > bound) {
      if (this.#left === this.#right) return false;
      this.#leftScore += this.#change(this.#left++);
    }
    while (this.#rightScore + Math.abs(this.#right - diagonal) > bound) {
      this.#rightScore -= this.#change(--this.#right);
    }
    return true;
  }

  #change(column: number): number {
    return this.#steps[column] === FALL ? -1 : this.#steps[column];
  }
}
