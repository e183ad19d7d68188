// Several terms on one corpus: the strands of a query, or the patterns of a file.
import type { Corpus } from '../corpus.js';
import type { CorpusHit } from './blocks.js';
import { mergeRanges } from './merge.js';
import { countTerm, type RunOptions, runTerm } from './run-term.js';
import type { NumberedHit, Term } from './terms/term.js';

type TermHit = CorpusHit & NumberedHit;

function* numbered(hits: Iterable<CorpusHit>, term: number): Generator<TermHit> {
  for (const { document, start, end, errors } of hits) yield { document, start, end, errors, term };
}

/** The matches by document, start, end and term, up to the limit. */
export function* runTerms(corpus: Corpus, terms: Term[], options: RunOptions): Generator<TermHit> {
  let remaining = options.limit ?? Infinity;
  if (remaining === 0) return;
  const runs = terms.map((term, number) => numbered(runTerm(corpus, term, options), number));
  for (const hit of mergeRanges(runs)) {
    yield hit;
    if (--remaining === 0) return;
  }
}

/** The number of matches, up to the limit. */
export function countTerms(corpus: Corpus, terms: Term[], options: RunOptions): number {
  const { limit = Infinity } = options;
  let count = 0;
  for (const term of terms) {
    if (count < limit) count += countTerm(corpus, term, { ...options, limit: limit - count });
  }
  return Math.min(count, limit);
}

/** One match from each document that has any. */
export function* firstInEachDocument(corpus: Corpus, terms: Term[]): Generator<TermHit> {
  let last = -1;
  for (const hit of runTerms(corpus, terms, { onePerDocument: true })) {
    if (hit.document !== last) yield hit;
    last = hit.document;
  }
}
