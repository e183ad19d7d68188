// What each thread does of a search or a count in one index.
import type { Compiled, NamedPattern, PatternFlags } from '../../../node/query/compile-patterns.js';
import { scopeOf } from '../../../node/query/scope.js';
import type { Manifest } from '../../../node/store/manifest.js';
import { changedSourceFinder } from '../../../node/update/changed-sources.js';
import type { Corpus } from '../../../search/corpus.js';
import { type DocumentView, documentViews } from '../../../search/match-record.js';
import { Counting } from '../../../search/query/counting.js';
import { documentsIn } from '../../../search/query/documents.js';
import { type HitStream, Hits } from '../../../search/query/hits.js';
import { selected, withStartsTogether } from '../../../search/query/lines.js';
import { Search } from '../../../search/query/search.js';
import type { Segment } from '../../../search/query/segments.js';
import { flush } from '../../output/output.js';
import { contextOf, type OutputFlags, selectorOf } from '../printing/output-flags.js';
import { createPrinter } from '../printing/printers.js';
import { relativeName } from '../printing/relative-names.js';
import type { Turns } from './turns.js';

export interface SourceWatch {
  folder: string;
  manifest: Manifest;
  /** Shared. It is -1 until it is set to a printed document whose file has changed. */
  changed: Float64Array;
}

/** It can be sent to a thread. */
export type IndexJob = { patterns: NamedPattern[] } & (
  | {
      command: 'search';
      flags: PatternFlags & OutputFlags;
      firstDocument: number;
      /** Shared. It is set to 1 when a printed match runs over a line end. */
      hasRunOver: Int32Array;
      /** Present where the files behind the printed documents can be checked for changes. */
      watch?: SourceWatch;
      /** By shard, where names are to be printed as seen from the working folder. */
      bases?: (string | undefined)[];
    }
  /** `counts` is shared, and by term. */
  | { command: 'count'; flags: PatternFlags; counts: BigInt64Array }
);

/** What it takes to cut a query into parts. */
export interface Divisible {
  segments(): Iterable<Segment>;
  /** Where the segments may be cut into parts. */
  readonly cutting: 'segments' | 'documents' | Search;
}

export interface PartWorker extends Divisible {
  readonly search: Search;
  /** Of a whole shard, in nanoseconds. */
  costOf(shardIndex: number): number;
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

function viewsOf(
  corpus: Corpus,
  bases?: (string | undefined)[],
): (document: number) => DocumentView {
  const viewOf = documentViews(corpus);
  if (!bases) return viewOf;
  let recent: DocumentView | undefined;
  return (document) => {
    const view = viewOf(document);
    if (view !== recent) {
      const base = bases[corpus.pieceAtOffset(document, 0).shardIndex];
      view.name = relativeName(corpus.label(document), document, base);
    }
    recent = view;
    return view;
  };
}

function watcherOf(
  corpus: Corpus,
  { folder, manifest, changed }: SourceWatch,
): (document: number) => void {
  const findChange = changedSourceFinder(folder, manifest, corpus);
  return (document) => {
    if (changed[0] < 0 && findChange(document) !== undefined) changed[0] = document;
  };
}

function searchWorker(
  corpus: Corpus,
  job: IndexJob & { command: 'search' },
  compiled: Compiled,
): PartWorker {
  const { flags, firstDocument, patterns } = job;
  const isLimited = flags.limit !== undefined;
  const onePerDocument = flags.filesWithMatches === true;
  const search = new Search(corpus, compiled.terms, {
    ...scopeOf(corpus, compiled, flags),
    onePerDocument,
    mayStop: isLimited,
  });
  const viewOf = viewsOf(corpus, job.bases);
  const watch = job.watch && watcherOf(corpus, job.watch);
  const onRunOver = (): unknown => job.hasRunOver.fill(1);
  const hitsIn = (segments: Segment[]): HitStream => {
    if (onePerDocument) return documentsAsHits(search, segments);
    const selector = selectorOf(flags);
    const hits = search.hits(segments);
    if (!selector) return hits;
    return selected(compiled.terms.length > 1 ? withStartsTogether(hits) : hits, selector, viewOf);
  };
  return {
    search,
    segments: (): Iterable<Segment> => search.segments(),
    costOf(shardIndex: number): number {
      const { cost, places } = search.routesIn(shardIndex);
      const { costs, length } = corpus.shards[shardIndex].suffixes;
      const reading = Math.min(places * costs.fetch, length * costs.read);
      return onePerDocument ? cost : cost + reading + places * PRINTING_COST;
    },
    // Context lines, and the names and counts of documents, are printed with an eye to the match before.
    cutting: onePerDocument || flags.count || contextOf(flags) ? 'documents' : search,
    *run(segments: Segment[], turns: Turns): Generator<void> {
      const printer = createPrinter({ kind: corpus.kind, flags, compiled, patterns, onRunOver });
      const { remaining } = turns.state;
      for (const hits of hitsIn(segments)) {
        if (isLimited && !turns.awaitTurn()) return;
        const count = Math.min(hits.length, remaining[0]);
        printer.print(viewOf(hits.document), firstDocument + hits.document, hits, count);
        watch?.(hits.document);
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

export function divisible(counting: Counting): Divisible {
  const cutting = counting.isByIntervals ? 'segments' : counting.search;
  return { segments: (): Iterable<Segment> => counting.segments(), cutting };
}

function countWorker(
  corpus: Corpus,
  { counts, flags }: IndexJob & { command: 'count' },
  compiled: Compiled,
): PartWorker {
  const { terms } = compiled;
  const counting = new Counting(corpus, terms, scopeOf(corpus, compiled, flags));
  return {
    search: counting.search,
    ...divisible(counting),
    costOf: (shardIndex: number): number => counting.costOf(shardIndex),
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
  return countWorker(corpus, job, compiled);
}

/** Does one part, unless the query is stopped meanwhile. */
export function doPart(worker: PartWorker, segments: Segment[], turns: Turns): void {
  for (const _ of worker.run(segments, turns)) if (!turns.poll()) return;
}
