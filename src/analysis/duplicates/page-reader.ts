import type { CorpusBytes } from './corpus-bytes.js';

/** Reads a corpus's bytes through a small cache, in which each page has one slot. */
export class PageReader {
  readonly #bytes: CorpusBytes;
  readonly #pageBytes: number;
  readonly #numbers: Float64Array;
  readonly #pages: Uint8Array[];

  constructor(bytes: CorpusBytes, pageBytes: number, pageCount: number) {
    this.#bytes = bytes;
    this.#pageBytes = Math.min(pageBytes, bytes.length);
    const slotCount = Math.min(pageCount, Math.ceil(bytes.length / pageBytes));
    this.#numbers = new Float64Array(slotCount).fill(-1);
    this.#pages = new Array(slotCount);
  }

  at(address: number): number {
    const number = Math.floor(address / this.#pageBytes);
    return this.#page(number)[address - number * this.#pageBytes];
  }

  equals(address: number, other: PageReader, otherAddress: number, length: number): boolean {
    for (let done = 0; done < length; ) {
      const number = Math.floor((address + done) / this.#pageBytes);
      const otherNumber = Math.floor((otherAddress + done) / other.#pageBytes);
      const page = this.#page(number);
      const otherPage = other.#page(otherNumber);
      const from = (address + done - number * this.#pageBytes) | 0;
      const otherFrom = (otherAddress + done - otherNumber * other.#pageBytes) | 0;
      const count = Math.min(length - done, page.length - from, otherPage.length - otherFrom) | 0;
      for (let at = 0; at < count; at++) {
        if (page[from + at] !== otherPage[otherFrom + at]) return false;
      }
      done += count;
    }
    return true;
  }

  #page(number: number): Uint8Array {
    const slot = (number >>> 0) % this.#numbers.length;
    if (this.#numbers[slot] !== number) {
      this.#pages[slot] = this.#bytes.read(number * this.#pageBytes, this.#pageBytes);
      this.#numbers[slot] = number;
    }
    return this.#pages[slot];
  }
}
