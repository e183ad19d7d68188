// Finds the tests that share a window with a text, by sampling both sides at coprime steps (Grabowski
// and Bieniecki, "copMEM", 2019). A seed is a short substring. The tests' seeds are indexed at every
// a-th place, and the text's are looked up at every b-th. By the Chinese remainder theorem, one of the
// first ab places of any shared window is sampled on both sides. So every such window is found by
// extending a seed, and most of the text is never hashed.
import { CommonWindows } from './common-windows.js';
import { type FoundTests, hashAt, matchLength, shiftFor, type TestSet } from './test-set.js';

/** Longer seeds match by chance less often, and shorter ones allow longer steps. */
const SEED_BYTES = 20;
/** The tests' step grows until they have no more seeds than this, if the window is long enough. */
const WANTED_SEEDS = 2 ** 24;
const SEEDS_PER_BUCKET = 2;
/** A bucket with more seeds is boilerplate. Extending them all would cost too much at every hit. */
const MOST_IN_BUCKET = 12;
const COMMON = -1;
/** The hashes of a batch are made first, so that the processor overlaps the lookups' cache misses. */
const BATCH = 256;

export interface Sampling {
  /** The length of a window, and of a symbol. */
  windowBytes: number;
  width: number;
  /** For tests, which lower them to reach the rare paths. */
  seedBytes?: number;
  mostInBucket?: number;
}

function areCoprime(a: number, b: number): boolean {
  return b === 0 ? a === 1 : areCoprime(b, a % b);
}

/** The two steps, in symbols. Their product is at most the number of seeds in a window. */
function chooseSteps(
  testBytes: number,
  { windowBytes, width, seedBytes = SEED_BYTES }: Sampling,
): [number, number] {
  const places = Math.max(windowBytes - seedBytes, 0) / width + 1;
  const wanted = Math.max(testBytes / width / WANTED_SEEDS, Math.sqrt(places) / 3);
  const testStep = Math.min(Math.ceil(wanted), places);
  let textStep = Math.floor(places / testStep);
  while (!areCoprime(testStep, textStep)) textStep--;
  return [testStep, textStep];
}

/** About what the index of so many bytes of tests takes, beside their text and their boilerplate. */
export function seedIndexBytes(testBytes: number, sampling: Sampling): number {
  const seeds = testBytes / sampling.width / chooseSteps(testBytes, sampling)[0];
  return 4 * seeds + 9 * 2 ** (32 - shiftFor(seeds / SEEDS_PER_BUCKET));
}

/** Three bits of a word, chosen by other bits of the hash than choose the word. */
function filterBits(hash: number): number {
  const mixed = Math.imul(hash, 0x2c1b3c6d);
  return (1 << (mixed >>> 27)) | (1 << (mixed >>> 22)) | (1 << (mixed >>> 17));
}

export class SeedIndex {
  readonly #tests: TestSet;
  readonly #windowBytes: number;
  readonly #seedBytes: number;
  readonly #testStep: number;
  readonly #textStep: number;
  /** How far before a seed the windows start that rely on it. */
  readonly #reach: number;
  readonly #shift: number;
  /** By bucket: a Bloom filter of its seeds, which answers nearly every lookup. */
  readonly #filter: Int32Array;
  /** By bucket: its last seed's number plus one, or `COMMON`. Seed i starts at i test steps. */
  readonly #heads: Int32Array;
  /** By seed: the one before it in its bucket, likewise. */
  readonly #links: Int32Array;
  readonly #common: CommonWindows;
  readonly #hashes = new Int32Array(BATCH);
  readonly #passed = new Int32Array(BATCH);

  /** O(n) expected time. Tests that are shorter than a window are left out. */
  constructor(tests: TestSet, sampling: Sampling) {
    const { windowBytes, width, seedBytes = SEED_BYTES, mostInBucket = MOST_IN_BUCKET } = sampling;
    const [testStep, textStep] = chooseSteps(tests.text.length, sampling);
    this.#tests = tests;
    this.#windowBytes = windowBytes;
    this.#seedBytes = Math.min(seedBytes, windowBytes);
    this.#testStep = testStep * width;
    this.#textStep = textStep * width;
    this.#reach = (testStep * textStep - 1) * width;
    this.#links = new Int32Array(Math.ceil(tests.text.length / this.#testStep));
    this.#shift = shiftFor(this.#links.length / SEEDS_PER_BUCKET);
    this.#filter = new Int32Array(2 ** (32 - this.#shift));
    this.#heads = new Int32Array(this.#filter.length);
    this.#common = new CommonWindows(tests, windowBytes, width);
    this.#addSeeds(mostInBucket);
  }

