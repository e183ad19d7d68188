import { Alphabet } from '../../match/symbol-map.js';
import { allocateSymbols, type Symbols, widthFor } from '../../text/sequence.js';

/** Room for reading a whole word at the end mark. */
const PADDING = 4;

/** Follows diagonals of the table for as long as the characters agree, four bytes at a time. */
export class DiagonalSlider {
  /** How many whole words have agreed so far. Repetitive text can make this the main cost. */
  words = 0;
  readonly #rows: DataView;
  readonly #columns: DataView;
  readonly #height: number;
  readonly #width: number;
  /** The log of the bytes in a letter. */
  readonly #shift: number;

  constructor(a: Symbols, b: Symbols) {
    const alphabet = new Alphabet();
    const letters = [alphabet.addAll(a), alphabet.translate(b)];
    const bytes = widthFor(alphabet.size + 1);
    // Each sequence ends in a mark of its own, which stops every slide.
    [this.#rows, this.#columns] = letters.map((sequence, side) => {
      const padded = allocateSymbols(bytes, sequence.length + PADDING).fill(alphabet.size + side);
      padded.set(sequence);
      return new DataView(padded.buffer);
    });
    this.#height = a.length;
    this.#width = b.length;
    this.#shift = Math.log2(bytes);
  }

  /** Moves `front[origin + k]` on, for each diagonal k from `low` to `high` that is in the table. */
  slide(front: Int32Array, origin: number, low: number, high: number): void {
    const [rows, columns] = [this.#rows, this.#columns];
    const [height, width, shift] = [this.#height, this.#width, this.#shift];
    let words = 0;
    for (let diagonal = low; diagonal <= high; diagonal++) {
      const column = front[origin + diagonal];
      if (column < 0 || column > width || column - diagonal > height) continue;
      const lag = diagonal << shift;
      let at = column << shift;
      let difference = rows.getInt32(at - lag, true) ^ columns.getInt32(at, true);
      for (; difference === 0; words++) {
        at += 4;
        difference = rows.getInt32(at - lag, true) ^ columns.getInt32(at, true);
      }
      // The words are little-endian, so the lowest set bit lies in the first byte that differs.
      const equalBytes = (31 - Math.clz32(difference & (0 - difference))) >> 3;
      front[origin + diagonal] = (at + equalBytes) >> shift;
    }
    this.words += words;
  }
}
