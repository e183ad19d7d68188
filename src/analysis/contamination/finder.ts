import { dataViewOf } from '../../text/sequence.js';
import { type Sampling, SeedIndex } from './seed-index.js';
import { ShortTests } from './short-tests.js';
import { FoundTests, LEAST_TEST_BYTES, type TestSet } from './test-set.js';

const BUFFER_BYTES = 2 ** 18;

/**
 * Tells which tests each document of a stream shares a window with, or holds whole. Every answer is
 * checked against the bytes. It takes expected linear time, and no memory for the documents.
 */
export class ContaminationFinder {
  readonly #searches: (SeedIndex | ShortTests)[] = [];
  readonly #found: FoundTests;
  readonly #buffer: Uint8Array;
  readonly #view: DataView;
  /** What a full buffer keeps of its end, so that no window is lost between two fillings. */
  readonly #overlap: number;
  #length = 0;

  constructor(tests: TestSet, sampling: Sampling, bufferBytes: number = BUFFER_BYTES) {
    const { windowBytes, width } = sampling;
    const short: number[] = [];
    let longest = width;
    for (let test = 0; test < tests.ends.length; test++) {
      const length = tests.lengthOf(test);
      if (length >= LEAST_TEST_BYTES && length < windowBytes) short.push(test);
      longest = Math.max(longest, length);
    }
    if (longest >= windowBytes) this.#searches.push(new SeedIndex(tests, sampling));
    if (short.length > 0) this.#searches.push(new ShortTests(tests, short, width));
    this.#found = new FoundTests(tests.ends.length);
    this.#overlap = Math.min(windowBytes, longest) - width;
    this.#buffer = new Uint8Array(Math.max(bufferBytes, 2 * (this.#overlap + width)));
    this.#view = dataViewOf(this.#buffer);
  }

  /** Takes the next part of the current document. */
  write(bytes: Uint8Array): void {
    const buffer = this.#buffer;
    let rest = bytes;
    while (rest.length > buffer.length - this.#length) {
      const room = buffer.length - this.#length;
      buffer.set(rest.subarray(0, room), this.#length);
      rest = rest.subarray(room);
      this.#scan(buffer.length);
      buffer.copyWithin(0, buffer.length - this.#overlap);
      this.#length = this.#overlap;
    }
    buffer.set(rest, this.#length);
    this.#length += rest.length;
  }

  /** Ends the document, and gives the numbers of its tests in order. */
  end(): number[] {
    this.#scan(this.#length);
    this.#length = 0;
    return this.#found.take();
  }

  #scan(length: number): void {
    for (const search of this.#searches) search.scan(this.#buffer, this.#view, length, this.#found);
  }
}
