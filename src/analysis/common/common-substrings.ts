// The longest substring in at least k documents, for every k in one pass (Hui, 1992). An interval
// holds as many documents as suffixes, less the pairs in it that are next to each other among the
// suffixes of one document. Each such pair is booked at the least LCP value between its ranks.

import { Minima } from '../../arrays/range-minimum.js';
import { checkInteger, checkOptions } from '../../base/arguments.js';
import type { SubstringIndex } from '../../search/substring-index.js';
import type { PartOf, Sequence } from '../../text/sequence.js';
import { type FoundSubstring, listSubstrings } from '../found-substrings.js';
import { corpusOfSequences } from '../sequences-argument.js';
import { type Substring, WholeText } from '../whole-text.js';

export interface CommonSubstring<Text extends Sequence = Sequence> extends FoundSubstring<Text> {
  /** How many documents hold it. */
  documentCount: number;
}

export interface SharedSubstring extends Substring {
  documentCount: number;
  /** In characters. */
  length: number;
}

/** Up to this many documents, reading the LCP array once for each beats building range minima. */
const FEW_DOCUMENTS = 8;

function indexOfLeast(values: Int32Array, first: number, last: number): number {
  let best = first;
  for (let at = first + 1; at <= last; at++) if (values[at] < values[best]) best = at;
  return best;
}

/** By rank: the pairs booked at it or before it. */
function countPairs({ text, suffixes, lcp }: WholeText): Int32Array {
  const minima = text.documentCount > FEW_DOCUMENTS ? new Minima(lcp) : undefined;
  const lastRanks = new Int32Array(text.documentCount).fill(-1);
  const pairs = new Int32Array(suffixes.length);
  for (let rank = 0; rank < suffixes.length; rank++) {
    const document = text.documentAt(suffixes[rank]);
    const first = lastRanks[document] + 1;
    if (first > 0)
      pairs[minima ? minima.indexBetween(first, rank) : indexOfLeast(lcp, first, rank)]++;
    lastRanks[document] = rank;
  }
  for (let rank = 1; rank < pairs.length; rank++) pairs[rank] += pairs[rank - 1];
  return pairs;
}

/** The longest document, which may be in no interval. Of several, the first in sorted order. */
function longestDocument(whole: WholeText): SharedSubstring | undefined {
  const { text, suffixes } = whole;
  let best: SharedSubstring | undefined;
  for (let rank = 0; rank < suffixes.length; rank++) {
    const position = suffixes[rank];
    if (position > 0 && !text.isEnd(position - 1)) continue;
    const size = text.lengthFrom(position);
    const length = whole.lengthAt(position, size);
    if (length <= (best?.length ?? 0)) continue;
    best = { start: rank, end: rank + 1, size, length, documentCount: 1 };
  }
  return best;
}

/** From the fewest documents to the most, each shorter than the one before. */
export function sharedSubstrings(whole: WholeText): SharedSubstring[] {
  const pairs = countPairs(whole);
  const byCount = new Array<SharedSubstring | undefined>(whole.text.documentCount + 2).fill(
    undefined,
  );
  byCount[1] = longestDocument(whole);
  whole.forEachInterval((start, end, size) => {
    const documentCount = end - start - (pairs[end - 1] - pairs[start]);
    const toBeat = byCount[documentCount]?.length ?? 0;
    const length = size > toBeat ? whole.lengthOf(start, size) : 0;
    if (length > toBeat) byCount[documentCount] = { start, end, size, length, documentCount };
  });
  const answers: SharedSubstring[] = [];
  for (const found of byCount.reverse()) {
    if (found && found.length > (answers.at(-1)?.length ?? 0)) answers.push(found);
  }
  return answers.reverse();
}

/**
 * The longest substring that at least `minDocuments` documents hold; by default, all. Of several,
 * the one in most documents, then the first in sorted order. O(n) time.
 *
 * @example
 * const words = ['sunflower', 'reflow', 'sunflowers'];
 * longestCommonSubstring(words).text; // => 'flow'
 * longestCommonSubstring(words, { minDocuments: 2 }).text; // => 'sunflower'
 */
export function longestCommonSubstring<Text extends Sequence>(
  sequences: readonly Text[] | SubstringIndex<Text>,
  options?: { minDocuments?: number },
): FoundSubstring<PartOf<Text>> | undefined {
  const { minDocuments } = checkOptions(options, ['minDocuments']);
  const corpus = corpusOfSequences(sequences);
  if (minDocuments !== undefined) {
    checkInteger('minDocuments', minDocuments, 1, Math.max(corpus.documentCount, 1));
  }
  const least = minDocuments ?? corpus.documentCount;
  const whole = new WholeText(corpus);
  const found = sharedSubstrings(whole).find(({ documentCount }) => documentCount >= least);
  return found && { text: whole.textOf(found) as PartOf<Text>, matches: whole.matchesOf(found) };
}

/**
 * The answers of `longestCommonSubstring` for every `minDocuments`, each given once: the one for k
 * is the first with a `documentCount` of k or more. O(n) time, plus sorting the matches.
 * Far down a long result, `text` and `matches` are getters.
 *
 * @example
 * const words = ['sunflower', 'reflow', 'sunflowers'];
 * commonSubstrings(words).map(({ text }) => text); // => ['sunflowers', 'sunflower', 'flow']
 */
export function commonSubstrings<Text extends Sequence>(
  sequences: readonly Text[] | SubstringIndex<Text>,
): CommonSubstring<PartOf<Text>>[] {
  const whole = new WholeText(corpusOfSequences(sequences));
  const found = listSubstrings(whole, sharedSubstrings(whole), ({ documentCount }) => ({
    documentCount,
  }));
  return found as CommonSubstring<PartOf<Text>>[];
}
