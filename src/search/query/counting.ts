// The number of matches of each term. Where the suffix array holds them whole, they are not visited.
import type { Symbols } from '../../text/sequence.js';
import type { Corpus, Piece } from '../corpus.js';
import { searchablePrefix } from '../shard/sets.js';
import { countOf } from '../shard/suffix-index.js';
import { seamSearch } from './exact.js';
import type { HitStream } from './hits.js';
import { FirstInLine, selected } from './lines.js';
import { Planner } from './plan/planner.js';
import { budgetFor, scanTime } from './plan/routes.js';
import { Search, type SearchOptions } from './search.js';
import { type Segment, type ShardSegment, stretchesOf, stretchOf } from './segments.js';
import type { Term } from './terms/term.js';

/** Looking up a term of sets takes about as long as this many exact ones. */
const FINDS_PER_TERM = 8;
/** The time to count one exact pattern among very many, and to read a symbol for that. */
const SWEEP_COSTS = { pattern: 1000, symbol: 0.6 };

/** With `byLines` it counts lines, each for the term of its first match. */
export interface CountingOptions extends SearchOptions {
  /** By term, where a line is to count once for each group of terms. */
  lineGroups?: readonly number[];
}

export class Counting {
  readonly search: Search;
  /** Whether each term's count is the size of some intervals. Then the segments are whole shards. */
  readonly isByIntervals: boolean;
  readonly #removed: Corpus | undefined;
  readonly #exact: number[];
  readonly #patterns: Symbols[];
  readonly #inexact: number[];
  readonly #lines: FirstInLine | undefined;

  constructor(corpus: Corpus, terms: readonly Term[], options: CountingOptions = {}) {
    this.#lines = options.byLines ? new FirstInLine(options.lineGroups) : undefined;
    this.isByIntervals =
      !options.byLines &&
      !options.isWanted &&
      terms.every(
        ({ exact, sets }) =>
          exact || (sets && searchablePrefix(corpus.kind, sets).length === sets.length),
      );
    this.search = new Search(this.isByIntervals ? corpus.whole : corpus, terms, options);
    this.#removed = corpus.removed;
    this.#exact = this.search.all.filter((number) => terms[number].exact);
    this.#patterns = this.#exact.map((number) => terms[number].exact as Symbols);
    this.#inexact = this.search.all.filter((number) => !terms[number].exact);
  }

  segments(): Iterable<Segment> {
    if (!this.isByIntervals) return this.search.segments();
    const { shards } = this.search.corpus;
    return shards.map(({ text }, shardIndex) => ({ shardIndex, start: 0, end: text.length }));
  }

  /** Of a whole shard, in nanoseconds. */
  costOf(shardIndex: number): number {
    if (!this.isByIntervals) return this.search.routesIn(shardIndex).cost;
    const { costs, length } = this.search.corpus.shards[shardIndex].suffixes;
    const swept = this.#exact.length * SWEEP_COSTS.pattern + length * SWEEP_COSTS.symbol;
    const inexact = this.#inexact.length * FINDS_PER_TERM * costs.find;
    return Math.min(this.#exact.length * costs.find, swept) + inexact;
  }

  /** Adds a segment's matches to `counts`, by term. It yields each number that it has added. */
  *add(segment: Segment, counts: Float64Array): Generator<number> {
    if (!this.isByIntervals) return yield* tally(this.#hitsIn(segment), counts);
    const { corpus, longest } = this.search;
    const { shardIndex } = segment as ShardSegment;
    const cut = corpus.cutPieceOf(shardIndex);
    if (shardIndex === 0 && this.#removed) yield this.#subtract(this.#removed, counts);
    yield this.#addExact(shardIndex, cut, counts);
    const unfound: number[] = [];
    const found: number[] = [];
    yield this.#addSpellings(shardIndex, counts, found, unfound);
    if (unfound.length > 0) {
      yield* tally(this.search.scan(unfound, stretchesOf(corpus, segment, longest)), counts);
    }
    if (!cut || found.length === 0) return;
    const seam = cut.offset + cut.length;
    const range = {
      document: cut.document,
      start: Math.max(seam - longest, cut.offset),
      end: seam,
    };
    yield* tally(this.search.scan(found, [stretchOf(range, longest)]), counts, seam);
  }

  /** By term. It may stop once the counts add up to `limit`. */
  count(segments: Iterable<Segment> = this.segments(), limit: number = Infinity): Float64Array {
    const counts = new Float64Array(this.search.terms.length);
    let total = 0;
    for (const segment of segments) {
      for (const added of this.add(segment, counts)) {
        total += added;
        if (total >= limit) return counts;
      }
    }
    return counts;
  }

  /** It comes first, so that the sum so far is never more than the true one. */
  #subtract(removed: Corpus, counts: Float64Array): number {
    const excess = new Counting(removed, this.search.terms, this.search.options).count();
    for (let term = 0; term < counts.length; term++) counts[term] -= excess[term];
    return -excess.reduce((sum, count) => sum + count, 0);
  }

  #hitsIn(segment: Segment): HitStream {
    const { corpus } = this.search;
    const hits = this.search.hitsIn(segment);
    if (!this.#lines) return hits;
    return selected(hits, this.#lines, (document) => ({
      view: corpus.view.bind(corpus, document),
    }));
  }

  #addExact(shardIndex: number, cut: Piece | undefined, counts: Float64Array): number {
    const { corpus } = this.search;
    const patterns = this.#patterns;
    const inShard = corpus.shards[shardIndex].suffixes.countEach(patterns);
    let added = 0;
    for (let at = 0; at < patterns.length; at++) {
      const count = inShard[at] + (cut ? seamSearch(corpus, patterns[at])(cut, 1).length : 0);
      counts[this.#exact[at]] += count;
      added += count;
    }
    return added;
  }

  /** Sorts the terms of sets into those that it has `found` and counted, and the rest. */
  #addSpellings(
    shardIndex: number,
    counts: Float64Array,
    found: number[],
    unfound: number[],
  ): number {
    if (this.#inexact.length === 0) return 0;
    const { corpus, terms, scanner, options } = this.search;
    const shard = corpus.shards[shardIndex];
    const scan = scanTime(shard, scanner.cost, options);
    const budget = budgetFor(shard, scan);
    const isFew =
      this.#inexact.length * FINDS_PER_TERM * shard.suffixes.costs.find <= budget.nanoseconds;
    const planner = new Planner(shard, budget, scan);
    let added = 0;
    for (const number of this.#inexact) {
      const spellings = isFew ? planner.spellingsOf(terms[number]) : undefined;
      (spellings ? found : unfound).push(number);
      counts[number] += countOf(spellings ?? []);
      added += countOf(spellings ?? []);
    }
    return added;
  }
}

/** Counts the matches that end past `least`. */
function* tally(stream: HitStream, counts: Float64Array, least: number = -1): Generator<number> {
  for (const { length, ends, terms } of stream) {
    let added = 0;
    for (let at = 0; at < length; at++) {
      if (ends[at] <= least) continue;
      counts[terms[at]]++;
      added++;
    }
    yield added;
  }
}
