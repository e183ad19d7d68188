// From a caller's query and options to its matches in a corpus.
import { checkLimit } from '../../base/arguments.js';
import { isSequence, type Sequence, type Symbols } from '../../text/sequence.js';
import type { Corpus } from '../corpus.js';
import { countExact, exactPlaces } from './exact.js';
import { toPattern } from './pattern.js';
import { countTerms, firstInEachDocument, runTerms } from './run-terms.js';
import { compileQuery } from './terms/compile.js';
import { activeOptions, type QueryOptions } from './terms/options.js';
import { type Match, toMatch } from './terms/term.js';

export type { Match, QueryOptions };

export type Query = Sequence | RegExp;

/** A query that needs no compiling, as stored symbols. */
function exactPattern(corpus: Corpus, query: Query, options?: QueryOptions): Symbols | undefined {
  const isExact =
    isSequence(query) &&
    (options === undefined || activeOptions(corpus.kind, options).length === 0);
  return isExact ? toPattern(corpus.kind, 'query', query) : undefined;
}

function countUpTo(most: number, corpus: Corpus, query: Query, options?: QueryOptions): number {
  const pattern = exactPattern(corpus, query, options);
  const limit = Math.min(most, checkLimit(options?.limit));
  if (pattern) return Math.min(countExact(corpus, pattern), limit);
  return countTerms(corpus, compileQuery(corpus.kind, query, options), { limit });
}

export function countMatches(corpus: Corpus, query: Query, options?: QueryOptions): number {
  return countUpTo(Number.POSITIVE_INFINITY, corpus, query, options);
}

export function hasMatch(corpus: Corpus, query: Query, options?: QueryOptions): boolean {
  return countUpTo(1, corpus, query, options) > 0;
}

/** The matches in corpus order, in stored offsets, found as they are asked for. */
export function* findMatches(
  corpus: Corpus,
  query: Query,
  options?: QueryOptions,
): Generator<Match> {
  const pattern = exactPattern(corpus, query, options);
  const limit = checkLimit(options?.limit);
  if (pattern) {
    for (const { document, start } of exactPlaces(corpus, pattern, limit)) {
      yield { document, start, end: start + pattern.length };
    }
    return;
  }
  const terms = compileQuery(corpus.kind, query, options);
  for (const hit of runTerms(corpus, terms, { limit })) {
    yield toMatch(hit.document, hit, terms[hit.term]);
  }
}

/** How many matches are sampled for the documents that hold them. */
const SAMPLE = { least: 1024, perDocument: 8 };

/** `limit` documents at a cost that does not grow with the total, unless the matches crowd together. */
function sampleDocuments(corpus: Corpus, pattern: Symbols, limit: number): number[] | undefined {
  const wanted = SAMPLE.least + SAMPLE.perDocument * limit;
  const documents: number[] = [];
  let seen = 0;
  for (const { document } of exactPlaces(corpus, pattern, wanted)) {
    seen++;
    if (document !== documents.at(-1) && documents.push(document) === limit) return documents;
  }
  return seen < wanted ? documents : undefined;
}

/** The documents with a match, ascending. Here `limit` counts documents. */
export function findDocuments(corpus: Corpus, query: Query, options?: QueryOptions): number[] {
  const pattern = exactPattern(corpus, query, options);
  const limit = checkLimit(options?.limit);
  const isPartial = limit > 0 && limit < corpus.documentCount;
  const sample = pattern && isPartial ? sampleDocuments(corpus, pattern, limit) : undefined;
  if (sample) return sample;
  const terms = compileQuery(corpus.kind, query, options);
  const documents: number[] = [];
  for (const { document } of limit === 0 ? [] : firstInEachDocument(corpus, terms)) {
    if (documents.push(document) === limit) break;
  }
  return documents;
}
