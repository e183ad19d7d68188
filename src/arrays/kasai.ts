import type { Symbols } from '../text/sequence.js';

/** Kasai's LCP array in O(n): moving one position on loses at most one matched symbol. */
export function kasai(symbols: Symbols, suffixes: Int32Array): Int32Array {
  const { length } = symbols;
  const ranks = new Int32Array(length);
  for (let rank = 0; rank < length; rank++) ranks[suffixes[rank]] = rank;
  const lcp = new Int32Array(length);
  for (let position = 0, matched = 0; position < length; position++) {
    const rank = ranks[position];
    if (rank === 0) {
      matched = 0;
      continue;
    }
    const previous = suffixes[rank - 1];
    const most = length - Math.max(position, previous);
    while (matched < most && symbols[position + matched] === symbols[previous + matched]) matched++;
    lcp[rank] = matched;
    if (matched > 0) matched--;
  }
  return lcp;
}
