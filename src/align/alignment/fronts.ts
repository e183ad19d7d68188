// The last few wavefronts of a search. A front holds, for one cost and each diagonal, the furthest
// column that a path of that cost reaches. Diagonal k has the cells whose column is their row plus k.

/** Stays negative however many steps are added to it. */
export const UNREACHED: number = -(2 ** 30);

/** Paths that end in any step, in a step across, and in a step down. */
export type Ending = 'any' | 'across' | 'down';

/** How many fronts of each ending are kept. */
export type Depths = Record<Ending, number>;

const ENDINGS: readonly Ending[] = ['any', 'across', 'down'];

export class Fronts {
  /** The cost of the newest front. */
  cost = -1;
  readonly columns: Int32Array;
  readonly #depths: Depths;
  readonly #firstRows: Depths;
  readonly #low: number;
  readonly #width: number;

  /** For the diagonals from `low` to `high`, and one more on either side, which is only read. */
  constructor(depths: Depths, low: number, high: number) {
    this.#depths = depths;
    this.#firstRows = { any: 0, across: depths.any, down: depths.any + depths.across };
    this.#low = low - 1;
    this.#width = high - low + 3;
    this.columns = new Int32Array((this.#firstRows.down + depths.down) * this.#width);
    this.columns.fill(UNREACHED);
  }

  /** Where diagonal 0 of a front would be in `columns`. A front of negative cost is all unreached. */
  origin(ending: Ending, cost: number): number {
    const depth = this.#depths[ending];
    return (this.#firstRows[ending] + ((cost + depth) % depth)) * this.#width - this.#low;
  }

  column(ending: Ending, cost: number, diagonal: number): number {
    return this.columns[this.origin(ending, cost) + diagonal];
  }

  /** The same fronts in new room, which may be deeper and for other diagonals. */
  copy(depths: Depths, low: number, high: number): Fronts {
    const copy = new Fronts(depths, low, high);
    copy.cost = this.cost;
    const first = Math.max(this.#low, copy.#low);
    const end = Math.min(this.#low + this.#width, copy.#low + copy.#width);
    for (const ending of ENDINGS) {
      const oldest = Math.max(this.cost - this.#depths[ending] + 1, 0);
      for (let cost = oldest; cost <= this.cost && first < end; cost++) {
        const from = this.origin(ending, cost);
        const front = this.columns.subarray(from + first, from + end);
        copy.columns.set(front, copy.origin(ending, cost) + first);
      }
    }
    return copy;
  }
}
