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

/** After: the link of each marked seed holds its hash. */
function hashMarkedSeeds(
  view: DataView,
  marks: Uint8Array,
  step: number,
  seedBytes: number,
  links: Int32Array,
): void {
  for (let seed = 0; seed < marks.length; seed++) {
    if (marks[seed] !== 0) links[seed] = hashAt(view, seed * step, seedBytes);
  }
}

/** After: the filter is complete, and each head holds the size of its bucket. */
function countSeeds(
  marks: Uint8Array,
  hashes: Int32Array,
  shift: number,
  filter: Int32Array,
  heads: Int32Array,
): void {
  for (let seed = 0; seed < marks.length; seed++) {
    if (marks[seed] === 0) continue;
    filter[hashes[seed] >>> shift] |= filterBits(hashes[seed]);
    heads[hashes[seed] >>> shift]++;
  }
}

/** After: each head is `COMMON` or 0. */
function markCommon(heads: Int32Array, mostInBucket: number): void {
  for (let at = 0; at < heads.length; at++) heads[at] = (mostInBucket - heads[at]) >> 31;
}

/** After: the other buckets are chains, and only the seeds of common ones are still marked. */
function linkSeeds(marks: Uint8Array, links: Int32Array, shift: number, heads: Int32Array): void {
  for (let seed = 0; seed < marks.length; seed++) {
    if (marks[seed] === 0) continue;
    const bucket = links[seed] >>> shift;
    const head = heads[bucket];
    links[seed] = head;
    heads[bucket] = (seed + 1) | (head >> 31);
    marks[seed] = head >>> 31;
  }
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
    // Each pass is a small function without a branch on what it loads, so that its cache misses overlap.
    hashMarkedSeeds(tests.view, marks, step, seedBytes, links);
    countSeeds(marks, links, shift, filter, heads);
    markCommon(heads, mostInBucket);
    linkSeeds(marks, links, shift, heads);
    this.seedBytes = seedBytes;
    this.#tests = tests;
    this.#shape = shape;
    this.#shift = shift;
    this.#filter = filter;
    this.#heads = heads;
    this.#links = links;
  }

  /**
   * Writes to `passed` the places among the first `count` hashes that a seed may have, and returns
   * their number. No branch depends on the filter, so the processor overlaps its cache misses.
   */
  sift(hashes: Int32Array, count: number, passed: Int32Array): number {
    const filter = this.#filter;
    const shift = this.#shift;
    for (let at = 0; at < count; at++) passed[at] = filter[hashes[at] >>> shift];
    let passedCount = 0;
    for (let at = 0; at < count; at++) {
      const missing = filterBits(hashes[at]) & ~passed[at];
      passed[passedCount] = at;
      passedCount += Math.clz32(missing) >>> 5;
    }
    return passedCount;
  }

  /** Whether a seed may have this hash. */
  mayHave(hash: number): boolean {
    return (filterBits(hash) & ~this.#filter[hash >>> this.#shift]) === 0;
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
