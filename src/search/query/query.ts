// From a caller's query and options to its matches in a corpus.

import { checkLimit } from '../../base/arguments.js';
import { isSequence, type Sequence } from '../../text/sequence.js';
import type { Corpus } from '../corpus.js';
import { moleculeOf } from '../molecule.js';
import { Counting } from './counting.js';
import { documentsIn } from './documents.js';
import { countExact } from './exact.js';
import { patternFor } from './pattern.js';
import { Search } from './search.js';
import { compileQuery } from './terms/compile.js';
import { activeOptions, type QueryOptions } from './terms/options.js';
import { type Match, type Term, toMatch } from './terms/term.js';

export type { Match, QueryOptions };

export type Query = Sequence | RegExp;

/** Lets many terms share scanners. Only Node brings one, as it is large. */
export type Batching = (terms: Term[]) => Term[];

/** Up to this limit, matches are taken as the suffix array has them. Past it, the first are found. */
const MOST_TAKEN_BY_RANK = 1024;

function termsFor(corpus: Corpus, query: Query, options?: QueryOptions): Term[] {
  return compileQuery(corpus.kind, query, options, moleculeOf(corpus));
}

function countUpTo(most: number, corpus: Corpus, query: Query, options?: QueryOptions): number {
  const isExact =
    isSequence(query) &&
    (options === undefined || activeOptions(corpus.kind, options).length === 0);
  const limit = Math.min(most, checkLimit(options?.limit));
  if (isExact) return Math.min(countExact(corpus, patternFor(corpus, 'query', query)), limit);
  const terms = termsFor(corpus, query, options);
  const counts = new Counting(corpus, terms, { mayStop: Number.isFinite(limit) }).count(
    undefined,
    limit,
  );
  return Math.min(
    limit,
    counts.reduce((sum, count) => sum + count, 0),
  );
}

export function countMatches(corpus: Corpus, query: Query, options?: QueryOptions): number {
  return countUpTo(Number.POSITIVE_INFINITY, corpus, query, options);
}

export function hasMatch(corpus: Corpus, query: Query, options?: QueryOptions): boolean {
  return countUpTo(1, corpus, query, options) > 0;
}

/** The count of each query, by one search for all of them. */
export function countQueries(
  corpus: Corpus,
  queries: Query[],
  options?: QueryOptions,
  batching?: Batching,
): number[] {
  const limit = checkLimit(options?.limit);
  if (Number.isFinite(limit)) return queries.map((query) => countMatches(corpus, query, options));
  const compiled = queries.map((query) => termsFor(corpus, query, options));
  const terms = compiled.flat();
  const counts = new Counting(corpus, batching?.(terms) ?? terms).count();
  let next = 0;
  return compiled.map((own) => own.reduce((sum) => sum + counts[next++], 0));
}

/**
 * The matches in corpus order, in stored offsets, found as they are asked for. With a `limit` they
 * need not be the first ones.
 */
export function* findMatches(
  corpus: Corpus,
  query: Query,
  options?: QueryOptions,
): Generator<Match> {
  const terms = termsFor(corpus, query, options);
  let remaining = checkLimit(options?.limit);
  if (remaining === 0) return;
  const anyOf = remaining <= MOST_TAKEN_BY_RANK ? remaining : undefined;
  for (const hits of new Search(corpus, terms, { anyOf, mayStop: true }).hits()) {
    for (let at = 0; at < hits.length; at++) {
      yield toMatch(hits, at, terms);
      if (--remaining === 0) return;
    }
  }
}

/** The first documents with a match, ascending. Here `limit` counts documents. */
export function findDocuments(corpus: Corpus, query: Query, options?: QueryOptions): number[] {
  const terms = termsFor(corpus, query, options);
  const limit = checkLimit(options?.limit);
  const search = new Search(corpus, terms, { onePerDocument: true });
  const documents: number[] = [];
  for (const document of limit === 0 ? [] : documentsIn(search, search.segments())) {
    if (documents.push(document) === limit) break;
  }
  return documents;
}
