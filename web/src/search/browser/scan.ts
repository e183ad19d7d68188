// The matches of a question in one text, in order and one at a time.
import { ApproximateMatcher, type Match, RegexMatcher } from 'suffixkit';
import type { Question } from '../backend.js';
import { libraryQuery } from '../library-query.js';

export type Found = Omit<Match, 'document'>;

/** Each IUPAC code beside its complement. The others are their own. */
const COMPLEMENTS = 'ATCGRYKMBVDH';

function reverseComplement(pattern: string): string {
  const complementOf = (code: string): string => COMPLEMENTS[COMPLEMENTS.indexOf(code) ^ 1] ?? code;
  return Array.from(pattern, complementOf).reverse().join('');
}

function* mergeStrands(plus: Iterator<Found>, minus: Iterator<Found>): Generator<Found> {
  let [forward, reverse]: (Found | undefined)[] = [plus.next().value, minus.next().value];
  while (forward || reverse) {
    if (
      forward &&
      (!reverse || (forward.start - reverse.start || forward.end - reverse.end) <= 0)
    ) {
      yield { ...forward, strand: '+' };
      forward = plus.next().value;
    } else {
      yield { ...(reverse as Found), strand: '-' };
      reverse = minus.next().value;
    }
  }
}

export function scannerFor(question: Question): (text: string) => Iterable<Found> {
  const [query, { bothStrands, ...options }] = libraryQuery(question);
  const matcher =
    query instanceof RegExp ? new RegexMatcher(query) : new ApproximateMatcher(query, options);
  if (!bothStrands) return (text) => matcher.matches(text);
  const opposite = new ApproximateMatcher(reverseComplement(question.pattern), options);
  return (text) => mergeStrands(matcher.matches(text), opposite.matches(text));
}
