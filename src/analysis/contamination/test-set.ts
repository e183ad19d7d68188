import { countBelow } from '../../arrays/bisect.js';
import { dataViewOf } from '../../text/sequence.js';

/** A test document that is shorter than a window is looked for whole, if it has this many bytes. */
export const LEAST_TEST_BYTES = 20;

/** When more than one test in so many is found, a sweep over all is quicker than a sort. */
const SWEEP_SHARE = 64;

/** The test documents, back to back. All offsets in this folder are bytes. */
export class TestSet {
  readonly text: Uint8Array;
  readonly view: DataView;
  /** Where each document ends. */
  readonly ends: Uint32Array;

  constructor(text: Uint8Array, ends: Uint32Array) {
    this.text = text;
    this.view = dataViewOf(text);
    this.ends = ends;
  }

  startOf(test: number): number {
    return test === 0 ? 0 : this.ends[test - 1];
  }

  lengthOf(test: number): number {
    return this.ends[test] - this.startOf(test);
  }

  /** The document around an offset. O(log n). */
  testAt(offset: number): number {
    return countBelow(this.ends, this.ends.length, offset + 1);
  }
}

/** The tests that one source document has been seen to hold. */
export class FoundTests {
  /** It changes with the source document, so marks that equal it need no clearing. */
  stamp = 1;
  readonly #stamps: Float64Array;
  #tests: number[] = [];

  constructor(testCount: number) {
    this.#stamps = new Float64Array(testCount);
  }

  has(test: number): boolean {
    return this.#stamps[test] === this.stamp;
  }

  add(test: number): void {
    if (this.has(test)) return;
    this.#stamps[test] = this.stamp;
    this.#tests.push(test);
  }

  /** Gives them in order, and starts on the next source document. */
  take(): number[] {
    const tests = this.#tests;
    if (tests.length < this.#stamps.length / SWEEP_SHARE) {
      tests.sort((a, b) => a - b);
    } else {
      for (let test = 0, count = 0; count < tests.length; test++)
        if (this.has(test)) tests[count++] = test;
    }
    this.#tests = [];
    this.stamp++;
    return tests;
  }
}

/** The usual seed. Its products do not wait for each other, as those of the loop below do. */
function hashOf20(view: DataView, start: number): number {
  const sum =
    Math.imul(view.getInt32(start, true), 0x9e3779b1) ^
    Math.imul(view.getInt32(start + 4, false), 0x85ebca77) ^
    Math.imul(view.getInt32(start + 8, true), 0xc2b2ae3d) ^
    Math.imul(view.getInt32(start + 12, false), 0x27d4eb2f) ^
    Math.imul(view.getInt32(start + 16, true), 0x165667b1);
  return Math.imul(sum ^ (sum >>> 16), 0x85ebca6b);
}

/** A hash of `length` bytes. Its high bits are the best. */
export function hashAt(view: DataView, start: number, length: number): number {
  if (length === 20) return hashOf20(view, start);
  const end = start + length;
  let hash = 0;
  let at = start;
  for (; at + 4 <= end; at += 4) {
    hash = Math.imul(hash ^ (hash >>> 15) ^ view.getInt32(at, true), 0x9e3779b1);
  }
  for (; at < end; at++) hash = Math.imul(hash ^ (hash >>> 15) ^ view.getUint8(at), 0x9e3779b1);
  return Math.imul(hash ^ (hash >>> 16), 0x85ebca6b);
}

/** How many of at most `limit` bytes agree from these two places on. */
export function matchLength(
  a: Uint8Array,
  aStart: number,
  b: Uint8Array,
  bStart: number,
  limit: number,
): number {
  let length = 0;
  while (length < limit && a[aStart + length] === b[bStart + length]) length++;
  return length;
}

/** By how much a hash is shifted to pick one of at least `count` slots, and at least two. */
export function shiftFor(count: number): number {
  return Math.clz32(Math.min(Math.max(count, 2), 2 ** 30) - 1);
}
