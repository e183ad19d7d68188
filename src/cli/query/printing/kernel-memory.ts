// Where the job of kernels/lines and its arrays lie. A thread has one such memory for all its printers.
import { FIRST_FREE_ADDRESS, startKernel } from '../../../base/kernel.js';
import { binary } from '../../../generated/lines.js';

export const MOST_MATCHES: number = 2 ** 12;
/** Of a window. */
export const MOST_SYMBOLS: number = 2 ** 18;

/** The fields of the kernel's `Job`, which starts with four doubles and goes on in 32-bit words. */
export const BASE = 0;
export const LINE = 1;
export const COLUMN = 2;
export const LAST_LINE = 3;
export const FORM = 8;
const LABEL_TABLE = 19;
export const LENGTH = 21;
export const HAS_START = 22;
export const HAS_END = 23;
export const COUNT = 28;
export const NEXT = 29;
export const HIGHLIGHT_COUNT = 31;
export const COUNTED = 32;
export const IS_LONG_LINE = 33;
export const OWED = 34;
export const OWED_START = 35;
export const HAS_WRITTEN = 36;
export const HAS_RUN_OVER = 37;
const OUTPUT_AT = 38;
const OUTPUT_END = 39;

/** Why the kernel stops. */
export const DONE = 0;
const OUTPUT_IS_FULL = 1;
export const WINDOW_IS_SHORT = 2;

/** The kernel reads and writes a little past the ends of the text, the labels and the output. */
const PADDING = 256;
const JOB = FIRST_FREE_ADDRESS;
const LABELS = JOB + 4 * (OUTPUT_END + 1);
const MATCHES = LABELS + PADDING;
const TEXT = MATCHES + 4 * 4 * MOST_MATCHES + PADDING;
const OUTPUT = TEXT + 4 * MOST_SYMBOLS + PADDING;
const HIGHLIGHTS = OUTPUT + 2 ** 19 + PADDING;
const STRINGS = HIGHLIGHTS + 2 * 4 * MOST_SYMBOLS;
const END = STRINGS + 2 ** 23;

interface Exports {
  format(job: number): number;
  formatOwed(job: number, limit: number): number;
}

let shared: { memory: KernelMemory | undefined } | undefined;

export class KernelMemory {
  readonly doubles: Float64Array;
  readonly words: Int32Array;
  readonly labels: Int32Array;
  readonly starts: Int32Array;
  readonly ends: Int32Array;
  readonly errors: Int32Array;
  readonly closings: Int32Array;
  readonly highlights: Int32Array;
  readonly text: Uint8Array;
  /** Where the next label is stored. Setting it back forgets those stored since. */
  freeAddress: number = STRINGS;
  readonly #exports: Exports;
  readonly #bytes: Buffer;

  private constructor(exports: Exports, buffer: ArrayBuffer) {
    const byMatch = (place: number): Int32Array =>
      new Int32Array(buffer, MATCHES + 4 * MOST_MATCHES * place, MOST_MATCHES);
    this.#exports = exports;
    this.#bytes = Buffer.from(buffer);
    this.doubles = new Float64Array(buffer, JOB, LAST_LINE + 1);
    this.words = new Int32Array(buffer, JOB, OUTPUT_END + 1);
    this.labels = new Int32Array(buffer, LABELS, PADDING / 4);
    const arrays = [0, 1, 2, 3].map(byMatch);
    [this.starts, this.ends, this.errors, this.closings] = arrays;
    this.highlights = new Int32Array(buffer, HIGHLIGHTS, 2 * MOST_SYMBOLS);
    this.text = new Uint8Array(buffer, TEXT, 4 * MOST_SYMBOLS);
    const addresses = arrays.map(({ byteOffset }) => byteOffset);
    this.words.set([LABELS, TEXT, 0, 0, 0, ...addresses, 0, 0, HIGHLIGHTS], LABEL_TABLE);
    this.words[OUTPUT_END] = HIGHLIGHTS - PADDING;
  }

  /** The thread's memory, with no labels in it. Absent without WebAssembly. */
  static take(): KernelMemory | undefined {
    if (!shared) {
      const kernel = startKernel<Exports>(binary, END + PADDING);
      shared = { memory: kernel && new KernelMemory(kernel.exports, kernel.memory.buffer) };
    }
    if (shared.memory) shared.memory.freeAddress = STRINGS;
    return shared.memory;
  }

  /** Gives the label's address, or 0 if there is no room for it. */
  store(label: string): number {
    const address = this.freeAddress;
    if (address + 4 + 3 * label.length > END) return 0;
    const length = this.#bytes.write(label, address + 4);
    this.#bytes.writeInt32LE(length, address);
    this.freeAddress += 4 + length;
    return address;
  }

  /** Formats the matches, or with a `limit` the lines that are owed, and tells why it stopped. */
  run(print: (bytes: Uint8Array) => void, limit?: number): number {
    const { words } = this;
    let reason: number;
    do {
      words[OUTPUT_AT] = OUTPUT;
      reason =
        limit === undefined ? this.#exports.format(JOB) : this.#exports.formatOwed(JOB, limit);
      if (words[OUTPUT_AT] > OUTPUT) print(this.#bytes.subarray(OUTPUT, words[OUTPUT_AT]));
    } while (reason === OUTPUT_IS_FULL && words[OUTPUT_AT] > OUTPUT);
    return reason;
  }
}
