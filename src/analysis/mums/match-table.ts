/** 2 GB of rows. */
export const MAX_MATCHES: number = 2 ** 26;
const FIELDS = 4;

/** Matches in one flat array. A match goes by its row. */
export class MatchTable {
  count = 0;
  #cells = new Float64Array(64 * FIELDS);
  readonly #limit: number;

  /** `limit` is a power of two, from 64. */
  constructor(limit: number = MAX_MATCHES) {
    this.#limit = limit;
  }

  add(start: number, length: number, document: number, referenceStart: number): void {
    const at = this.count * FIELDS;
    if (at === this.#cells.length) this.#grow();
    this.#cells[at] = start;
    this.#cells[at + 1] = length;
    this.#cells[at + 2] = document;
    this.#cells[at + 3] = referenceStart;
    this.count++;
  }

  /** Where the match starts among the query bases. */
  start(row: number): number {
    return this.#cells[row * FIELDS];
  }

  length(row: number): number {
    return this.#cells[row * FIELDS + 1];
  }

  document(row: number): number {
    return this.#cells[row * FIELDS + 2];
  }

  referenceStart(row: number): number {
    return this.#cells[row * FIELDS + 3];
  }

  /** All rows, by their start in the query and then in the reference. */
  byQuery(): Uint32Array {
    const rows = new Uint32Array(this.count).map((_, row) => row);
    return rows.sort((a, b) => this.start(a) - this.start(b) || this.#byReference(a, b));
  }

  /** Of these rows, those whose range of the query lies within no other's, in that order. */
  aloneInQuery(rows: Uint32Array): Uint32Array {
    return this.#alone(
      rows,
      () => 0,
      (row) => this.start(row),
    );
  }

  /** The same for ranges of the reference. */
  aloneInReference(rows: Uint32Array): Uint32Array {
    return this.#alone(
      rows,
      (row) => this.document(row),
      (row) => this.referenceStart(row),
    );
  }

  #byReference(a: number, b: number): number {
    return this.document(a) - this.document(b) || this.referenceStart(a) - this.referenceStart(b);
  }

  /** Two equal ranges lie within each other, so neither is kept. */
  #alone(
    rows: Uint32Array,
    groupOf: (row: number) => number,
    startOf: (row: number) => number,
  ): Uint32Array {
    const order = (a: number, b: number): number =>
      groupOf(a) - groupOf(b) || startOf(a) - startOf(b) || this.length(b) - this.length(a);
    let group = -1;
    let reached = 0;
    return rows.sort(order).filter((row, place) => {
      const end = startOf(row) + this.length(row);
      if (groupOf(row) === group && end <= reached) return false;
      group = groupOf(row);
      reached = end;
      return place + 1 === rows.length || order(row, rows[place + 1]) !== 0;
    });
  }

  #grow(): void {
    if (this.count >= this.#limit) {
      throw new RangeError(
        `there are over ${this.#limit} matches, the limit; raise the minimum length`,
      );
    }
    const cells = new Float64Array(2 * this.#cells.length);
    cells.set(this.#cells);
    this.#cells = cells;
  }
}
