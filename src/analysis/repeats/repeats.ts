import { checkChoice, checkInteger, checkLimit, checkOptions } from '../../base/arguments.js';
import { corpusOf, type SubstringIndex } from '../../search/substring-index.js';
import type { Sequence } from '../../text/sequence.js';
import { type FoundSubstring, listSubstrings } from '../found-substrings.js';
import { type Substring, WholeText } from '../whole-text.js';
import { maximalRepeats, type RepeatsOptions } from './maximal-repeats.js';

export interface Repeat<Text extends Sequence = Sequence> extends FoundSubstring<Text> {
  /** The length of `matches`. */
  count: number;
}

/**
 * The longest substring that occurs twice, perhaps overlapping itself; of several, the first in
 * sorted order. O(n) time.
 */
export function longestRepeat<Text extends Sequence>(
  index: SubstringIndex<Text>,
): FoundSubstring<Text> | undefined {
  const whole = new WholeText(corpusOf(index));
  let best: Substring | undefined;
  let bestLength = 0;
  whole.forEachInterval((start, end, size) => {
    if (size <= bestLength || whole.lengthOf(start, size) <= bestLength) return;
    best = { start, end, size };
    bestLength = whole.lengthOf(start, size);
  });
  return best && { text: whole.textOf(best) as Text, matches: whole.matchesOf(best) };
}

/**
 * The maximal repeats: substrings that occur more often than any longer one that holds them.
 * O(n) time, plus sorting the result. Far down a long result, `text` and `matches` are getters.
 */
export function repeats<Text extends Sequence>(
  index: SubstringIndex<Text>,
  options?: RepeatsOptions,
): Repeat<Text>[] {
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
  const whole = new WholeText(corpusOf(index));
  const found = maximalRepeats(whole, { minLength, minCount, order, limit });
  return listSubstrings(whole, found, ({ start, end }) => ({
    count: end - start,
  })) as Repeat<Text>[];
}
