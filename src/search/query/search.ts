// A list of terms on one corpus: the strands of a query, or the patterns of a file.

import { LINE_FEED } from '../../text/line-ends.js';
import type { Symbols } from '../../text/sequence.js';
import { MAX_CHARACTER_BYTES } from '../../text/utf8.js';
import type { Corpus } from '../corpus.js';
import { type HitStream, mergeHits } from './hits.js';
import { firstRanks, listHits, sortedKeys } from './listing.js';
import { candidateStretches } from './plan/candidates.js';
import { chooseRoutes, type RouteOptions, type Routes } from './plan/routes.js';
import { type ScanOptions, type Stretch, scanStretches } from './scan.js';
import { type CutRules, type Segment, segmentsOf, stretchesOf } from './segments.js';
import { filterListed } from './terms/bounds/filter.js';
import { TermsScanner } from './terms/scan-terms.js';
import type { Term } from './terms/term.js';

export interface SearchOptions extends RouteOptions, ScanOptions {
  /** No match leaves its line, and no line may be cut. */
  byLines?: boolean;
}

/** So much is read on each side of a place, to tell whether an expression could cross it. */
const CROSSING_BEFORE = 64;
const CROSSING_AFTER = 1024;

function* inDocuments(stream: HitStream, isWanted: (document: number) => boolean): HitStream {
  for (const hits of stream) if (isWanted(hits.document)) yield hits;
}

/** Its segments may be searched in any order, but only one at a time, and each to its end. */
export class Search implements CutRules {
  readonly corpus: Corpus;
  readonly terms: readonly Term[];
  readonly options: SearchOptions;
  readonly longest: number = 0;
  /** The numbers of all the terms, and a scanner of them. */
  readonly all: readonly number[];
  readonly scanner: TermsScanner;
  readonly #isFiltered: boolean;
  #rivalScanner: TermsScanner | undefined;
  /** The scanner of the last few terms that were scanned for. The next shard tends to want the same. */
  #recentScan: { numbers: readonly number[]; scanner: TermsScanner } | undefined;
  /** By shard. They are worked out for an estimate, or when first needed, and dropped after use. */
  readonly #routes = new Map<number, Routes>();
  /** The sorted positions in the shard last listed, for its other segments. */
  #recent: { routes: Routes; keys: Uint32Array | Float64Array } | undefined;

  constructor(corpus: Corpus, terms: readonly Term[], options: SearchOptions = {}) {
    this.corpus = corpus;
    this.terms = terms;
    this.#isFiltered = terms.some((term) => term.filtered);
    // Any number of the first ranks may be out of bounds.
    this.options = this.#isFiltered ? { ...options, anyOf: undefined } : options;
    this.all = terms.map((_, number) => number);
    this.scanner = new TermsScanner(corpus.kind, terms);
    for (const { hasRivals, longest } of terms) {
      if (!hasRivals) this.longest = Math.max(this.longest, longest);
    }
  }

  segments(): Iterable<Segment> {
    return this.terms.length === 0 ? [] : segmentsOf(this.corpus, this);
  }

  routesIn(shardIndex: number): Routes {
    const routes =
      this.#routes.get(shardIndex) ??
      chooseRoutes(this.corpus.shards[shardIndex], this.terms, this.scanner.cost, this.options);
    this.#routes.set(shardIndex, routes);
    return routes;
  }

  /** The matches that start in a segment. */
  hitsIn(segment: Segment): HitStream {
    const { corpus, longest, options } = this;
    if (!('shardIndex' in segment))
      return this.scan(this.all, stretchesOf(corpus, segment, longest));
    for (const earlier of this.#routes.keys()) {
      if (earlier >= segment.shardIndex) break;
      this.#routes.delete(earlier);
    }
    const routes = this.routesIn(segment.shardIndex);
    const streams = routes.narrowed.flatMap(({ term, plan }) => {
      if (plan.factors.length === 0) return [];
      const stretches = candidateStretches(corpus, segment, longest, plan);
      return [scanStretches(corpus, this.terms[term].createScanner(), [term], stretches, options)];
    });
    if (routes.scanned.length > 0) {
      streams.push(this.scan(routes.scanned, stretchesOf(corpus, segment, longest)));
    }
    const shard = corpus.shards[segment.shardIndex];
    if (routes.listed.length > 0 && options.anyOf !== undefined) {
      const listed = firstRanks(corpus, segment, routes.listed, options.anyOf);
      streams.push(listHits(corpus, segment, listed, sortedKeys(shard, listed)));
    } else if (routes.listed.length > 0) {
      if (this.#recent?.routes !== routes) {
        this.#recent = { routes, keys: sortedKeys(shard, routes.listed) };
      }
      let listed = listHits(corpus, segment, routes.listed, this.#recent.keys);
      if (options.isWanted) listed = inDocuments(listed, options.isWanted);
      streams.push(this.#isFiltered ? filterListed(corpus, this.terms, listed) : listed);
    }
    return mergeHits(streams);
  }

  *hits(segments: Iterable<Segment> = this.segments()): HitStream {
    for (const segment of segments) yield* this.hitsIn(segment);
  }

  /** Scans for the terms with these numbers. */
  scan(
    numbers: readonly number[],
    stretches: Iterable<Stretch>,
    options: ScanOptions = this.options,
  ): HitStream {
    return scanStretches(this.corpus, this.#scannerOf(numbers), numbers, stretches, options);
  }

  #scannerOf(numbers: readonly number[]): TermsScanner {
    if (numbers.length === this.terms.length) return this.scanner;
    const known = this.#recentScan?.numbers;
    if (known?.length !== numbers.length || numbers.some((number, at) => number !== known[at])) {
      const terms = numbers.map((number) => this.terms[number]);
      this.#recentScan = { numbers, scanner: new TermsScanner(this.corpus.kind, terms) };
    }
    return this.#recentScan?.scanner as TermsScanner;
  }

  mayCross(document: number, offset: number): boolean {
    const { corpus, terms } = this;
    if (this.options.byLines) return corpus.read(document, offset - 1, offset)[0] !== LINE_FEED;
    const rivals = this.all.filter((number) => terms[number].hasRivals);
    const bounded = rivals.filter((number) => !terms[number].mayCross);
    if (bounded.length < rivals.length) {
      const before: Symbols = corpus.read(document, offset - CROSSING_BEFORE, offset);
      const after: Symbols = corpus.read(document, offset, offset + CROSSING_AFTER);
      if (rivals.some((number) => terms[number].mayCross?.(before, after))) return true;
    }
    if (bounded.length === 0) return false;
    // Wherever a substring is near enough to be a rival, it or a better one is a match.
    const reach = bounded.reduce((most, number) => Math.max(most, terms[number].longest), 0);
    const start = Math.max(offset - reach - 2 * MAX_CHARACTER_BYTES, 0);
    const end = offset + 2 * reach + 2 * MAX_CHARACTER_BYTES;
    const window = { document, start, end, keepFrom: start, keepTo: end };
    // Bounds are left out, since at the edge of what a segment reads any substring seems within them.
    this.#rivalScanner ??= new TermsScanner(
      corpus.kind,
      bounded.map((number) => terms[number].unbounded ?? terms[number]),
    );
    return !scanStretches(corpus, this.#rivalScanner, bounded, [window], {
      onePerDocument: true,
    }).next().done;
  }
}
