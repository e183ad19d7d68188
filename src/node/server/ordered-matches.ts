import { KnuthMorrisPratt } from '../../match/exact/knuth-morris-pratt.js';
import type { Corpus } from '../../search/corpus.js';
import { countExact } from '../../search/query/exact.js';
import { toPattern } from '../../search/query/pattern.js';
import {
  findMatches,
  type Match,
  type Query,
  type QueryOptions,
} from '../../search/query/query.js';
import type { Symbols } from '../../text/sequence.js';

/** With a match in every so many symbols, a scan fills a page sooner than the matches are sorted. */
const DENSE_SPACING = 128;
const BLOCK_SYMBOLS = 2 ** 16;

function* scan(corpus: Corpus, pattern: Symbols): Generator<Match> {
  const matcher = new KnuthMorrisPratt(pattern);
  for (let document = 0; document < corpus.documentCount; document++) {
    const stream = matcher.stream();
    for (let start = 0; start < corpus.documentLength(document); start += BLOCK_SYMBOLS) {
      const block = corpus.read(document, start, start + BLOCK_SYMBOLS);
      for (const span of stream.feed(block)) yield { document, ...span };
    }
  }
}

/** What `findMatches` gives, for a reader who wants only the first few: one letter, as it is typed. */
export function orderedMatches(
  corpus: Corpus,
  query: Query,
  options?: QueryOptions,
): Iterable<Match> {
  if (options === undefined) {
    const pattern = toPattern(corpus.kind, 'q', query);
    if (countExact(corpus, pattern) * DENSE_SPACING > corpus.length) return scan(corpus, pattern);
  }
  return findMatches(corpus, query, options);
}
