import { dataViewOf } from '../../text/sequence.js';
import type { CorpusBytes } from './corpus-bytes.js';

/** Reads a corpus's bytes through a cache, in which each page has one slot. */
export class PageReader {
  readonly #bytes: CorpusBytes;
  readonly #pageBytes: number;
  readonly #cache: Uint8Array;
  readonly #view: DataView;
  /** By slot, the number of the page that it holds. */
  readonly #numbers: Float64Array;

  /** `cache` has room for at least one page. */
  constructor(bytes: CorpusBytes, pageBytes: number, cache: Uint8Array) {
    this.#bytes = bytes;
    this.#pageBytes = pageBytes;
    this.#cache = cache;
    this.#view = dataViewOf(cache);
    this.#numbers = new Float64Array(Math.floor(cache.length / pageBytes)).fill(-1);
  }

  at(address: number): number {
    return this.#cache[this.#load(address)];
  }

  equals(address: number, other: PageReader, otherAddress: number, length: number): boolean {
    const view = this.#view;
    const otherView = other.#view;
    for (let done = 0; done < length; ) {
      const from = this.#load(address + done);
      const otherFrom = other.#load(otherAddress + done);
      const count =
        Math.min(length - done, this.#restOfPage(from), other.#restOfPage(otherFrom)) | 0;
      let at = 0;
      for (; at + 4 <= count; at += 4) {
        if (view.getInt32(from + at, true) !== otherView.getInt32(otherFrom + at, true))
          return false;
      }
      for (; at < count; at++) {
        if (view.getUint8(from + at) !== otherView.getUint8(otherFrom + at)) return false;
      }
      done += count;
    }
    return true;
  }

  #restOfPage(place: number): number {
    return this.#pageBytes - (place % this.#pageBytes);
  }

  /** Gives the place of `address` in the cache. */
  #load(address: number): number {
    const pageBytes = this.#pageBytes;
    const number = Math.floor(address / pageBytes);
    const slot = (number & 0x7fffffff) % this.#numbers.length;
    const start = slot * pageBytes;
    if (this.#numbers[slot] !== number) {
      this.#bytes.read(number * pageBytes, this.#cache.subarray(start, start + pageBytes));
      this.#numbers[slot] = number;
    }
    return (start + address - number * pageBytes) | 0;
  }
}
