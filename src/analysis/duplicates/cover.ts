/**
 * Thins windows, given in ascending order, to the fewest that cover the same bytes. No byte lies in
 * more than two of those, which is why confirming them takes linear time.
 */
export class Cover {
  readonly #windowBytes: number;
  readonly #keep: (address: number, source: number) => void;
  /** The end of the last window kept, and the last window since that touches it. */
  #end = -1;
  #held = -1;
  #heldSource = 0;

  constructor(windowBytes: number, keep: (address: number, source: number) => void) {
    this.#windowBytes = windowBytes;
    this.#keep = keep;
  }

  add(address: number, source: number): void {
    if (address > this.#end) this.#release();
    this.#held = address;
    this.#heldSource = source;
    if (address > this.#end) this.#release();
  }

  /** After it the addresses may start over. */
  finish(): void {
    this.#release();
    this.#end = -1;
  }

  #release(): void {
    if (this.#held < 0) return;
    this.#keep(this.#held, this.#heldSource);
    this.#end = this.#held + this.#windowBytes;
    this.#held = -1;
  }
}
