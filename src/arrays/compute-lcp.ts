import type { Symbols } from '../text/sequence.js';
import { kasai } from './kasai.js';

/** The LCP array, by the fastest route that this runtime allows. */
export function computeLcp(symbols: Symbols, suffixes: Int32Array): Int32Array {
  return kasai(symbols, suffixes);
}
