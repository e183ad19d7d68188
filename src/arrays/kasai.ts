// Kasai's LCP array (Kasai, Lee, Arimura, Arikawa and Park, 2001). Take the suffixes in text order.
// If one shares h symbols with the suffix ranked before it, the next shares at least h - 1 with its
// own, so the comparison starts there.
import type { Symbols } from '../text/sequence.js';
import { invert } from './rank-array.js';
import type { LcpStep } from './steps.js';

/** Kasai's LCP array in O(n): moving one position on loses at most one matched symbol. */
export function kasai(
  symbols: Symbols,
  suffixes: Int32Array,
  onStep?: (step: LcpStep) => void,
): Int32Array {
  const { length } = symbols;
  const ranks = invert(suffixes);
  const lcp = new Int32Array(length);
  for (let position = 0, carried = 0; position < length; position++) {
    const rank = ranks[position];
    // Nothing is carried to the least suffix: a carry means that a smaller one exists.
    if (rank === 0) {
      onStep?.({ type: 'lcp', position, rank, carried, length: 0 });
      continue;
    }
    const previous = suffixes[rank - 1];
    const most = length - Math.max(position, previous);
    let matched = carried;
    while (matched < most && symbols[position + matched] === symbols[previous + matched]) matched++;
    lcp[rank] = matched;
    onStep?.({ type: 'lcp', position, rank, previous, carried, length: matched });
    carried = Math.max(matched - 1, 0);
  }
  return lcp;
}
