// The longest repeat is the deepest inner node of the suffix tree (Weiner, 1973), which is the
// greatest value of the LCP array. maximal-repeats.ts finds the others.
import { checkChoice, checkInteger, checkLimit, checkOptions } from '../../base/arguments.js';
import type { SubstringIndex } from '../../search/substring-index.js';
import type { PartOf, Sequence } from '../../text/sequence.js';
import { type FoundSubstring, listSubstrings } from '../found-substrings.js';
import { corpusOfText } from '../sequences-argument.js';
import { checkWholeSize, type Substring, WholeText } from '../whole-text.js';
import { maximalRepeats, type RepeatsOptions } from './maximal-repeats.js';

export interface Repeat<Text extends Sequence = Sequence> extends FoundSubstring<Text> {
  /** The length of `matches`. */
  count: number;
}

/**
 * The longest substring that occurs twice, perhaps overlapping itself; of several, the first in
 * sorted order. O(n) time.
 *
 * @example
 * const { text, matches } = longestRepeat('banana');
 * text; // => 'ana'
 * matches.map(({ start }) => start); // => [1, 3]
 */
export function longestRepeat<Text extends Sequence>(
  index: SubstringIndex<Text>,
): FoundSubstring<Text> | undefined;
/** The same, for one sequence or an array of documents, which are indexed first. */
export function longestRepeat<Text extends Sequence>(
  index: Text | readonly Text[] | SubstringIndex<Text>,
): FoundSubstring<PartOf<Text>> | undefined;
export function longestRepeat(
  index: SubstringIndex | Sequence | readonly Sequence[],
): FoundSubstring | undefined {
  const whole = new WholeText(corpusOfText(index, checkWholeSize));
  let best: Substring | undefined;
  let bestLength = 0;
  whole.forEachInterval((start, end, size) => {
    if (size <= bestLength || whole.lengthOf(start, size) <= bestLength) return;
    best = { start, end, size };
    bestLength = whole.lengthOf(start, size);
  });
  return best && { text: whole.textOf(best), matches: whole.matchesOf(best) };
}

/**
 * The maximal repeats: substrings that occur more often than any longer one that holds them.
 * O(n) time, plus sorting the result. Far down a long result, `text` and `matches` are getters.
 *
 * @example
 * repeats('mississippi').map(({ text }) => text); // => ['issi', 'i', 's', 'p']
 */
export function repeats<Text extends Sequence>(
  index: SubstringIndex<Text>,
  options?: RepeatsOptions,
): Repeat<Text>[];
/** The same, for one sequence or an array of documents, which are indexed first. */
export function repeats<Text extends Sequence>(
  index: Text | readonly Text[] | SubstringIndex<Text>,
  options?: RepeatsOptions,
): Repeat<PartOf<Text>>[];
export function repeats(
  index: SubstringIndex | Sequence | readonly Sequence[],
  options?: RepeatsOptions,
): Repeat[] {
  const known = ['minLength', 'minCount', 'order', 'limit'] as const;
  const {
    minLength = 1,
    minCount = 2,
    order = 'longest',
    limit = Infinity,
  } = checkOptions(options, known);
  checkInteger('minLength', minLength, 1);
  checkInteger('minCount', minCount, 2);
  checkChoice('order', order, ['longest', 'frequent']);
  checkLimit(limit);
  const whole = new WholeText(corpusOfText(index, checkWholeSize));
  const found = maximalRepeats(whole, { minLength, minCount, order, limit });
  return listSubstrings(whole, found, ({ start, end }) => ({ count: end - start }));
}