  /** Adds the tests that share a window with the first `length` bytes of `text`. */
  scan(text: Uint8Array, view: DataView, length: number, found: FoundTests): void {
    if (length < this.#windowBytes) return;
    const [filter, hashes, passed] = [this.#filter, this.#hashes, this.#passed];
    const [step, seedBytes, shift] = [this.#textStep, this.#seedBytes, this.#shift];
    this.#common.startText();
    for (let first = 0; first + seedBytes <= length; first += BATCH * step) {
      const count = Math.min(BATCH, Math.floor((length - seedBytes - first) / step) + 1);
      for (let at = 0; at < count; at++) hashes[at] = hashAt(view, first + at * step, seedBytes);
      let passedCount = 0;
      for (let at = 0; at < count; at++) {
        passed[passedCount] = at;
        passedCount += Number((filterBits(hashes[at]) & ~filter[hashes[at] >>> shift]) === 0);
      }
      for (let at = 0; at < passedCount; at++) {
        const start = first + passed[at] * step;
        const head = this.#heads[hashes[passed[at]] >>> shift];
        if (head !== COMMON) this.#extendAll(head, text, start, length, found);
        else
          this.#common.lookUp(
            text,
            start - this.#reach,
            Math.min(start, length - this.#windowBytes),
            found,
          );
      }
    }
  }

  #extendAll(
    head: number,
    text: Uint8Array,
    start: number,
    length: number,
    found: FoundTests,
  ): void {
    const tests = this.#tests;
    const testText = tests.text;
    const seedBytes = this.#seedBytes;
    for (let link = head; link > 0; link = this.#links[link - 1]) {
      const seed = (link - 1) * this.#testStep;
      if (matchLength(text, start, testText, seed, seedBytes) < seedBytes) continue;
      const test = tests.testAt(seed);
      if (found.has(test)) continue;
      const mostAfter = Math.min(this.#windowBytes, length - start, tests.ends[test] - seed);
      const after = matchLength(text, start, testText, seed, mostAfter);
      const before = this.#windowBytes - after + (after % this.#common.width);
      if (before > start || before > seed - tests.startOf(test)) continue;
      if (matchLength(text, start - before, testText, seed - before, before) === before)
        found.add(test);
    }
  }

  /** Calls `visit` with each sampled seed of the tests, in order. */
  #forEachSeed(visit: (seed: number, test: number) => void): void {
    const tests = this.#tests;
    for (let test = 0; test < tests.ends.length; test++) {
      if (tests.lengthOf(test) < this.#windowBytes) continue;
      const last = Math.floor((tests.ends[test] - this.#seedBytes) / this.#testStep);
      for (let seed = Math.ceil(tests.startOf(test) / this.#testStep); seed <= last; seed++)
        visit(seed, test);
    }
  }

  #addSeeds(mostInBucket: number): void {
    const [tests, filter, heads, links, shift] = [
      this.#tests,
      this.#filter,
      this.#heads,
      this.#links,
      this.#shift,
    ];
    const sizes = new Uint8Array(heads.length);
    // Until it is linked, a seed's link holds its hash.
    this.#forEachSeed((seed) => {
      links[seed] = hashAt(tests.view, seed * this.#testStep, this.#seedBytes);
    });
    this.#forEachSeed((seed) => {
      const bucket = links[seed] >>> shift;
      filter[bucket] |= filterBits(links[seed]);
      if (sizes[bucket] <= mostInBucket) sizes[bucket]++;
    });
    this.#forEachSeed((seed, test) => {
      const bucket = links[seed] >>> shift;
      const isCommon = sizes[bucket] > mostInBucket;
      links[seed] = heads[bucket];
      heads[bucket] = isCommon ? COMMON : seed + 1;
      if (isCommon)
        this.#common.add(test, seed * this.#testStep - this.#reach, seed * this.#testStep);
    });
  }
}
