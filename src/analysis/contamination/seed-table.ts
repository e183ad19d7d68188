import { type FoundTests, hashAt, matchLength, shiftFor, type TestSet } from './test-set.js';

const SEEDS_PER_BUCKET = 2;
const COMMON = -1;

export interface SeedShape {
  /** The length of a window, and of a symbol. */
  windowBytes: number;
  width: number;
  seedBytes: number;
  /** Seed i starts at i times this in the tests. */
  step: number;
  /** A bucket with more seeds is boilerplate. Extending them all would cost too much at every hit. */
  mostInBucket: number;
}

/** About what a table of so many seeds takes while it is built. */
export function seedTableBytes(count: number): number {
  return 5 * count + 8 * 2 ** (32 - shiftFor(count / SEEDS_PER_BUCKET));
}

/** Three bits of a word, chosen by other bits of the hash than choose the word. */
function filterBits(hash: number): number {
  const mixed = Math.imul(hash, 0x2c1b3c6d);
  return (1 << (mixed >>> 27)) | (1 << (mixed >>> 22)) | (1 << (mixed >>> 17));
}

/** A hash table of seeds of one length. It leaves out those that are common, and says so at a hit. */
export class SeedTable {
  readonly seedBytes: number;
  readonly #tests: TestSet;
  readonly #shape: SeedShape;
  readonly #shift: number;
  /** By bucket: a Bloom filter of its seeds, which answers nearly every lookup. */
  readonly #filter: Int32Array;
  /** By bucket: its last seed's number plus one, or `COMMON`. */
  readonly #heads: Int32Array;
  /** By seed: the one before it in its bucket, likewise. */
  readonly #links: Int32Array;

  /** Before: `marks` has 1 for each seed to add. After: it has 1 for those that proved common. */
  constructor(tests: TestSet, shape: SeedShape, marks: Uint8Array) {
    const { seedBytes, step, mostInBucket } = shape;
    let count = 0;
    for (let seed = 0; seed < marks.length; seed++) count += marks[seed];
    const shift = shiftFor(count / SEEDS_PER_BUCKET);
    const filter = new Int32Array(2 ** (32 - shift));
    const heads = new Int32Array(filter.length);
    const links = new Int32Array(marks.length);
    // At first a link holds its seed's hash, and a head minus the size of its bucket.
    for (let seed = 0; seed < marks.length; seed++) {
      if (marks[seed] !== 0) links[seed] = hashAt(tests.view, seed * step, seedBytes);
    }
    for (let seed = 0; seed < marks.length; seed++) {
      if (marks[seed] === 0) continue;
      filter[links[seed] >>> shift] |= filterBits(links[seed]);
      heads[links[seed] >>> shift]--;
    }
    for (let at = 0; at < heads.length; at++) heads[at] = -heads[at] > mostInBucket ? COMMON : 0;
    for (let seed = 0; seed < marks.length; seed++) {
      if (marks[seed] === 0) continue;
      const bucket = links[seed] >>> shift;
      if (heads[bucket] === COMMON) continue;
      links[seed] = heads[bucket];
      heads[bucket] = seed + 1;
      marks[seed] = 0;
    }
    this.seedBytes = seedBytes;
    this.#tests = tests;
    this.#shape = shape;
    this.#shift = shift;
    this.#filter = filter;
    this.#heads = heads;
    this.#links = links;
  }

  /** 1 if a seed may have this hash, and 0 if none has. */
  mayHave(hash: number): number {
    return Number((filterBits(hash) & ~this.#filter[hash >>> this.#shift]) === 0);
  }

  /**
   * Adds the tests in which the seed at `start` of `text` extends to a window. `length` is that of the
   * text. Returns false, and adds none, if the seed is common.
   */
  extend(
    hash: number,
    text: Uint8Array,
    start: number,
    length: number,
    found: FoundTests,
  ): boolean {
    const tests = this.#tests;
    const { windowBytes, width, seedBytes, step } = this.#shape;
    const head = this.#heads[hash >>> this.#shift];
    for (let link = head; link > 0; link = this.#links[link - 1]) {
      const seed = (link - 1) * step;
      if (matchLength(text, start, tests.text, seed, seedBytes) < seedBytes) continue;
      const test = tests.testAt(seed);
      if (found.has(test)) continue;
      const mostAfter = Math.min(windowBytes, length - start, tests.ends[test] - seed);
      const after = matchLength(text, start, tests.text, seed, mostAfter);
      const before = windowBytes - after + (after % width);
      if (before > start || before > seed - tests.startOf(test)) continue;
      if (matchLength(text, start - before, tests.text, seed - before, before) === before)
        found.add(test);
    }
    return head !== COMMON;
  }
}
