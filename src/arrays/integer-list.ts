/** A growing list of 32-bit integers, also used as a stack. It lies outside the JavaScript heap. */
export class IntegerList {
  values: Int32Array = new Int32Array(16);
  length = 0;

  push(value: number): void {
    if (this.length === this.values.length) {
      const larger = new Int32Array(2 * this.length);
      larger.set(this.values);
      this.values = larger;
    }
    this.values[this.length++] = value;
  }

  pop(): number {
    return this.values[--this.length];
  }

  last(): number {
    return this.values[this.length - 1];
  }

  /** The values in use, without a copy. */
  view(): Int32Array {
    return this.values.subarray(0, this.length);
  }
}
