// What each thread does of a search or a count in one index.
import type { Compiled, NamedPattern, PatternFlags } from '../../../node/query/compile-patterns.js';
import type { Corpus } from '../../../search/corpus.js';
import { documentViews } from '../../../search/match-record.js';
import { Counting } from '../../../search/query/counting.js';
import { documentsIn } from '../../../search/query/documents.js';
import { Hits } from '../../../search/query/hits.js';
import { Search } from '../../../search/query/search.js';
import type { Segment } from '../../../search/query/segments.js';
import { flush } from '../../output/output.js';
import { createPrinter, type OutputFlags } from '../printing/printers.js';
import type { Turns } from './turns.js';

/** It can be sent to a thread. */
export type IndexJob = { patterns: NamedPattern[] } & (
  | { command: 'search'; flags: PatternFlags & OutputFlags; firstDocument: number }
  /** `counts` is shared, and by term. */
  | { command: 'count'; flags: PatternFlags; counts: BigInt64Array }
);

export interface PartWorker {
  readonly search: Search;
  segments(): Iterable<Segment>;
  /** Of a whole shard, in nanoseconds. */
  costOf(shardIndex: number): number;
  /** Where the segments may be cut into parts. */
  readonly cutting: 'segments' | 'documents' | Search;
  /** It yields often, and the caller then prints what it can. */
  run(segments: Segment[], turns: Turns): Iterable<unknown>;
}

/** To print one match, beside fetching its line, in nanoseconds. */
const PRINTING_COST = 300;

function* documentsAsHits(search: Search, segments: Segment[]): Generator<Hits> {
  const hits = new Hits();
  hits.add(0, 0, 0, 0);
  for (const document of documentsIn(search, segments)) {
    hits.document = document;
    yield hits;
  }
}

function searchWorker(
  corpus: Corpus,
  job: IndexJob & { command: 'search' },
  compiled: Compiled,
): PartWorker {
  const { flags, firstDocument } = job;
  const isLimited = flags.limit !== undefined;
  const onePerDocument = flags.filesWithMatches === true;
  const search = new Search(corpus, compiled.terms, { onePerDocument, mayStop: isLimited });
  const viewOf = documentViews(corpus);
  return {
    search,
    segments: (): Iterable<Segment> => search.segments(),
    costOf(shardIndex: number): number {
      const { cost, places } = search.routesIn(shardIndex);
      const { costs, length } = corpus.shards[shardIndex].suffixes;
      const reading = Math.min(places * costs.fetch, length * costs.read);
      return onePerDocument ? cost : cost + reading + places * PRINTING_COST;
    },
    // Context lines and the names of documents are printed with an eye to the match before.
    cutting: onePerDocument || flags.context !== undefined ? 'documents' : search,
    *run(segments: Segment[], turns: Turns): Generator<void> {
      const printer = createPrinter(corpus.kind, flags, compiled, job.patterns);
      const { remaining } = turns.state;
      for (const hits of onePerDocument
        ? documentsAsHits(search, segments)
        : search.hits(segments)) {
        if (isLimited && !turns.awaitTurn()) return;
        const count = Math.min(hits.length, remaining[0]);
        printer.print(viewOf(hits.document), firstDocument + hits.document, hits, count);
        if (isLimited) remaining[0] -= count;
        if (remaining[0] === 0) break;
        yield;
      }
      printer.finish?.();
      if (remaining[0] > 0 || !turns.awaitTurn()) return;
      flush();
      turns.stop(0);
    },
  };
}

function countWorker(corpus: Corpus, counts: BigInt64Array, { terms }: Compiled): PartWorker {
  const counting = new Counting(corpus, terms);
  return {
    search: counting.search,
    segments: (): Iterable<Segment> => counting.segments(),
    costOf: (shardIndex: number): number => counting.costOf(shardIndex),
    cutting: counting.isByIntervals ? 'segments' : counting.search,
    *run(segments: Segment[]): Generator<unknown> {
      const own = new Float64Array(terms.length);
      for (const segment of segments) yield* counting.add(segment, own);
      for (let term = 0; term < own.length; term++) {
        if (own[term] !== 0) Atomics.add(counts, term, BigInt(own[term]));
      }
    },
  };
}

export function createPartWorker(corpus: Corpus, job: IndexJob, compiled: Compiled): PartWorker {
  if (job.command === 'search') return searchWorker(corpus, job, compiled);
  return countWorker(corpus, job.counts, compiled);
}

/** Does one part, unless the query is stopped meanwhile. */
export function doPart(worker: PartWorker, segments: Segment[], turns: Turns): void {
  for (const _ of worker.run(segments, turns)) if (!turns.poll()) return;
}
