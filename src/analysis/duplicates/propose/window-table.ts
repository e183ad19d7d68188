import { slotBitsFor } from '../kernel.js';
import type { Buffers } from '../workspace.js';

/** The words of an entry. */
const HIGH = 0;
const LOW = 1;
const COPIES = 2;
const SIGNATURE = 3;
const ENTRY_WORDS = 4;

const FIRST_BITS = 16;
const MAX_STAMP = 2 ** 30;

/** What `find` gives where it has no earlier window. */
const ADDED = -1;
export const FULL = -2;

function hashOf(high: number, low: number): number {
  return Math.imul(low ^ Math.imul(high ^ (high >>> 16), 0x85ebca6b), 0x9e3779b1);
}

/** The first address of each fingerprint, by open addressing. Entries are numbered as they come. */
export class WindowTable {
  size = 0;
  readonly firsts: Float64Array;
  readonly #entries: Int32Array;
  /** An entry's number plus `#stamp`. What is lower is free, so clearing costs nothing. */
  readonly #slots: Int32Array;
  readonly #maxBits: number;
  #stamp = 1;
  /** The slots in use are the first 2^bits. */
  #bits = 0;
  #growthAt = 0;

  constructor(capacity: number, buffers: Buffers) {
    this.firsts = new Float64Array(buffers.words('firsts', 8 * capacity).buffer, 0, capacity);
    this.#entries = buffers.words('entries', 4 * ENTRY_WORDS * capacity);
    this.#maxBits = slotBitsFor(capacity);
    this.#slots = buffers.words('slots', 4 << this.#maxBits).fill(0);
    this.clear();
  }

  /** The entry of an earlier window with this fingerprint. Failing that it adds one, if it can. */
  find(high: number, low: number, address: number): number {
    const slots = this.#slots;
    const entries = this.#entries;
    const stamp = this.#stamp;
    const mask = (1 << this.#bits) - 1;
    let slot = hashOf(high, low) >>> (32 - this.#bits);
    for (; slots[slot] >= stamp; slot = (slot + 1) & mask) {
      const entry = slots[slot] - stamp;
      const at = entry * ENTRY_WORDS;
      if (entries[at + LOW] === low && entries[at + HIGH] === high) return entry;
    }
    const entry = this.size;
    if (entry === this.firsts.length) return FULL;
    slots[slot] = stamp + entry;
    entries[entry * ENTRY_WORDS + HIGH] = high;
    entries[entry * ENTRY_WORDS + LOW] = low;
    entries[entry * ENTRY_WORDS + COPIES] = 0;
    entries[entry * ENTRY_WORDS + SIGNATURE] = 0;
    this.firsts[entry] = address;
    this.size = entry + 1;
    if (entry === this.#growthAt) this.#resize(this.#bits + 1);
    return ADDED;
  }

  /** Counts a duplicate that lies `distance` bytes after the entry's first window. */
  addCopy(entry: number, distance: number): void {
    const at = entry * ENTRY_WORDS;
    if (this.#entries[at + COPIES] !== -1) this.#entries[at + COPIES]++;
    this.#entries[at + SIGNATURE] += distance | 0;
  }

  /** It stops at 2^32 - 1. */
  copies(entry: number): number {
    return this.#entries[entry * ENTRY_WORDS + COPIES] >>> 0;
  }

  /** The same for neighbouring windows that are always copied together. */
  signature(entry: number): number {
    return this.#entries[entry * ENTRY_WORDS + SIGNATURE];
  }

  clear(): void {
    this.#stamp += this.size;
    this.size = 0;
    if (this.#stamp > MAX_STAMP) {
      this.#slots.fill(0);
      this.#stamp = 1;
    }
    this.#resize(Math.min(FIRST_BITS, this.#maxBits));
  }

  #resize(bits: number): void {
    const slots = this.#slots;
    const entries = this.#entries;
    this.#stamp += this.size;
    const stamp = this.#stamp;
    this.#bits = bits;
    this.#growthAt = bits < this.#maxBits ? 3 << (bits - 3) : -1;
    for (let entry = 0; entry < this.size; entry++) {
      const at = entry * ENTRY_WORDS;
      let slot = hashOf(entries[at + HIGH], entries[at + LOW]) >>> (32 - bits);
      while (slots[slot] >= stamp) slot = (slot + 1) & ((1 << bits) - 1);
      slots[slot] = stamp + entry;
    }
  }
}
