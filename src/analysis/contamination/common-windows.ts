// The windows around seeds that many tests share, such as an instruction before every question. They
// are looked up whole, by a rolling hash (Karp and Rabin, 1987), so a hit costs the same however many
// tests have the seed.
import { IntegerList } from '../../arrays/integer-list.js';
import { type FoundTests, matchLength, type TestSet } from './test-set.js';

const BASE = 0x01000193;
/** Further before every text than a window is long. An integer keeps the arithmetic fast. */
const NOWHERE = -(2 ** 30);
const FIRST_SLOTS = 2 ** 4;
/** A slot is a window's hash, its start in the tests, and the first node of its list of tests. */
const SLOT_FIELDS = 3;
const [HASH, START, LIST] = [0, 1, 2];
/** The filter has 2^4 bits for each slot. */
const FILTER_SHIFT = 4;

function mixed(hash: number): number {
  return Math.imul(hash ^ (hash >>> 15), 0x9e3779b1);
}

export class CommonWindows {
  readonly #width: number;
  readonly #tests: TestSet;
  readonly #windowBytes: number;
  /** The weight of the byte that has just left a window. */
  readonly #leavingWeight: number = 1;
  #slots = new Int32Array(SLOT_FIELDS * FIRST_SLOTS);
  #filter = new Int32Array((FIRST_SLOTS << FILTER_SHIFT) / 32);
  #shift = Math.clz32(FIRST_SLOTS - 1);
  #size = 0;
  /** Lists of tests, which share their tails. Node 0 ends a list. */
  readonly #nodeTests = new IntegerList();
  readonly #nodeTails = new IntegerList();
  /** By node: the last node that was put before it. */
  readonly #nodeHeads = new IntegerList();
  /** By node: the stamp of the last source document for which its list was reported. */
  #nodeStamps: Float64Array | undefined;
  /** The last window that was hashed in the current text, and its hash. */
  #start = NOWHERE;
  #hash = 0;
  /** The last window that equalled one of the tests', and where that one starts. */
  #equalStart = NOWHERE;
  #equalTestStart = 0;

  constructor(tests: TestSet, windowBytes: number, width: number) {
    this.#width = width;
    this.#tests = tests;
    this.#windowBytes = windowBytes;
    for (let at = 0; at < windowBytes; at++)
      this.#leavingWeight = Math.imul(this.#leavingWeight, BASE);
    this.#addNode(-1, 0);
  }

  /** Adds the windows of `test` that start from `first` to `last`. Calls must come in the order of `last`. */
  add(test: number, first: number, last: number): void {
    const tests = this.#tests;
    const stop = Math.min(last, tests.ends[test] - this.#windowBytes);
    for (
      let start = Math.max(first, tests.startOf(test), this.#start + this.#width);
      start <= stop;
      start += this.#width
    ) {
      if (2 * SLOT_FIELDS * this.#size >= this.#slots.length) this.#grow();
      const hash = this.#rollTo(tests.text, start);
      const slots = this.#slots;
      const slot = this.#findSlot(hash, tests.text, start);
      if (slots[slot + LIST] === 0) this.#fill(slot, hash, start);
      slots[slot + LIST] = this.#listWith(test, slots[slot + LIST]);
    }
  }

  startText(): void {
    this.#start = NOWHERE;
    this.#equalStart = NOWHERE;
  }

  /** Adds the tests that have a window of `text` which starts from `first` to `last`, in the same order. */
  lookUp(text: Uint8Array, first: number, last: number, found: FoundTests): void {
    const filterShift = this.#shift - FILTER_SHIFT;
    for (
      let start = Math.max(first, 0, this.#start + this.#width);
      start <= last;
      start += this.#width
    ) {
      const hash = this.#rollTo(text, start);
      const bit = hash >>> filterShift;
      if ((this.#filter[bit >>> 5] & (1 << bit)) === 0) continue;
      this.#report(this.#slots[this.#findSlot(hash, text, start) + LIST], found);
    }
  }

  #report(list: number, found: FoundTests): void {
    this.#nodeStamps ??= new Float64Array(this.#nodeTests.length);
    const stamps = this.#nodeStamps;
    for (
      let node = list;
      node > 0 && stamps[node] !== found.stamp;
      node = this.#nodeTails.values[node]
    ) {
      stamps[node] = found.stamp;
      found.add(this.#nodeTests.values[node]);
    }
  }

  /** The hash of the window at `start`, from that of the last window if the two overlap. */
  #rollTo(text: Uint8Array, start: number): number {
    const windowBytes = this.#windowBytes;
    let hash = 0;
    if (start - this.#start < windowBytes) {
      hash = this.#hash;
      for (let at = this.#start; at < start; at++) {
        hash =
          (Math.imul(hash, BASE) +
            text[at + windowBytes] -
            Math.imul(text[at], this.#leavingWeight)) |
          0;
      }
    } else {
      for (let at = start; at < start + windowBytes; at++)
        hash = (Math.imul(hash, BASE) + text[at]) | 0;
    }
    this.#start = start;
    this.#hash = hash;
    return mixed(hash);
  }

  /** The slot that holds this window, or the free one where it would go. */
  #findSlot(hash: number, text: Uint8Array, start: number): number {
    const slots = this.#slots;
    let slot = SLOT_FIELDS * (hash >>> this.#shift);
    while (slots[slot + LIST] !== 0) {
      if (slots[slot + HASH] === hash && this.#isEqual(text, start, slots[slot + START])) break;
      slot = (slot + SLOT_FIELDS) % slots.length;
    }
    return slot;
  }

  /** Where a match goes on from the last one, only the new bytes are compared. */
  #isEqual(text: Uint8Array, start: number, testStart: number): boolean {
    const moved = start - this.#equalStart;
    const known =
      moved === testStart - this.#equalTestStart ? Math.max(this.#windowBytes - moved, 0) : 0;
    const rest = this.#windowBytes - known;
    if (matchLength(text, start + known, this.#tests.text, testStart + known, rest) < rest)
      return false;
    this.#equalStart = start;
    this.#equalTestStart = testStart;
    return true;
  }

  /** Windows that the same tests share get the same list, so a passage takes one node for each test. */
  #listWith(test: number, list: number): number {
    if (this.#nodeTests.values[list] === test) return list;
    const head = this.#nodeHeads.values[list];
    return this.#nodeTests.values[head] === test ? head : this.#addNode(test, list);
  }

  #addNode(test: number, tail: number): number {
    const node = this.#nodeTests.length;
    this.#nodeTests.push(test);
    this.#nodeTails.push(tail);
    this.#nodeHeads.push(0);
    this.#nodeHeads.values[tail] = node;
    return node;
  }

  #fill(slot: number, hash: number, start: number): void {
    const bit = hash >>> (this.#shift - FILTER_SHIFT);
    this.#filter[bit >>> 5] |= 1 << bit;
    this.#slots[slot + HASH] = hash;
    this.#slots[slot + START] = start;
    this.#size++;
  }

  #grow(): void {
    const old = this.#slots;
    const slots = new Int32Array(2 * old.length);
    this.#slots = slots;
    this.#filter = new Int32Array(2 * this.#filter.length);
    this.#shift--;
    this.#size = 0;
    for (let from = 0; from < old.length; from += SLOT_FIELDS) {
      if (old[from + LIST] === 0) continue;
      let slot = SLOT_FIELDS * (old[from + HASH] >>> this.#shift);
      while (slots[slot + LIST] !== 0) slot = (slot + SLOT_FIELDS) % slots.length;
      this.#fill(slot, old[from + HASH], old[from + START]);
      slots[slot + LIST] = old[from + LIST];
    }
  }
}
