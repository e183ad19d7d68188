// Skimming rules out, with SIMD, the stretches of a text in which no match can start. It decides no
// match, so where WebAssembly is forbidden the matchers simply read everything.

import { FIRST_FREE_ADDRESS, startKernel } from '../base/kernel.js';
import { binary } from '../generated/skim.js';
import { type Symbols, viewBytes } from '../text/sequence.js';

/** Positions are marked in cells of this many. */
export const CELL = 16;
/** A shorter text is read sooner than it is skimmed. */
export const SHORTEST_SKIM = 512;
/** The most that one call takes. */
export const LONGEST_SKIM: number = 2 ** 16;
/** The longest pattern of `markNear`. */
export const LONGEST_NEAR = 512;

const STRIPES = 8;
const TABLES = FIRST_FREE_ADDRESS;
const STATE = TABLES + (LONGEST_NEAR / 32) * 1024;
const MARKS = STATE + 2 * LONGEST_NEAR;
const TEXT = MARKS + LONGEST_SKIM / CELL + STRIPES;
const END = TEXT + LONGEST_SKIM + 4 * LONGEST_NEAR;

interface Exports {
  markPrefixes(text: number, cells: number, sets: number, depth: number, marks: number): void;
  markNear(
    text: number,
    cells: number,
    runUp: number,
    masks: number,
    length: number,
    most: number,
    state: number,
    marks: number,
  ): void;
}

/** Marks are 1 or 0 for each cell, and are valid until the next call. */
class Skimmer {
  readonly #kernel: Exports;
  readonly #bytes: Uint8Array;
  readonly #clampedBytes: Uint8ClampedArray;

  constructor(kernel: Exports, memory: ArrayBuffer) {
    this.#kernel = kernel;
    this.#bytes = new Uint8Array(memory);
    this.#clampedBytes = new Uint8ClampedArray(memory);
  }

  /** `sets` is laid out as the kernel says. A symbol past a byte counts as 255. */
  markPrefixes(text: Symbols, sets: Uint8Array): Uint8Array {
    const cells = Math.ceil(text.length / CELL);
    const depth = sets.length / 32;
    this.#bytes.set(sets, TABLES);
    this.#clampedBytes.set(text, TEXT);
    this.#kernel.markPrefixes(TEXT, cells, TABLES, depth, MARKS);
    // A prefix may go on in the next block.
    const marks = this.#bytes.subarray(MARKS, MARKS + cells);
    return marks.fill(1, Math.floor((text.length - depth) / CELL));
  }

  /** `masks` is laid out as the kernel says. A symbol past a byte counts as its low byte. */
  markNear(text: Symbols, masks: Int32Array, length: number, most: number): Uint8Array {
    const cells = Math.ceil(text.length / CELL);
    const runUp = Math.ceil((length + most) / CELL);
    this.#bytes.set(viewBytes(masks), TABLES);
    this.#bytes.set(text, TEXT);
    this.#kernel.markNear(
      TEXT,
      Math.ceil(cells / STRIPES),
      runUp,
      TABLES,
      length,
      most,
      STATE,
      MARKS,
    );
    return this.#bytes.subarray(MARKS, MARKS + cells);
  }
}

let shared: { skimmer: Skimmer | undefined } | undefined;

export function getSkimmer(): Skimmer | undefined {
  if (!shared) {
    const kernel = startKernel<Exports>(binary, END);
    shared = { skimmer: kernel && new Skimmer(kernel.exports, kernel.memory.buffer) };
  }
  return shared.skimmer;
}
