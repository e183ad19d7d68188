// From a caller's query and options to its matches in a corpus.
import { checkInteger, checkOptions } from '../text/arguments.js';
import type { Sequence } from '../text/sequence.js';
import type { Corpus } from './corpus.js';
import { countExact, exactPlaces } from './exact.js';
import { toPattern } from './pattern.js';

export type Query = Sequence;

export interface QueryOptions {
  /** Stop at this many results. */
  limit?: number;
}

/** `text.slice(start, end)` of the document is the match. */
export interface Match {
  document: number;
  start: number;
  end: number;
}

export function checkLimit(limit: unknown): number {
  if (limit === undefined || limit === Number.POSITIVE_INFINITY) return Number.POSITIVE_INFINITY;
  return checkInteger('limit', limit, 0);
}

function limitOf(options: QueryOptions | undefined): number {
  return checkLimit(checkOptions(options, ['limit']).limit);
}

export function countMatches(corpus: Corpus, query: Query, options?: QueryOptions): number {
  return Math.min(countExact(corpus, toPattern(corpus.kind, 'query', query)), limitOf(options));
}

export function hasMatch(corpus: Corpus, query: Query, options?: QueryOptions): boolean {
  return countMatches(corpus, query, options) > 0;
}

/** The matches in corpus order, in stored offsets. */
export function* findMatches(
  corpus: Corpus,
  query: Query,
  options?: QueryOptions,
): Generator<Match> {
  const pattern = toPattern(corpus.kind, 'query', query);
  for (const { document, start } of exactPlaces(corpus, pattern, limitOf(options))) {
    yield { document, start, end: start + pattern.length };
  }
}

/** The documents with a match, ascending. Here `limit` counts documents. */
export function findDocuments(corpus: Corpus, query: Query, options?: QueryOptions): number[] {
  const limit = limitOf(options);
  const documents: number[] = [];
  for (const { document } of findMatches(corpus, query, { ...options, limit: undefined })) {
    if (documents.length === limit) break;
    if (document !== documents.at(-1)) documents.push(document);
  }
  return documents;
}
