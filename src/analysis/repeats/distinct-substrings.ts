// The number of distinct substrings, by a folklore sum over the LCP array.
import type { SubstringIndex } from '../../search/substring-index.js';
import type { Sequence } from '../../text/sequence.js';
import { corpusOfText } from '../sequences-argument.js';
import { checkWholeSize, WholeText } from '../whole-text.js';

/** A sum of this many LCP values is exact as a number. */
const RANKS_PER_SUM = 2 ** 20;

/**
 * How many different non-empty substrings the documents hold. Each suffix adds its prefixes, less
 * those it shares with the suffix before it. O(n) time.
 *
 * @example
 * distinctSubstrings('banana'); // => 15n
 */
export function distinctSubstrings(index: SubstringIndex | Sequence | readonly Sequence[]): bigint {
  const whole = new WholeText(corpusOfText(index, checkWholeSize), true);
  const { text, lcp } = whole;
  let total = 0n;
  for (let document = 0; document < text.documentCount; document++) {
    const start = text.startOf(document);
    const length = BigInt(whole.lengthAt(start, text.endOf(document) - start));
    total += (length * (length + 1n)) / 2n;
  }
  for (let first = 0; first < lcp.length; first += RANKS_PER_SUM) {
    const end = Math.min(first + RANKS_PER_SUM, lcp.length);
    let shared = 0;
    for (let rank = first; rank < end; rank++) shared += whole.lengthOf(rank, lcp[rank]);
    total -= BigInt(shared);
  }
  return total;
}
