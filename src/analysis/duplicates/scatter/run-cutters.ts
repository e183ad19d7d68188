// Cuts chunks of text into runs of windows that share a minimizer, in WebAssembly or not.

import type { WindowKernel } from '../kernel.js';
import type { Plan } from '../plan.js';
import { addRun, MAX_RUN, TAG_SHIFT } from '../propose/window-run.js';
import type { RecordWriter } from '../records.js';
import { rollHigh, rollingTable, rollLow } from './fingerprint.js';

const SEED_BASE = 0x2c9277b5;

export interface Seeding {
  seedBytes: number;
  /** How many seeds compete in a window. */
  seedCount: number;
  keyCount: number;
}

export interface RunCutter {
  /** For the caller to fill: the chunk with its last window's seeds, and what lies a window on. */
  readonly leaving: Uint8Array;
  readonly entering: Uint8Array;
  /** Hashes the chunk, heedless of where documents end. It must follow on from the last one. */
  hash(length: number): void;
  /** Writes the windows at the offsets `[start, end)` of the chunk, which lies at `address`. */
  write(address: number, start: number, end: number): void;
}

export function kernelCutter(
  kernel: WindowKernel,
  seeding: Seeding,
  writer: RecordWriter,
): RunCutter {
  const { setUpSeeds, hashChunk, cutRuns } = kernel.exports;
  const batch = kernel.words('BATCH');
  setUpSeeds(seeding.seedBytes, seeding.seedCount, seeding.keyCount);
  return {
    leaving: kernel.bytes('LEAVING'),
    entering: kernel.bytes('ENTERING'),
    hash: hashChunk,
    write: (address: number, start: number, end: number): void =>
      writer.addAll(batch, cutRuns(address, start, end)),
  };
}

/** The hash of the `seedBytes` bytes at each offset of `text`. */
function hashSeeds(text: Uint8Array, seedBytes: number, seeds: Int32Array): void {
  let hash = 0;
  let weight = 1;
  for (let at = 0; at < seedBytes; at++) {
    hash = Math.imul(hash + text[at], SEED_BASE);
    weight = Math.imul(weight, SEED_BASE);
  }
  for (let at = 0; at + seedBytes < text.length; at++) {
    seeds[at] = hash;
    hash = Math.imul(hash + ((text[at + seedBytes] - Math.imul(text[at], weight)) | 0), SEED_BASE);
  }
}

export class PlainCutter implements RunCutter {
  readonly leaving: Uint8Array;
  readonly entering: Uint8Array;
  readonly #seeding: Seeding;
  readonly #writer: RecordWriter;
  readonly #table: Int32Array;
  /** By offset in the chunk: the window's fingerprint, the step to the next, the seed's hash. */
  readonly #highs: Int32Array;
  readonly #lows: Int32Array;
  readonly #steps: Uint16Array;
  readonly #seeds: Int32Array;
  /** The fingerprint of the window at the start of the next chunk. */
  #high = 0;
  #low = 0;

  constructor(plan: Plan, seeding: Seeding, writer: RecordWriter, chunkBytes: number) {
    this.leaving = new Uint8Array(chunkBytes + seeding.seedCount + seeding.seedBytes);
    this.entering = new Uint8Array(chunkBytes);
    this.#seeding = seeding;
    this.#writer = writer;
    this.#table = rollingTable(plan.modulus, plan.windowBytes);
    this.#highs = new Int32Array(chunkBytes);
    this.#lows = new Int32Array(chunkBytes);
    this.#steps = new Uint16Array(chunkBytes);
    this.#seeds = new Int32Array(chunkBytes + seeding.seedCount);
  }

  hash(length: number): void {
    const { leaving, entering } = this;
    const table = this.#table;
    const highs = this.#highs;
    const lows = this.#lows;
    const steps = this.#steps;
    let high = this.#high | 0;
    let low = this.#low | 0;
    for (let at = 0; at < length; at++) {
      const step = leaving[at] | (entering[at] << 8);
      highs[at] = high;
      lows[at] = low;
      steps[at] = step;
      const nextHigh = rollHigh(table, high, low, step);
      low = rollLow(table, high, low, step);
      high = nextHigh;
    }
    this.#high = high;
    this.#low = low;
    const { seedBytes, seedCount } = this.#seeding;
    hashSeeds(leaving.subarray(0, length + seedCount + seedBytes), seedBytes, this.#seeds);
  }

  write(address: number, start: number, end: number): void {
    const seeds = this.#seeds;
    const seedCount = this.#seeding.seedCount;
    // Among equal seeds the last is taken, since it stays in the window longest.
    let least = 0;
    let leastAt = -1;
    for (let first = start; first < end; ) {
      if (leastAt < first) {
        least = seeds[first];
        for (let seed = first; seed < first + seedCount; seed++) {
          if (seeds[seed] > least) continue;
          least = seeds[seed];
          leastAt = seed;
        }
      }
      const minimizer = least;
      const limit = Math.min(end, first + MAX_RUN);
      let next = first + 1;
      for (; next <= limit; next++) {
        const entering = seeds[next + seedCount - 1];
        if (entering <= least) {
          least = entering;
          leastAt = next + seedCount - 1;
          if (entering < minimizer) break;
        } else if (leastAt < next) break;
      }
      next = Math.min(next, limit);
      this.#writeRun(minimizer, address, first, next);
      first = next;
    }
  }

  #writeRun(minimizer: number, address: number, first: number, end: number): void {
    const mixed = Math.imul(minimizer ^ (minimizer >>> 15), 0x85ebca6b) >>> 1;
    const key = mixed % this.#seeding.keyCount;
    const writer = this.#writer;
    const tag = Math.imul(minimizer, 0x27d4eb2f) >>> TAG_SHIFT;
    const [high, low] = [this.#highs[first], this.#lows[first]];
    let to = addRun(writer, key, tag, address + first, end - first, high, low);
    const { halves } = writer;
    const steps = this.#steps;
    for (let from = first; from < end - 1; from++) halves[to++] = steps[from];
  }
}
