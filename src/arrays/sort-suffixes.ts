import { allocateSymbols, type Symbols, type SymbolWidth, widthOf } from '../text/sequence.js';
import { dc3 } from './dc3.js';

/** Sorts the suffixes of a text that `fill` writes straight into the sorter's own memory. */
export function sortSuffixesOf(
  length: number,
  width: SymbolWidth,
  fill: (text: Symbols) => void,
): Int32Array {
  const text = allocateSymbols(width, length);
  fill(text);
  return dc3(text);
}

/** The suffix array, by the fastest route that this runtime allows. */
export function sortSuffixes(symbols: Symbols): Int32Array {
  return sortSuffixesOf(symbols.length, widthOf(symbols), (text) => text.set(symbols));
}
