// The matches of a question in one text, in order and one at a time.
import { ApproximateMatcher, type Match, RegexMatcher, TextIndex } from 'suffixkit';
import type { Question } from '../backend.js';
import { libraryQuery } from '../library-query.js';

export type Found = Omit<Match, 'document'>;

/** Each IUPAC code beside its complement. The others are their own. */
const COMPLEMENTS = 'ATCGRYKMBVDH';

const WINDOW = 2 ** 16;
/** What a window reads on each side, to judge the matches that start in it. */
const MARGIN = 2 ** 13;

/** Only an index knows about whole words, so a small one is made of each window in turn. */
function* byWindows(text: string, question: Question): Generator<Found> {
  for (let first = 0; first < text.length; first += WINDOW) {
    const base = Math.max(first - MARGIN, 0);
    const index = TextIndex.from(text.slice(base, first + WINDOW + MARGIN));
    for (const match of index.locate(...libraryQuery(question))) {
      const start = base + match.start;
      if (start >= first && start < first + WINDOW)
        yield { ...match, start, end: base + match.end };
    }
  }
}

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
  const [query, { bothStrands, wholeWord, ...options }] = libraryQuery(question);
  if (wholeWord) return (text) => byWindows(text, question);
  const matcher =
    query instanceof RegExp ? new RegexMatcher(query) : new ApproximateMatcher(query, options);
  if (!bothStrands) return (text) => matcher.matches(text);
  const opposite = new ApproximateMatcher(reverseComplement(question.pattern), options);
  return (text) => mergeStrands(matcher.matches(text), opposite.matches(text));
}
