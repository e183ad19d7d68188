// The maximal spans of a query within one shard.
//
// Let reach(p) be where the longest match from p ends. It never falls as p grows, and a maximal
// match starts wherever it rises. So one search that falls short rules out every start before it,
// and the next rise is found by bisection. Most offsets are never searched.
import type { Corpus } from '../../search/corpus.js';
import type { Column } from '../../search/shard/storage.js';
import { FirstPositions } from './first-position.js';
import type { OverlapSpan, QueryText } from './query-text.js';
import { ShardProber } from './shard-prober.js';

/** So many times a start is guessed from the text before a match, and after that by halving. */
const GUESSES = 3;

export class ShardSpans {
  readonly #corpus: Corpus;
  readonly #shardIndex: number;
  readonly #minLength: number;
  /** How far before the end it must reach a search starts: past most matches by chance. */
  readonly #lead: number;
  readonly #prober: ShardProber;
  readonly #firstPositions: FirstPositions;
  /** Of the last search. */
  #probed = -1;
  #reached = 0;

  constructor(
    corpus: Corpus,
    shardIndex: number,
    suffixes: Column,
    minLength: number,
    querySymbols: number,
  ) {
    const shard = corpus.shards[shardIndex];
    this.#corpus = corpus;
    this.#shardIndex = shardIndex;
    this.#minLength = minLength;
    this.#lead = Math.ceil(Math.min(0.65 * minLength, 10 + minLength / 4));
    this.#prober = new ShardProber(shard, suffixes, querySymbols);
    this.#firstPositions = new FirstPositions(suffixes);
  }

  /** In order of start. */
  find(query: QueryText): OverlapSpan[] {
    this.#prober.setQuery(query.symbols);
    this.#probed = -1;
    const spans: OverlapSpan[] = [];
    // Every span that starts before `next` is found, and none from there reaches past `end`.
    let next = 0;
    let end = 0;
    let isDense = true;
    for (;;) {
      const needed = Math.max(next + this.#minLength, end + 1);
      if (needed > query.symbols.length) return spans;
      let start: number = isDense ? next : query.floor(needed - this.#lead);
      end = this.#reach(query, start);
      isDense = false;
      if (end >= needed) {
        [start, end] = this.#firstReaching(query, next, start, needed);
        if (end - start >= this.#minLength) spans.push(this.#describe(query, start, end));
        isDense = start === next;
      }
      next = query.ceiling(start + 1);
    }
  }

  #reach(query: QueryText, offset: number): number {
    if (offset !== this.#probed) {
      this.#reached = query.floor(offset + this.#prober.longestAt(offset));
      this.#probed = offset;
    }
    return this.#reached;
  }

  /** The first start from `least` on that reaches `needed`, as `most` does, and its reach. */
  #firstReaching(query: QueryText, least: number, most: number, needed: number): [number, number] {
    let low = least;
    let high = most;
    let end = needed;
    for (let offset = most, round = 0; ; round++) {
      if (this.#reach(query, offset) < needed) {
        low = query.ceiling(offset + 1);
      } else {
        end = this.#reached;
        high = query.ceiling(this.#prober.extendBack(offset, low));
      }
      if (low >= high) return [high, end];
      offset = query.floor(round < GUESSES ? high - 1 : (low + high) >>> 1);
    }
  }

  #describe(query: QueryText, start: number, end: number): OverlapSpan {
    this.#reach(query, start);
    const interval = this.#prober.intervalAround(start, end - start);
    const source = this.#corpus.placeOf(this.#shardIndex, this.#firstPositions.in(interval));
    return { start, end, count: interval.end - interval.start, source };
  }
}
