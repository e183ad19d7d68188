// The back-off of an unbounded n-gram model (Liu and others, "Infini-gram", 2024). If an end of the
// context occurs then every shorter one does, so the longest is found by searching over lengths.
import type { Sequence, Symbols } from '../../text/sequence.js';
import { boundaryAfter, decodeUtf8 } from '../../text/utf8.js';
import type { Corpus } from '../corpus.js';
import { countExact } from './exact.js';
import { patternFor } from './pattern.js';

/** The longest end of a context that occurs in the documents. */
export interface LongestSuffix {
  /** In the units of the context: UTF-16 for a string. It is 0 if not even its last symbol occurs. */
  length: number;
  /** How often that end occurs, or 0 if it is empty. */
  count: number;
}

/**
 * The longest end of `context` that occurs, in stored symbols. In text it is whole characters. For an
 * answer of length m it takes O(log m) counts of at most 2m symbols, however long the context is.
 */
export function findLongestSuffix(corpus: Corpus, context: Symbols): LongestSuffix {
  let best: LongestSuffix = { length: 0, count: 0 };
  // An end that would start inside a character stands for the shorter one that does not.
  const occurs = (length: number): boolean => {
    const cut = context.length - length;
    const start = corpus.kind === 'text' ? boundaryAfter(context, cut) : cut;
    const count = countExact(corpus, context.subarray(start));
    if (count > 0) best = { length: context.length - start, count };
    return count > 0 || start === context.length;
  };
  let occurring = 0;
  let absent = 1;
  for (; absent <= context.length && occurs(absent); absent *= 2) occurring = absent;
  absent = Math.min(absent, context.length + 1);
  while (absent - occurring > 1) {
    const middle = Math.floor((occurring + absent) / 2);
    if (occurs(middle)) occurring = middle;
    else absent = middle;
  }
  return best;
}

/** `findLongestSuffix` for a context as a caller gives it, with the length in its own units. */
export function longestSuffix(corpus: Corpus, context: Sequence): LongestSuffix {
  const symbols = patternFor(corpus, 'context', context);
  const { length, count } = findLongestSuffix(corpus, symbols);
  if (typeof context !== 'string') return { length, count };
  // Among raw bytes, the end may start inside a character of the string.
  const whole = symbols.subarray(boundaryAfter(symbols, symbols.length - length)) as Uint8Array;
  return {
    length: decodeUtf8(whole).length,
    count: whole.length === length ? count : countExact(corpus, whole),
  };
}
