// The calling convention of kernels/sort.
import type { Kernel } from '../../base/kernel.js';
import { type Symbols, type SymbolWidth, viewSymbols } from '../../text/sequence.js';

export interface SortExports {
  suffixesAddress(): number;
  textAddress(length: number): number;
  sort(length: number, width: SymbolWidth, chunk: number, records: number): void;
}

/** Sizes that tests shrink. kernels/sort/workspace.ts gives their meanings. */
export interface SortSettings {
  chunk?: number;
  records?: number;
}

/** Suffixes, text, bit sets, and the scratch of the worst case, which is seldom touched. */
const BYTES_PER_SYMBOL = { 1: 7.75, 2: 8.75, 4: 17.25 };
const FIXED_BYTES = 2 * 2 ** 20;

/** The size of the memory in which the kernel can sort any such text. */
export function sortingBytes(length: number, width: SymbolWidth): number {
  return FIXED_BYTES + Math.ceil(length * BYTES_PER_SYMBOL[width]);
}

/** Where the kernel expects its text. It holds whatever the memory held before. */
export function textIn(kernel: Kernel<SortExports>, length: number, width: SymbolWidth): Symbols {
  const address = kernel.exports.textAddress(length) >>> 0;
  return viewSymbols(width, new Uint8Array(kernel.memory.buffer, address, length * width));
}

/** Sorts the suffixes of `textIn(kernel, length, width)`, and returns a view of them. */
export function sortIn(
  { exports, memory }: Kernel<SortExports>,
  length: number,
  width: SymbolWidth,
  { chunk = 16_384, records = Math.max(length >> 7, 4096) }: SortSettings = {},
): Int32Array {
  if (length > 0) exports.sort(length, width, chunk, records);
  return new Int32Array(memory.buffer, exports.suffixesAddress(), length);
}
