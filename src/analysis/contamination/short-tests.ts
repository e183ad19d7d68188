// Finds the tests that are shorter than a window, whole. Every eighth place of the text is hashed,
// and a table tells at which of the eight places before it a test might start. There the tests, which
// are sorted, are searched for those that the text goes on with.
import {
  type FoundTests,
  hashAt,
  LEAST_TEST_BYTES,
  matchLength,
  shiftFor,
  type TestSet,
} from './test-set.js';

const STEP = 8;
/** Wherever among the first `STEP` places of a test it starts, a sample lies inside the test. */
const SAMPLE_BYTES = LEAST_TEST_BYTES - STEP;
const SLOTS_PER_TEST = 128;

interface Entry {
  text: Uint8Array;
  /** The tests that have this text. */
  tests: number[];
  /** The longest other entry that this one starts with. */
  prefix: Entry | undefined;
}

/** Negative if `entry` sorts before `text[start, end)`, and 0 if that starts with it. */
function compareAt(entry: Uint8Array, text: Uint8Array, start: number, end: number): number {
  const same = matchLength(entry, 0, text, start, Math.min(entry.length, end - start));
  if (same === entry.length) return 0;
  return start + same === end ? 1 : entry[same] - text[start + same];
}

function sortedEntries(tests: TestSet, numbers: number[]): Entry[] {
  const startsWith = (text: Uint8Array, entry: Entry): boolean =>
    compareAt(entry.text, text, 0, text.length) === 0;
  const sorted = numbers
    .map((test) => ({ test, text: tests.text.subarray(tests.startOf(test), tests.ends[test]) }))
    .sort((a, b) => compareAt(a.text, b.text, 0, b.text.length) || a.text.length - b.text.length);
  const entries: Entry[] = [];
  for (const { test, text } of sorted) {
    let prefix = entries.at(-1);
    while (prefix && !startsWith(text, prefix)) prefix = prefix.prefix;
    if (prefix?.text.length === text.length) prefix.tests.push(test);
    else entries.push({ text, tests: [test], prefix });
  }
  return entries;
}

export class ShortTests {
  readonly #entries: Entry[];
  readonly #shift: number;
  /** By the hash of a sample: bit i is set if a test has it i bytes after its start. */
  readonly #offsets: Uint8Array;
  /** By the hash of `LEAST_TEST_BYTES` bytes: 1 if a test starts with them. */
  readonly #starts: Uint8Array;

  /** `numbers` are the tests to look for. They have at least `LEAST_TEST_BYTES` bytes. */
  constructor(tests: TestSet, numbers: number[], width: number) {
    this.#entries = sortedEntries(tests, numbers);
    this.#shift = shiftFor(SLOTS_PER_TEST * this.#entries.length);
    this.#offsets = new Uint8Array(2 ** (32 - this.#shift));
    this.#starts = new Uint8Array(this.#offsets.length);
    for (const test of numbers) {
      const start = tests.startOf(test);
      this.#starts[hashAt(tests.view, start, LEAST_TEST_BYTES) >>> this.#shift] = 1;
      for (let offset = 0; offset < STEP; offset += width) {
        this.#offsets[hashAt(tests.view, start + offset, SAMPLE_BYTES) >>> this.#shift] |=
          1 << offset;
      }
    }
  }

  /** Adds the tests that lie in the first `length` bytes of `text`. */
  scan(text: Uint8Array, view: DataView, length: number, found: FoundTests): void {
    const [offsets, shift] = [this.#offsets, this.#shift];
    for (let sample = 0; sample + SAMPLE_BYTES <= length; sample += STEP) {
      for (
        let bits = offsets[hashAt(view, sample, SAMPLE_BYTES) >>> shift];
        bits !== 0;
        bits &= bits - 1
      ) {
        const start = sample - (31 - Math.clz32(bits & -bits));
        if (start < 0 || start + LEAST_TEST_BYTES > length) continue;
        if (this.#starts[hashAt(view, start, LEAST_TEST_BYTES) >>> shift] === 0) continue;
        this.#addTestsAt(text, start, length, found);
      }
    }
  }

  /** Every entry that the text goes on with is a prefix of the last entry that does not sort after it. */
  #addTestsAt(text: Uint8Array, start: number, length: number, found: FoundTests): void {
    const entries = this.#entries;
    let low = 0;
    for (let high = entries.length; low < high; ) {
      const middle = (low + high) >>> 1;
      if (compareAt(entries[middle].text, text, start, length) <= 0) low = middle + 1;
      else high = middle;
    }
    if (low === 0) return;
    const last = entries[low - 1];
    const same = matchLength(last.text, 0, text, start, Math.min(last.text.length, length - start));
    for (
      let entry: Entry | undefined = last;
      entry && !found.has(entry.tests[0]);
      entry = entry.prefix
    ) {
      if (entry.text.length > same) continue;
      for (const test of entry.tests) found.add(test);
    }
  }
}
