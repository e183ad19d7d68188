// Shard files, read on demand through one bounded cache and a bounded number of descriptors.
import { closeSync, fstatSync, openSync, readSync } from 'node:fs';
import { truncated } from '../../search/shard-format.js';
import type { Column, ShardStorage } from '../../search/storage.js';
import { SuffixkitError } from '../../text/errors.js';
import { type Symbols, type SymbolWidth, viewSymbols } from '../../text/sequence.js';
import { errorCodeOf, readFailed } from '../file-errors.js';

const PAGE_BYTES = 1024;
const CACHED_PAGES = 4096;
const MAX_READ = 2 ** 30;

/** The files of one open index. */
export class ShardFiles {
  /** Kept open so that a rebuild, which unlinks them, does not disturb a reader. */
  readonly #descriptors = new Map<string, number>();
  readonly #pages = new PageCache();
  /** Halved whenever the process runs out of descriptors. */
  #maxOpen = 8192;
  #closed = false;

  open(path: string): ShardStorage {
    const read = (offset: number, length: number): Uint8Array => this.#read(path, offset, length);
    return {
      name: path,
      length: fstatSync(this.#descriptor(path)).size,
      read,
      column: (offset: number, length: number, width: SymbolWidth): Column =>
        new FileColumn(this.#pages, length, width, (start, end) =>
          viewSymbols(width, read(offset + start * width, (end - start) * width)),
        ),
    };
  }

  close(): void {
    this.#closed = true;
    this.#release(this.#descriptors.size);
  }

  #release(count: number): void {
    for (const [path, descriptor] of [...this.#descriptors].slice(0, count)) {
      closeSync(descriptor);
      this.#descriptors.delete(path);
    }
  }

  #descriptor(path: string): number {
    const known = this.#descriptors.get(path);
    if (known !== undefined) return known;
    if (this.#closed) throw new SuffixkitError('INDEX_CLOSED', 'the index has been closed');
    if (this.#descriptors.size >= this.#maxOpen) this.#release(1);
    try {
      this.#descriptors.set(path, openSync(path, 'r'));
    } catch (error) {
      if (errorCodeOf(error) !== 'EMFILE' || this.#descriptors.size < 2) {
        throw readFailed(path, error);
      }
      this.#maxOpen = this.#descriptors.size >>> 1;
      this.#release(this.#descriptors.size - this.#maxOpen);
    }
    return this.#descriptor(path);
  }

  #read(path: string, offset: number, length: number): Uint8Array {
    const descriptor = this.#descriptor(path);
    const bytes = new Uint8Array(length);
    try {
      for (let filled = 0; filled < length; ) {
        const wanted = Math.min(length - filled, MAX_READ);
        const count = readSync(descriptor, bytes, filled, wanted, offset + filled);
        if (count === 0) throw truncated(path, 'it shrank while it was open');
        filled += count;
      }
    } catch (error) {
      throw readFailed(path, error);
    }
    return bytes;
  }
}

/** Direct-mapped: a page has one slot, and evicts whatever is there. */
class PageCache {
  readonly #keys = new Float64Array(CACHED_PAGES).fill(-1);
  readonly #pages: (Symbols | undefined)[] = new Array(CACHED_PAGES);
  #keyCount = 0;

  /** Reserves a key for each page of a column, and returns the first. */
  reserve(pageCount: number): number {
    this.#keyCount += pageCount;
    return this.#keyCount - pageCount;
  }

  get(key: number): Symbols | undefined {
    const slot = slotOf(key);
    return this.#keys[slot] === key ? this.#pages[slot] : undefined;
  }

  set(key: number, page: Symbols): void {
    const slot = slotOf(key);
    this.#keys[slot] = key;
    this.#pages[slot] = page;
  }
}

/** Hashed, because a binary search probes pages that lie powers of two apart. */
function slotOf(key: number): number {
  return (Math.imul(key, 0x9e3779b1) >>> 16) % CACHED_PAGES;
}

class FileColumn implements Column {
  readonly length: number;
  readonly resident: undefined = undefined;
  readonly #cache: PageCache;
  readonly #read: (start: number, end: number) => Symbols;
  readonly #pageLength: number;
  readonly #firstKey: number;
  #page: Symbols = new Uint8Array(0);
  #pageStart = 0;

  constructor(
    cache: PageCache,
    length: number,
    width: SymbolWidth,
    read: (start: number, end: number) => Symbols,
  ) {
    this.length = length;
    this.#cache = cache;
    this.#read = read;
    this.#pageLength = PAGE_BYTES / width;
    this.#firstKey = cache.reserve(Math.ceil(length / this.#pageLength));
  }

  at(index: number): number {
    const inside = index - this.#pageStart;
    if (inside >= 0 && inside < this.#page.length) return this.#page[inside];
    if (!(index >= 0 && index < this.length)) return 0;
    this.#turnTo(index);
    return this.#page[index - this.#pageStart];
  }

  slice(start: number, end: number): Symbols {
    const from = Math.min(Math.max(start, 0), this.length);
    const to = Math.min(Math.max(end, from), this.length);
    if (from === to || (from % this.#pageLength) + to - from > this.#pageLength) {
      return this.#read(from, to);
    }
    this.#turnTo(from);
    return this.#page.subarray(from - this.#pageStart, to - this.#pageStart);
  }

  #turnTo(index: number): void {
    const number = Math.floor(index / this.#pageLength);
    const start = number * this.#pageLength;
    let page = this.#cache.get(this.#firstKey + number);
    if (!page) {
      page = this.#read(start, Math.min(start + this.#pageLength, this.length));
      this.#cache.set(this.#firstKey + number, page);
    }
    this.#page = page;
    this.#pageStart = start;
  }
}
