// Skimming rules out, with SIMD, the stretches of a text in which no match can start. Where
// WebAssembly is forbidden the matchers simply read everything.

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
/** The longest pattern of `findLiteral`, which may compare all of it at every place. */
export const LONGEST_LITERAL = 64;

const STRIPES = 8;
const TABLES = FIRST_FREE_ADDRESS;
const STATE = TABLES + (LONGEST_NEAR / 32) * 1024;
const MARKS = STATE + 2 * LONGEST_NEAR;
const TEXT = MARKS + LONGEST_SKIM / CELL + STRIPES;
const STARTS = 64 * Math.ceil((TEXT + LONGEST_SKIM + 4 * LONGEST_NEAR) / 64);
/** The rest of the memory is for a DFA. Pages that go unused are never touched. */
export const DFA_ADDRESS: number = STARTS + 4 * (LONGEST_SKIM + LONGEST_LITERAL);
export const DFA_WORDS: number = 2 ** 20;
const END = DFA_ADDRESS + 4 * DFA_WORDS;

interface Exports {
  findLiteral(text: number, places: number, pattern: number, length: number, at: number): number;
  runDfa(
    text: number,
    from: number,
    to: number,
    isUtf8: boolean,
    classes: number,
    busy: number,
    result: number,
  ): number;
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
export class Skimmer {
  /** The memory from `DFA_ADDRESS` on. */
  readonly dfaWords: Int32Array;
  /** What `findLiteral` found. */
  readonly starts: Int32Array;
  readonly #kernel: Exports;
  readonly #bytes: Uint8Array;
  readonly #clampedBytes: Uint8ClampedArray;

  constructor(kernel: Exports, memory: ArrayBuffer) {
    this.#kernel = kernel;
    this.#bytes = new Uint8Array(memory);
    this.#clampedBytes = new Uint8ClampedArray(memory);
    this.dfaWords = new Int32Array(memory, DFA_ADDRESS, DFA_WORDS);
    this.starts = new Int32Array(memory, STARTS, LONGEST_SKIM + LONGEST_LITERAL);
  }

  /** Sets the text of `markPrefixes` and `runDfa`. A symbol past a byte counts as 255. */
  load(text: Symbols): void {
    this.#clampedBytes.set(text, TEXT);
  }

  /** Searches `head` followed by `text`, and gives how many `starts` it has filled. */
  findLiteral(pattern: Symbols, head: Symbols, text: Symbols): number {
    this.#bytes.set(pattern, TABLES);
    if (head.length > 0) this.#bytes.set(head, TEXT);
    this.#bytes.set(text, TEXT + head.length);
    const places = head.length + text.length - pattern.length + 1;
    return this.#kernel.findLiteral(TEXT, places, TABLES, pattern.length, STARTS);
  }

  /** As the kernel's function, whose result is the first of the `dfaWords`. */
  runDfa(from: number, to: number, isUtf8: boolean, classes: number, busy: number): number {
    return this.#kernel.runDfa(TEXT, from, to, isUtf8, classes, busy, DFA_ADDRESS);
  }

  /** For the loaded text, of this length. `sets` is laid out as the kernel says. */
  markPrefixes(length: number, sets: Uint8Array): Uint8Array {
    const cells = Math.ceil(length / CELL);
    const depth = sets.length / 32;
    this.#bytes.set(sets, TABLES);
    this.#kernel.markPrefixes(TEXT, cells, TABLES, depth, MARKS);
    // A prefix may go on in the next block.
    const marks = this.#bytes.subarray(MARKS, MARKS + cells);
    return marks.fill(1, Math.floor((length - depth) / CELL));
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
