import { allocateSymbols, type Symbols, widthFor } from '../text/sequence.js';
import { computeLcp } from './compute-lcp.js';
import type { JoinedText } from './joined-text.js';
import { rankSymbols } from './rank-symbols.js';
import { sortSuffixes } from './sort-suffixes.js';

/** The suffixes of every document in one order. No common prefix passes the end of a document. */
export interface SortedSuffixes {
  suffixes: Int32Array;
  lcp: Int32Array;
}

/** The text with its symbols in the same order, but with 0 at the end marks only. */
function withLeastMarks(text: JoinedText): Symbols {
  const symbols = text.symbols.subarray(0, text.end + 1);
  let zero = symbols.indexOf(0);
  while (zero >= 0 && text.isEnd(zero)) zero = symbols.indexOf(0, zero + 1);
  if (zero < 0) return symbols;
  const ranks = new Uint32Array(symbols.length);
  const ranked = allocateSymbols(widthFor(rankSymbols(symbols, ranks)), symbols.length);
  ranked.set(ranks);
  for (let document = 0; document < text.documentCount; document++) {
    ranked[text.endOf(document)] = 0;
  }
  return ranked;
}

/** O(n) time. The suffixes that start at end marks are left out. */
export function sortJoined(text: JoinedText): SortedSuffixes {
  const { documentCount } = text;
  const symbols = documentCount === 1 ? text.symbols.subarray(0, text.end) : withLeastMarks(text);
  const suffixes = sortSuffixes(symbols);
  const lcp = computeLcp(symbols, suffixes);
  if (documentCount === 1) return { suffixes, lcp };
  for (let rank = documentCount; rank < lcp.length; rank++) {
    lcp[rank] = Math.min(lcp[rank], text.lengthFrom(suffixes[rank]));
  }
  return { suffixes: suffixes.subarray(documentCount), lcp: lcp.subarray(documentCount) };
}
