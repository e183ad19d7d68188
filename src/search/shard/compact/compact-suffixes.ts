// The compact layout: an FM-index in place of the suffix array.
import type { Symbols } from '../../../text/sequence.js';
import type { Shard } from '../shard.js';
import type { Budget, Costs, Interval, Sets, Spelling, SuffixIndex } from '../suffix-index.js';
import { LazyArray } from './lazy-array.js';
import { BackwardSpellings } from './spellings.js';
import { MOST_WALKS, Transform, type TransformColumns } from './transform.js';

/** Nanoseconds for one step through the transform. */
const STEP = { inMemory: 1000, onDisk: 3000 };
const READ_NANOSECONDS = 1.6;
const USUAL_PATTERN_LENGTH = 20;
/** A long pattern is sought by ever longer prefixes, from this length, as most shards lack it. */
const FIRST_PREFIX = 64;
const PREFIX_GROWTH = 8;

export interface CompactShape {
  suffixCount: number;
  sampleStep: number;
  textBlockBytes: number;
}

export class CompactSuffixes implements SuffixIndex {
  readonly length: number;
  readonly costs: Costs;
  readonly batchSize: number = 2 ** 12;
  readonly #shard: Shard;
  readonly #columns: TransformColumns;
  readonly #sampleStep: number;
  readonly #stepCost: number;
  #opened: Transform | undefined;
  #array: LazyArray | undefined;

  constructor(shard: Shard, columns: TransformColumns, shape: CompactShape) {
    const step = columns.BWTB.resident ? STEP.inMemory : STEP.onDisk;
    this.length = shape.suffixCount;
    this.costs = {
      find: USUAL_PATTERN_LENGTH * step,
      position: (shape.sampleStep / 2) * step,
      fetch: Math.min(shape.textBlockBytes, shard.text.length) * READ_NANOSECONDS + step,
      read: READ_NANOSECONDS,
    };
    this.#shard = shard;
    this.#columns = columns;
    this.#sampleStep = shape.sampleStep;
    this.#stepCost = step;
  }

  /** O(m) steps. Backward search has no use for a hint. */
  find(pattern: Symbols): Interval {
    for (let length = FIRST_PREFIX; length < pattern.length / 2; length *= PREFIX_GROWTH) {
      const interval = this.#search(pattern, length, false);
      if (interval.start === interval.end) return interval;
    }
    return this.#search(pattern, pattern.length, false);
  }

  findMatches(pattern: Symbols): Interval {
    return this.#search(pattern, pattern.length, true);
  }

  countEach(patterns: readonly Symbols[]): Uint32Array {
    return Uint32Array.from(patterns, (pattern) => {
      const { start, end } = this.findMatches(pattern);
      return end - start;
    });
  }

  findSpellings(sets: Sets, budget: Budget): Spelling[] | undefined {
    const isText = this.#shard.kind === 'text';
    const search = new BackwardSpellings(this.#transform(), isText, budget, this.#stepCost);
    return search.find(sets, this.length);
  }

  positions(start: number, end: number): Symbols {
    const count = Math.max(Math.min(end, this.length) - start, 0);
    if (this.array().repays(count)) return this.array().slice(start, end);
    const positions = new Uint32Array(count);
    for (let done = 0; done < count; done += MOST_WALKS) {
      this.#transform().locate(start + done, positions.subarray(done, done + MOST_WALKS));
    }
    for (const position of positions) this.#shard.checked(position);
    return positions;
  }

  array(): LazyArray {
    this.#array ??= new LazyArray(this.#shard);
    return this.#array;
  }

  prepare(): void {
    this.#transform();
  }

  /** The interval of a prefix. An empty one is in its right place unless the search may stop. */
  #search(pattern: Symbols, length: number, mayStop: boolean): Interval {
    if (length === 0) return { start: 0, end: this.length };
    const transform = this.#transform();
    const interval = transform.startingWith(pattern[length - 1]);
    for (let at = length - 2; at >= 0 && !(mayStop && interval.start === interval.end); at--) {
      transform.prepend(pattern[at], interval);
    }
    return interval;
  }

  #transform(): Transform {
    const { name, text } = this.#shard;
    this.#opened ??= new Transform(name, this.#columns, this.length, text.length, this.#sampleStep);
    return this.#opened;
  }
}
