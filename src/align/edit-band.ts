// The edit distance table, by Myers' bit vectors, 32 rows at a time.
//
// Neighbouring cells differ by at most 1, so a column of a stripe of 32 rows is two words: where
// the score rises and where it falls. A cell is live if its score, plus its distance from the last
// cell's diagonal, is within the bound. Each stripe covers only the columns that live cells of the
// row above it can reach (Ukkonen's band), so only one row is ever stored.
import type { LetterPair } from './pair.js';

const RISE = 1;
const FALL = 2;

function countBits(word: number): number {
  const pairs = word - ((word >>> 1) & 0x55555555);
  const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

export class EditBand {
  /** How many rows the last attempt got through. */
  row = 0;
  readonly #pair: LetterPair;
  /** For each letter, the rows of the stripe that hold it. */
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
    this.#masks = new Int32Array(pair.letterCount);
    this.#steps = new Uint8Array(pair.columns.length);
  }

  /** The distance if it is at most `bound`, which is at least the difference in length. */
  distanceWithin(bound: number): number | undefined {
    const { rows, columns } = this.#pair;
    this.row = this.#left = this.#right = this.#leftScore = this.#rightScore = 0;
    this.#widen((bound + columns.length - rows.length) >>> 1);
    while (this.row < rows.length) {
      const height = Math.min(32, rows.length - this.row);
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

  #descend(height: number): void {
    const { rows, columns } = this.#pair;
    const masks = this.#masks;
    const steps = this.#steps;
    for (let bit = 0; bit < height; bit++) masks[rows[this.row + bit]] |= 1 << bit;
    const last = height - 1;
    let rises = -1;
    let falls = 0;
    for (let column = this.#left, right = this.#right; column < right; column++) {
      const above = steps[column];
      const equal = masks[columns[column]] | (above >> 1) | falls;
      const level = ((((equal & rises) + rises) | 0) ^ rises) | equal;
      const risesAcross = falls | ~(level | rises);
      const fallsAcross = rises & level;
      steps[column] = ((risesAcross >>> last) & 1) | (((fallsAcross >>> last) & 1) << 1);
      const shifted = (risesAcross << 1) | (above & RISE);
      rises = (fallsAcross << 1) | (above >> 1) | ~(level | shifted);
      falls = shifted & level;
    }
    for (let bit = 0; bit < height; bit++) masks[rows[this.row + bit]] = 0;
    const unused = 32 - height;
    this.row += height;
    this.#leftScore += height;
    this.#rightScore += countBits(rises << unused) - countBits(falls << unused);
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
