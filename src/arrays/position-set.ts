import { countBits } from './bits.js';
import { IntegerList } from './integer-list.js';

/** Positions, added in rising order, at two bits per position. Each query takes O(1). */
export class PositionSet {
  size = 0;
  /** Two words per 32 positions: their bits, then the number of members before them. */
  readonly #words = new IntegerList();

  add(position: number): void {
    const word = 2 * (position >>> 5);
    while (this.#words.length <= word) {
      this.#words.push(0);
      this.#words.push(this.size);
    }
    this.#words.values[word] |= 1 << position;
    this.size++;
  }

  has(position: number): boolean {
    const word = 2 * (position >>> 5);
    return word < this.#words.length && (this.#words.values[word] & (1 << position)) !== 0;
  }

  countBefore(position: number): number {
    const { values, length } = this.#words;
    const word = 2 * (position >>> 5);
    if (word >= length) return this.size;
    // A shift counts modulo 32, so the mask has the bits of this word that come before `position`.
    return values[word + 1] + countBits(values[word] & ~(-1 << position));
  }
}
