// The double filter for k mismatches (Pevzner and Waterman, 1995).
//
// Cut the pattern into k + 1 blocks of l = ⌊m / (k + 1)⌋ symbols, and a match has one of them
// intact. The same holds for k + 1 combs, each of which takes every (k + 1)th symbol. A block and a
// comb share few symbols, so chance seldom passes both, and only the places that do are compared.
import type { Alphabet } from '../symbol-map.js';
import { chooseLeaders } from './leaders.js';
import type { StartFinder } from './start-finder.js';

const MULTIPLIER = 0x9e3779b1;
/** Slots for each tuple, so that most look-ups meet an empty one. */
const SPARE_BITS = 6;
const MOST_BITS = 24;

/** Tuples of `size` symbols that lie `stride` apart, found in a text by a rolling hash. */
class TupleFilter {
  readonly #size: number;
  readonly #stride: number;
  /** By tuple: where it starts in the pattern, its hash, and one more than the next of its slot. */
  readonly #offsets: Int32Array;
  readonly #hashes: Int32Array;
  readonly #next: Int32Array;
  /** One more than the first tuple of each slot. */
  readonly #slots: Int32Array;
  readonly #shift: number;
  /** The weight of a symbol that has just left the tuple. */
  #leaving = MULTIPLIER | 0;

  constructor(pattern: Int32Array, offsets: Int32Array, size: number, stride: number) {
    this.#size = size;
    this.#stride = stride;
    this.#offsets = offsets;
    this.#shift = Math.max(Math.clz32(offsets.length) - SPARE_BITS, 32 - MOST_BITS);
    this.#slots = new Int32Array(2 ** (32 - this.#shift));
    this.#hashes = offsets.map((offset) => this.#hashAt(pattern, offset));
    this.#next = this.#hashes.map((hash, tuple) => {
      const next = this.#slots[hash >>> this.#shift];
      this.#slots[hash >>> this.#shift] = tuple + 1;
      return next;
    });
    for (let power = 0; power < size; power++) this.#leaving = Math.imul(this.#leaving, MULTIPLIER);
  }

  /** Counts one more pass for each start that has `passed` so far and has a tuple in its place. */
  mark(text: Int32Array, passes: Uint8Array, passed: number): void {
    const [stride, span] = [this.#stride, this.#size * this.#stride];
    for (let first = 0; first < stride && first + span - stride < text.length; first++) {
      for (let at = first, hash = this.#hashAt(text, first); ; at += stride) {
        for (let link = this.#slots[hash >>> this.#shift]; link > 0; link = this.#next[link - 1]) {
          const start = at - this.#offsets[link - 1];
          if (this.#hashes[link - 1] !== hash || start < 0 || start >= passes.length) continue;
          if (passes[start] === passed) passes[start]++;
        }
        if (at + span >= text.length) break;
        const entered = Math.imul(hash + text[at + span], MULTIPLIER);
        hash = (entered - Math.imul(text[at], this.#leaving)) | 0;
      }
    }
  }

  #hashAt(symbols: Int32Array, start: number): number {
    let hash = 0;
    for (let tooth = 0; tooth < this.#size; tooth++) {
      hash = Math.imul(hash + symbols[start + tooth * this.#stride], MULTIPLIER);
    }
    return hash;
  }
}

/** The starts in `text` that pass both filters, from right to left. */
export function doubleSieve(pattern: Int32Array, most: number): (text: Int32Array) => number[] {
  const size = Math.floor(pattern.length / (most + 1));
  const combs = Int32Array.from({ length: most + 1 }, (_, tuple) => tuple);
  const blocks = combs.map((tuple) => tuple * size);
  // With as many mismatches as symbols, nothing need be intact.
  const filters =
    size === 0
      ? []
      : [
          new TupleFilter(pattern, blocks, size, 1),
          new TupleFilter(pattern, combs, size, most + 1),
        ];
  return (text) => {
    const passes = new Uint8Array(Math.max(text.length - pattern.length + 1, 0));
    for (const [passed, filter] of filters.entries()) filter.mark(text, passes, passed);
    const starts: number[] = [];
    for (let start = passes.length - 1; start >= 0; start--) {
      if (passes[start] === filters.length) starts.push(start);
    }
    return starts;
  };
}

/** Hamming distance in O(n) expected time while blocks are rare in the text, and O(mn) at worst. */
export function doubleFilter(
  pattern: readonly (readonly number[])[],
  alphabet: Alphabet,
  most: number,
): StartFinder {
  const { leaders, spelling } = chooseLeaders(pattern, alphabet);
  const sieve = doubleSieve(spelling, most);
  return (letters, from, to, report) => {
    const text = new Int32Array(to - from);
    for (let at = from; at < to; at++) text[at - from] = leaders[letters[at]];
    for (const start of sieve(text)) {
      let errors = 0;
      for (let at = 0; at < spelling.length && errors <= most; at++) {
        if (text[start + at] !== spelling[at]) errors++;
      }
      if (errors <= most) report(from + start, errors);
    }
  };
}
