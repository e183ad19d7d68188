import { binary } from '../generated/sort.js';
import { checkLength } from '../text/arguments.js';
import {
  compileKernel,
  FIRST_FREE_ADDRESS,
  type Kernel,
  reserve,
  startKernel,
} from '../text/kernel.js';
import { MAX_SORT_BYTES } from '../text/limits.js';
import {
  allocateSymbols,
  type Symbols,
  type SymbolWidth,
  viewSymbols,
  widthOf,
} from '../text/sequence.js';
import { dc3 } from './dc3.js';
import { rankSymbols } from './rank-symbols.js';

interface Exports {
  sort(...addresses: number[]): void;
}

const SHARED_BYTES = 32 * 2 ** 20;
let shared: Kernel<Exports> | undefined;

/** Which code sorts suffixes here: the WebAssembly kernel, or DC3 where that is forbidden. O(1). */
export function sortingEngine(): 'webassembly' | 'typescript' {
  return compileKernel(binary) ? 'webassembly' : 'typescript';
}

/** Sorts the suffixes of a text that `fill` writes straight into the sorter's own memory. */
export function sortSuffixesOf(
  length: number,
  width: SymbolWidth,
  fill: (text: Symbols) => void,
): Int32Array {
  checkLength('sequence', length, MAX_SORT_BYTES / width);
  const suffixes = FIRST_FREE_ADDRESS;
  const textAddress = suffixes + 4 * length;
  const free = textAddress + 4 * Math.ceil((width * length) / 4) + 16;
  const end = Math.min(free + 2 ** 20 + (width === 4 ? 8 : 4) * length, 2 ** 32);
  shared ??= startKernel<Exports>(binary);
  const kernel = end <= SHARED_BYTES ? shared : startKernel<Exports>(binary, end);
  if (!kernel || length === 0) {
    const text = allocateSymbols(width, length);
    fill(text);
    return dc3(text);
  }
  const buffer = reserve(kernel, end);
  const text = viewSymbols(width, new Uint8Array(buffer, textAddress, width * length).fill(0));
  fill(text);
  const alphabet =
    width === 4 ? rankSymbols(text, new Int32Array(buffer, textAddress, length)) + 1 : 256 ** width;
  kernel.exports.sort(textAddress, length, width, alphabet, suffixes, free);
  const result = new Int32Array(buffer, suffixes, length);
  return kernel === shared ? result.slice() : result;
}

/** The suffix array, by the fastest route that this runtime allows. */
export function sortSuffixes(symbols: Symbols): Int32Array {
  return sortSuffixesOf(symbols.length, widthOf(symbols), (text) => text.set(symbols));
}
