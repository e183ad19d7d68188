// The first two stages in WebAssembly. See kernels/duplicates.

import { reserve, startKernel } from '../../base/kernel.js';
import { binary } from '../../generated/duplicates.js';
import type { Plan } from './plan.js';
import { rollingTable } from './scatter/fingerprint.js';

type Constant =
  | 'BATCH'
  | 'BATCH_WORDS'
  | 'ENTERING'
  | 'ENTRIES'
  | 'LEAVING'
  | 'PROPOSALS'
  | 'PUT_OFF'
  | 'ROLLING';

interface Exports extends Record<Constant, { value: number }> {
  setUpSeeds(seedBytes: number, seedCount: number, keyCount: number): void;
  hashChunk(length: number): void;
  cutRuns(chunkAddress: number, start: number, end: number): number;
  setUpTable(
    window: number,
    width: number,
    blockBytes: number,
    entries: number,
    slotBits: number,
  ): void;
  proposeBatch(words: number, isWholeKey: boolean, round: number, overflowBits: number): void;
  proposalWords(): number;
  putOffWords(): number;
  nextFrequent(from: number, copies: number, start: number): number;
  clearTable(): void;
}

export const KERNEL_ENTRY_WORDS = 6;

export function slotBitsFor(tableEntries: number): number {
  return Math.ceil(Math.log2(tableEntries)) + 1;
}

export class WindowKernel {
  readonly exports: Exports;
  readonly tableEntries: number;
  readonly #memory: ArrayBuffer;

  private constructor(exports: Exports, memory: ArrayBuffer, tableEntries: number) {
    this.exports = exports;
    this.#memory = memory;
    this.tableEntries = tableEntries;
  }

  /** Gives nothing where WebAssembly is forbidden. */
  static start(tableEntries: number): WindowKernel | undefined {
    const kernel = startKernel<Exports>(binary);
    if (!kernel) return undefined;
    const tableBytes = 4 * (KERNEL_ENTRY_WORDS * tableEntries + 2 ** slotBitsFor(tableEntries));
    const memory = reserve(kernel, kernel.exports.ENTRIES.value + tableBytes);
    return new WindowKernel(kernel.exports, memory, tableEntries);
  }

  /** The memory from a region's start on. */
  words(region: Constant): Int32Array {
    return new Int32Array(this.#memory, this.exports[region].value);
  }

  bytes(region: Constant): Uint8Array {
    return new Uint8Array(this.#memory, this.exports[region].value);
  }

  useModulus({ modulus, windowBytes }: Plan): void {
    this.words('ROLLING').set(rollingTable(modulus, windowBytes));
  }
}
