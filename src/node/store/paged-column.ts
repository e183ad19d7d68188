// Columns that are read a page at a time, through one cache of fixed size.
import type { Column, ShardStorage } from '../../search/shard/storage.js';
import {
  allocateSymbols,
  type Symbols,
  type SymbolWidth,
  viewBytes,
  viewSymbols,
} from '../../text/sequence.js';
import { ReadAhead } from './read-ahead.js';

const PAGE_BYTES = 1024;
const SLOT_BITS = 12;
const EMPTY = -1;

/** Direct-mapped: a page has one slot, and evicts whatever is there. */
export class PageCache {
  readonly bytes: Uint8Array = new Uint8Array(PAGE_BYTES << SLOT_BITS);
  /** The key of the page in each slot. */
  readonly keys: Float64Array = new Float64Array(1 << SLOT_BITS).fill(EMPTY);
  readonly readAhead: ReadAhead = new ReadAhead();
  #keyCount = 0;

  /** Reserves a key for each page of a column, and returns the first. */
  reserve(pageCount: number): number {
    this.#keyCount += pageCount;
    return this.#keyCount - pageCount;
  }
}

class PagedColumn implements Column {
  readonly length: number;
  readonly resident: undefined = undefined;
  readonly readInto: (byteOffset: number, into: Uint8Array) => void;
  readonly #cache: PageCache;
  /** The cache's bytes, at this column's width. */
  readonly #cached: Symbols;
  readonly #width: SymbolWidth;
  readonly #pageBits: number;
  readonly #firstKey: number;

  constructor(cache: PageCache, length: number, width: SymbolWidth, readInto: Column['readInto']) {
    this.length = length;
    this.readInto = readInto;
    this.#cache = cache;
    this.#cached = viewSymbols(width, cache.bytes);
    this.#width = width;
    this.#pageBits = Math.log2(PAGE_BYTES / width);
    this.#firstKey = cache.reserve(Math.ceil((length * width) / PAGE_BYTES));
  }

  at(index: number): number {
    return index >= 0 && index < this.length ? this.#cached[this.#fetch(index)] : 0;
  }

  slice(start: number, end: number): Symbols {
    const from = Math.min(Math.max(start, 0), this.length);
    const to = Math.min(Math.max(end, from), this.length);
    if (from < to && from >>> this.#pageBits === (to - 1) >>> this.#pageBits) {
      const first = this.#fetch(from);
      return this.#cached.slice(first, first + to - from);
    }
    const symbols = allocateSymbols(this.#width, to - from);
    this.readInto(from * this.#width, viewBytes(symbols));
    return symbols;
  }

  view(start: number, end: number): Symbols {
    const from = Math.min(Math.max(start, 0), this.length);
    const to = Math.min(Math.max(end, from), this.length);
    return this.#cache.readAhead.view(this, this.#width, from, to) ?? this.slice(from, to);
  }

  /** Brings an entry's page into the cache, and returns where the entry is there. */
  #fetch(index: number): number {
    const page = index >>> this.#pageBits;
    const key = this.#firstKey + page;
    // Hashed, because a binary search probes pages that lie powers of two apart.
    const slot = Math.imul(key, 0x9e3779b1) >>> (32 - SLOT_BITS);
    const { keys, bytes } = this.#cache;
    if (keys[slot] !== key) {
      const size = Math.min(PAGE_BYTES, this.length * this.#width - page * PAGE_BYTES);
      // A read that fails half way must not leave the old key on the new bytes.
      keys[slot] = EMPTY;
      this.readInto(page * PAGE_BYTES, bytes.subarray(slot * PAGE_BYTES, slot * PAGE_BYTES + size));
      keys[slot] = key;
    }
    return (slot << this.#pageBits) | (index & ((1 << this.#pageBits) - 1));
  }
}

/** A file of `length` bytes, whose columns go through `cache`. `read` fills and returns `into`. */
export function pagedStorage(
  name: string,
  length: number,
  cache: PageCache,
  read: (offset: number, into: Uint8Array) => Uint8Array,
): ShardStorage {
  return {
    name,
    length,
    read: (offset, count) => read(offset, new Uint8Array(count)),
    column: (offset, count, width) =>
      new PagedColumn(cache, count, width, (from, into) => read(offset + from, into)),
  };
}
