// Finds the tests that share a window with a text, by sampling both sides at coprime steps (Grabowski
// and Bieniecki, "copMEM", 2019). A seed is a short substring. The tests' seeds are indexed at every
// a-th place, and the text's are looked up at every b-th. By the Chinese remainder theorem, one of the
// first ab places of any shared window is sampled on both sides. So every such window is found by
// extending a seed, and most of the text is never hashed.
//
// A seed that is common in the tests is not extended. A window that holds it also holds one of two
// longer seeds, which reach to its left and to its right, and those have a second table. Only where
// they are common too are whole windows looked up.
import { IntegerList } from '../../arrays/integer-list.js';
import { CommonWindows } from './common-windows.js';
import { SeedTable, seedTableBytes } from './seed-table.js';
import { type FoundTests, hashAt, type TestSet } from './test-set.js';

/** Longer seeds match by chance less often, and shorter ones allow longer steps. */
const SEED_BYTES = 20;
/** The tests' step grows until they have no more seeds than this, if the window is long enough. */
const WANTED_SEEDS = 2 ** 23;
const MOST_IN_BUCKET = 16;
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
  return 2 * seedTableBytes(seeds);
}

function hashSamples(
  view: DataView,
  first: number,
  step: number,
  seedBytes: number,
  count: number,
  hashes: Int32Array,
): void {
  for (let at = 0; at < count; at++) hashes[at] = hashAt(view, first + at * step, seedBytes);
}

export class SeedIndex {
  readonly #windowBytes: number;
  readonly #textStep: number;
  /** How far before a common seed the left one of its longer seeds starts. The right starts with it. */
  readonly #leftShift: number;
  /** How far before a longer seed the windows start that rely on it. */
  readonly #reach: number;
  readonly #seeds: SeedTable;
  readonly #longerSeeds: SeedTable;
  readonly #windows: CommonWindows;
  readonly #hashes = new Int32Array(BATCH);
  readonly #passed = new Int32Array(BATCH);
  /** Where the text has longer seeds that are common. */
  readonly #commonStarts = new IntegerList();

  /** O(n) expected time. Tests that are shorter than a window are left out. */
  constructor(tests: TestSet, sampling: Sampling) {
    const { windowBytes, width, mostInBucket = MOST_IN_BUCKET } = sampling;
    const seedBytes = Math.min(sampling.seedBytes ?? SEED_BYTES, windowBytes);
    const [testStep, textStep] = chooseSteps(tests.text.length, sampling);
    const step = testStep * width;
    const leftSteps = Math.ceil(textStep / 2);
    this.#windowBytes = windowBytes;
    this.#textStep = textStep * width;
    this.#leftShift = leftSteps * step;
    this.#reach = this.#leftShift - width;
    const longerBytes = windowBytes - this.#reach;
    const shape = { windowBytes, width, seedBytes, step, mostInBucket };
    const marks = new Uint8Array(Math.ceil(tests.text.length / step));
    /** Calls `visit` for each test with its first seed of `bytes`, and the one after its last. */
    const forEachTest = (
      bytes: number,
      visit: (first: number, end: number, test: number) => void,
    ): void => {
      for (let test = 0; test < tests.ends.length; test++) {
        if (tests.lengthOf(test) < windowBytes) continue;
        visit(
          Math.ceil(tests.startOf(test) / step),
          Math.floor((tests.ends[test] - bytes) / step) + 1,
          test,
        );
      }
    };
    forEachTest(seedBytes, (first, end) => marks.fill(1, first, end));
    this.#seeds = new SeedTable(tests, shape, marks);

    const longerMarks = new Uint8Array(marks.length);
    forEachTest(longerBytes, (first, end) => {
      for (let seed = first; seed < end; seed++)
        longerMarks[seed] = marks[seed] | (marks[seed + leftSteps] ?? 0);
    });
    this.#longerSeeds = new SeedTable(tests, { ...shape, seedBytes: longerBytes }, longerMarks);

    this.#windows = new CommonWindows(tests, windowBytes, width);
    forEachTest(longerBytes, (first, end, test) => {
      for (let seed = first; seed < end; seed++) {
        if (longerMarks[seed] !== 0)
          this.#windows.add(test, seed * step - this.#reach, seed * step);
      }
    });
  }

  /** Adds the tests that share a window with the first `length` bytes of `text`. */
  scan(text: Uint8Array, view: DataView, length: number, found: FoundTests): void {
    if (length < this.#windowBytes) return;
    const [seeds, hashes, passed, step] = [this.#seeds, this.#hashes, this.#passed, this.#textStep];
    const { seedBytes } = seeds;
    for (let first = 0; first + seedBytes <= length; first += BATCH * step) {
      const count = Math.min(BATCH, Math.floor((length - seedBytes - first) / step) + 1);
      hashSamples(view, first, step, seedBytes, count, hashes);
      const passedCount = seeds.sift(hashes, count, passed);
      for (let at = 0; at < passedCount; at++) {
        const start = first + passed[at] * step;
        if (seeds.extend(hashes[passed[at]], text, start, length, found)) continue;
        this.#extendLonger(text, view, start - this.#leftShift, length, found);
        this.#extendLonger(text, view, start, length, found);
      }
    }
    if (this.#commonStarts.length === 0) return;
    this.#windows.startText();
    for (const start of this.#commonStarts.view().sort()) {
      this.#windows.lookUp(
        text,
        start - this.#reach,
        Math.min(start, length - this.#windowBytes),
        found,
      );
    }
    this.#commonStarts.length = 0;
  }

  #extendLonger(
    text: Uint8Array,
    view: DataView,
    start: number,
    length: number,
    found: FoundTests,
  ): void {
    const seeds = this.#longerSeeds;
    if (start < 0 || start + seeds.seedBytes > length) return;
    const hash = hashAt(view, start, seeds.seedBytes);
    if (seeds.mayHave(hash) && !seeds.extend(hash, text, start, length, found))
      this.#commonStarts.push(start);
  }
}
