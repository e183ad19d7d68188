import { allocateSymbols, type Symbols, widthFor } from '../../text/sequence.js';
import { computeLcp } from '../compute-lcp.js';
import type { JoinedText } from '../joined-text.js';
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

/** Puts the suffixes that start at end marks before the rest. Each sorts by the document after it. */
function withMarkSuffixes(text: JoinedText, sorted: Int32Array): Int32Array {
  const { documentCount } = text;
  const nextRanks = new Uint32Array(documentCount);
  for (let rank = 0; rank < sorted.length; rank++) {
    const before = sorted[rank] - 1;
    if (before >= 0 && text.isEnd(before)) nextRanks[text.documentAt(before)] = rank + 1;
  }
  const suffixes = new Int32Array(documentCount + sorted.length);
  suffixes.set(sortSuffixes(nextRanks).map((document) => text.endOf(document)));
  suffixes.set(sorted, documentCount);
  return suffixes;
}

/**
 * O(n) time. The suffixes that start at end marks are left out. `sorted` is the suffix array, where
 * it is known already: suffixes that are equal up to their marks go by the text after them.
 */
export function sortJoined(text: JoinedText, sorted?: Int32Array): SortedSuffixes {
  const { documentCount } = text;
  if (documentCount === 1) {
    const symbols = text.symbols.subarray(0, text.end);
    const suffixes = sorted ?? sortSuffixes(symbols);
    return { suffixes, lcp: computeLcp(symbols, suffixes) };
  }
  const symbols = withLeastMarks(text);
  const suffixes = sorted ? withMarkSuffixes(text, sorted) : sortSuffixes(symbols);
  const lcp = computeLcp(symbols, suffixes);
  for (let rank = documentCount; rank < lcp.length; rank++) {
    lcp[rank] = Math.min(lcp[rank], text.lengthFrom(suffixes[rank]));
  }
  return { suffixes: suffixes.subarray(documentCount), lcp: lcp.subarray(documentCount) };
}
