/** Numbers pushed one at a time into a flat array. */
export class GrowingArray {
  #values: Uint32Array = new Uint32Array(16);
  /** May be lowered, to drop the last values. */
  length = 0;

  push(value: number): void {
    if (this.length === this.#values.length) {
      const larger = new Uint32Array(2 * this.length);
      larger.set(this.#values);
      this.#values = larger;
    }
    this.#values[this.length++] = value;
  }

  view(): Uint32Array {
    return this.#values.subarray(0, this.length);
  }
}
