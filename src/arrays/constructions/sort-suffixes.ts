import { checkLength } from '../../base/arguments.js';
import { compileKernel } from '../../base/kernel.js';
import { maxSortLength } from '../../base/limits.js';
import { runKernel } from '../../base/run-kernel.js';
import { binary } from '../../generated/sort.js';
import { allocateSymbols, type Symbols, type SymbolWidth, widthOf } from '../../text/sequence.js';
import { dc3 } from './dc3.js';
import { type SortExports, sortIn, sortingBytes, textIn } from './sort-kernel.js';

/**
 * Which code sorts suffixes here: the WebAssembly kernel, or DC3 in TypeScript where WebAssembly
 * is absent or forbidden. O(1).
 *
 * @example
 * sortingEngine(); // => 'webassembly'
 */
export function sortingEngine(): 'webassembly' | 'typescript' {
  return compileKernel(binary) ? 'webassembly' : 'typescript';
}

/**
 * Sorts the suffixes of a text that `fill` writes straight into the sorter's own memory. It must
 * write every symbol. A large result is a view into a WebAssembly memory.
 */
export function sortSuffixesOf(
  length: number,
  width: SymbolWidth,
  fill: (text: Symbols) => void,
): Int32Array {
  checkLength('sequence', length, maxSortLength(width));
  const suffixes = runKernel<SortExports>(binary, sortingBytes(length, width), (kernel) => {
    fill(textIn(kernel, length, width));
    return sortIn(kernel, length, width);
  });
  if (suffixes) return suffixes;
  const text = allocateSymbols(width, length);
  fill(text);
  return dc3(text);
}

/** The suffix array, by the fastest method that this runtime allows. */
export function sortSuffixes(symbols: Symbols): Int32Array {
  return sortSuffixesOf(symbols.length, widthOf(symbols), (text) => text.set(symbols));
}
