// The caller's side of kernels/wavelet, which writes and reads one block of the transform at a time.
import { SuffixkitError } from '../../../base/errors.js';
import { startKernel } from '../../../base/kernel.js';
import { binary } from '../../../generated/wavelet.js';

export const BLOCK_BITS = 12;
export const BLOCK_RANKS: number = 1 << BLOCK_BITS;
/** The counts inside a group of this many blocks fit 16 bits. */
export const GROUP_BITS = 4;
export const GROUP_BLOCKS: number = 1 << GROUP_BITS;

// The addresses of kernels/wavelet/layout.ts.
const BLOCK = 0x10000;
const POSITIONS = 0x35000;
const PRECEDING = 0x39000;
const COUNTS = 0x3b000;
const END = 0x60000;
const BLOCK_ROOM = 2 ** 15;

interface Exports {
  buildRunTable(): void;
  buildPartitionTable(): void;
  countSymbol(symbol: number, from: number, to: number): number;
  symbolBefore(offset: number): number;
  storedPosition(offset: number, sampleStep: number, sampleBits: number): number;
  writeBlock(
    ranks: number,
    terminator: number,
    raiseBelow: number,
    stepBits: number,
    sampleBits: number,
  ): number;
}

export interface WaveletKernel extends Exports {
  readonly block: Uint8Array;
  readonly positions: Int32Array;
  readonly preceding: Uint16Array;
  readonly counts: Int32Array;
  /** Whose block `block` holds, and which. 0 is nobody. */
  owner: number;
  number: number;
}

let kernel: WaveletKernel | undefined;

/** This thread's one instance, started on first use. */
export function waveletKernel(): WaveletKernel {
  if (kernel) return kernel;
  const started = startKernel<Exports>(binary, END);
  if (!started) {
    throw new SuffixkitError('READ_FAILED', 'a compact index needs WebAssembly and memory for it');
  }
  const { buffer } = started.memory;
  started.exports.buildRunTable();
  started.exports.buildPartitionTable();
  kernel = {
    ...started.exports,
    block: new Uint8Array(buffer, BLOCK, BLOCK_ROOM),
    positions: new Int32Array(buffer, POSITIONS, BLOCK_RANKS),
    preceding: new Uint16Array(buffer, PRECEDING, BLOCK_RANKS),
    counts: new Int32Array(buffer, COUNTS, 256),
    owner: 0,
    number: 0,
  };
  return kernel;
}

/** The bits that a sampled position takes, once it is divided by the step. */
export function sampleBitsOf(textLength: number, sampleStep: number): number {
  return 32 - Math.clz32(Math.floor(textLength / sampleStep));
}
