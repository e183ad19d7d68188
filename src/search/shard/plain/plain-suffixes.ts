// The plain layout: a suffix array beside the text.
import type { Symbols } from '../../../text/sequence.js';
import type { Column } from '../storage.js';
import type { Budget, Costs, Interval, Sets, Spelling, SuffixIndex } from '../suffix-index.js';
import { BATCH_SIZE, type BatchSearch, HEAD_LENGTH, searchOnCopy } from './batch-search.js';
import { bisect, type ShardText, type SuffixArray } from './interval.js';
import { SpellingSearch } from './spellings.js';

/** A smaller shard fits the processor's caches, and is not worth a WebAssembly memory. */
const LEAST_SAMPLED = 2 ** 20;
/** Sampling takes about as long as a few plain searches per this many suffixes. */
const SUFFIXES_PER_SEARCH = 2048;

const IN_MEMORY: Costs = { find: 2000, position: 20, fetch: 100, read: 0 };
/** A probe reads a suffix and its text. */
const FETCHES_PER_PROBE = 2;

export class PlainSuffixes implements SuffixIndex, SuffixArray {
  readonly shard: ShardText;
  readonly suffixes: Column;
  readonly length: number;
  costs: Costs = IN_MEMORY;
  batchSize: number = BATCH_SIZE;
  #batchSearch: BatchSearch | undefined;
  #searches = 0;

  constructor(shard: ShardText, suffixes: Column, batchSearch?: BatchSearch) {
    this.shard = shard;
    this.suffixes = suffixes;
    this.length = suffixes.length;
    this.#batchSearch = batchSearch;
  }

  find(pattern: Symbols, within?: Interval, depth: number = 0): Interval {
    if (within) return bisect(this, pattern, within, depth);
    const batch = this.batchSearch(1);
    if (!batch?.load(0, pattern)) return this.findPlainly(pattern);
    batch.run(1);
    return this.#finish(pattern, batch, 0);
  }

  findMatches(pattern: Symbols): Interval {
    return this.find(pattern);
  }

  countEach(patterns: readonly Symbols[]): Uint32Array {
    const counts = new Uint32Array(patterns.length);
    const batch = this.batchSearch(patterns.length);
    const loaded: number[] = [];
    for (let index = 0; index < patterns.length; ) {
      for (; index < patterns.length && loaded.length < BATCH_SIZE; index++) {
        if (batch?.load(loaded.length, patterns[index])) loaded.push(index);
        else counts[index] = this.countPlainly(patterns[index]);
      }
      if (!batch) break;
      batch.run(loaded.length);
      for (let slot = 0; slot < loaded.length; slot++) {
        const { start, end } = this.#finish(patterns[loaded[slot]], batch, slot);
        counts[loaded[slot]] = end - start;
      }
      loaded.length = 0;
    }
    return counts;
  }

  findSpellings(sets: Sets, budget: Budget): Spelling[] | undefined {
    // An ASCII character is one stored symbol, so those that lead can be found as a pattern.
    const lead: number[] = [];
    for (const set of sets) {
      if (set?.length !== 1 || (set[0] >= 0x80 && this.shard.kind === 'text')) break;
      lead.push(set[0]);
    }
    const within = this.find(Uint32Array.from(lead), lead.length > 0 ? undefined : this.#all());
    if (lead.length > 0) budget.nanoseconds -= this.costs.find;
    if (budget.nanoseconds < 0) return undefined;
    if (within.start >= within.end) return [];
    if (lead.length === sets.length) return [{ ...within, length: lead.length }];
    const probeCost = FETCHES_PER_PROBE * this.costs.fetch;
    const search = new SpellingSearch(this, sets);
    const spellings = search.among(within, budget.nanoseconds / probeCost);
    budget.nanoseconds -= search.probes * probeCost;
    return spellings;
  }

  positions(start: number, end: number): Symbols {
    return this.suffixes.slice(start, end);
  }

  array(): Column {
    return this.suffixes;
  }

  prepare(): void {
    this.batchSearch(Number.POSITIVE_INFINITY);
  }

  #all(): Interval {
    return { start: 0, end: this.length };
  }

  protected findPlainly(pattern: Symbols): Interval {
    return bisect(this, pattern, this.#all(), 0);
  }

  protected countPlainly(pattern: Symbols): number {
    const { start, end } = this.findPlainly(pattern);
    return end - start;
  }

  /** A batch search reads only the head of a long pattern. */
  #finish(pattern: Symbols, batch: BatchSearch, slot: number): Interval {
    const head = { start: batch.start(slot), end: batch.end(slot) };
    return pattern.length <= HEAD_LENGTH ? head : bisect(this, pattern, head, HEAD_LENGTH);
  }

  /**
   * The faster search of a large byte shard in memory, for `searches` more patterns. It is built
   * once the searches so far would have paid for it.
   */
  batchSearch(searches: number): BatchSearch | undefined {
    if (this.#batchSearch) return this.#batchSearch;
    const text = this.shard.text.resident;
    const suffixes = this.suffixes.resident;
    if (text?.BYTES_PER_ELEMENT !== 1 || !suffixes || suffixes.length < LEAST_SAMPLED) {
      return undefined;
    }
    this.#searches += searches;
    if (!(this.#searches * SUFFIXES_PER_SEARCH >= suffixes.length)) return undefined;
    this.#batchSearch = searchOnCopy(text as Uint8Array, suffixes);
    // A runtime that refuses is not asked again.
    this.#searches = Number.NaN;
    return this.#batchSearch;
  }
}
