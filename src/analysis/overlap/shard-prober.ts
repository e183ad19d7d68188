// Longest-match searches in one shard's suffix array, many in a row.

import type { Shard } from '../../search/shard/shard.js';
import type { Column } from '../../search/shard/storage.js';
import type { Interval } from '../../search/shard/suffix-index.js';
import { type Symbols, viewBytes } from '../../text/sequence.js';
import { KnownMatches, LONG_MATCH } from './query-text.js';

const STAGE_BITS = 3;
const SAMPLE_BITS = 2 * STAGE_BITS;
const SAMPLE_STEP = 1 << SAMPLE_BITS;
const SAMPLES_PER_READ = 1024;
/** The wider stages stay in the cache by themselves. */
const READ_AHEAD_BITS = 5 * STAGE_BITS;
/** Holding a shard's text repays its cost once the queries are this part of it. */
const HOLDING_SHARE = 1 / 500;
const MAX_BACKWARD = 256;

function sampleSuffixes(suffixes: Column): Uint32Array {
  const samples = new Uint32Array(Math.ceil(suffixes.length / SAMPLE_STEP));
  const buffer = new Uint32Array(SAMPLE_STEP * SAMPLES_PER_READ);
  for (let sample = 0; sample < samples.length; ) {
    const block = buffer.subarray(0, suffixes.length - sample * SAMPLE_STEP);
    suffixes.readInto(4 * sample * SAMPLE_STEP, viewBytes(block));
    for (let at = 0; at < block.length; at += SAMPLE_STEP) samples[sample++] = block[at];
  }
  return samples;
}

export class ShardProber {
  /** After `longestAt`: the rank and the position of one suffix that matches that far. */
  rank = 0;
  position = 0;
  /** Keeps the compiler from dropping the loads that read ahead. */
  sink = 0;
  readonly #shard: Shard;
  readonly #suffixes: Column;
  readonly #firstBits: number;
  readonly #text: Symbols | undefined;
  readonly #samples: Uint32Array | undefined;
  /** The suffixes from one sample to the next. Searches seldom meet, so one buffer beats a cache. */
  readonly #gap = new Uint32Array(SAMPLE_STEP);
  readonly #gapBytes = viewBytes(this.#gap);
  #gapStart = -1;
  #query: Symbols = new Uint8Array(0);
  #known = new KnownMatches(this.#query);

  /**
   * For many `querySymbols` it holds the shard's text and a sample of its suffixes in memory, so
   * that a search makes one read where it would make dozens.
   */
  constructor(shard: Shard, suffixes: Column, querySymbols: number) {
    this.#suffixes = suffixes;
    this.#shard = shard;
    this.#firstBits = STAGE_BITS * Math.floor(Math.log2(shard.text.length) / STAGE_BITS);
    this.#text = shard.text.resident;
    if (this.#text || querySymbols < shard.text.length * HOLDING_SHARE) return;
    this.#text = shard.text.slice(0, shard.text.length);
    this.#samples = sampleSuffixes(suffixes);
  }

  setQuery(query: Symbols): void {
    this.#query = query;
    this.#known = new KnownMatches(query);
  }

  /** The length of the longest prefix of the query from `offset` on that occurs in the shard. */
  longestAt(offset: number): number {
    const most = this.#query.length - offset;
    let low = 0;
    let high = this.#suffixes.length;
    let lowMatched = 0;
    let highMatched = 0;
    let longest = 0;
    // Each stage searches only the multiples of its stride, which are few enough to fetch at once.
    for (let bits = this.#firstBits; bits >= 0 && longest < most; bits -= STAGE_BITS) {
      let first = (low + (1 << bits) - 1) >> bits;
      let past = (high + (1 << bits) - 1) >> bits;
      if (bits <= READ_AHEAD_BITS)
        this.#readAhead(first, past, bits, Math.min(lowMatched, highMatched));
      while (first < past && longest < most) {
        const middle = (first + past) >> 1;
        const rank = middle << bits;
        const position = this.#suffixAt(rank);
        const order = this.#compare(position, offset, Math.min(lowMatched, highMatched), most);
        const matched = order < 0 ? ~order : order;
        if (order < 0) {
          first = middle + 1;
          low = rank + 1;
          lowMatched = matched;
        } else {
          past = middle;
          high = rank;
          highMatched = matched;
        }
        if (matched > longest) {
          longest = matched;
          this.rank = rank;
          this.position = position;
        }
      }
    }
    return longest;
  }

  /** Follows the last match, found at `offset`, a bounded way back, and no further than `least`. */
  extendBack(offset: number, least: number): number {
    const shift = this.position - offset;
    const stop = Math.max(least, offset - MAX_BACKWARD, -shift);
    let start = offset;
    for (; start > stop; start--) {
      const symbol = this.#symbolAt(start - 1 + shift);
      // A 0 may be a terminator, and stopping short is harmless.
      if (symbol === 0 || symbol !== this.#query[start - 1]) break;
    }
    return start;
  }

  /** The suffixes that share `length` symbols with the last match, found at `offset`. */
  intervalAround(offset: number, length: number): Interval {
    const after = this.#suffixes.length - 1 - this.rank;
    return {
      start: this.rank - this.#gallop(offset, length, -1, this.rank),
      end: this.rank + 1 + this.#gallop(offset, length, 1, after),
    };
  }

  /** How many of the `available` neighbours in a direction match too, in O(log count). */
  #gallop(offset: number, length: number, direction: number, available: number): number {
    let matching = 0;
    let failing = available + 1;
    let known = 0;
    while (matching + 1 < failing) {
      const distance = Math.min(2 * matching + 1, (matching + failing) >>> 1);
      const position = this.#suffixAt(this.rank + direction * distance);
      const order = this.#compare(position, offset, known, length);
      if (order === length) {
        matching = distance;
      } else {
        failing = distance;
        known = order < 0 ? ~order : order;
      }
    }
    return matching;
  }

  /** Loads what a stage may compare, so that its cache misses overlap. */
  #readAhead(first: number, past: number, bits: number, depth: number): void {
    const text = this.#text;
    if (!text) return;
    let sum = 0;
    for (let step = first; step < past; step++) sum |= text[this.#suffixAt(step << bits) + depth];
    this.sink = sum;
  }

  #suffixAt(rank: number): number {
    if (!this.#samples) return this.#shard.checked(this.#suffixes.at(rank));
    const start = rank & -SAMPLE_STEP;
    if (start === rank) return this.#samples[rank >> SAMPLE_BITS];
    const suffixes = this.#suffixes;
    if (start !== this.#gapStart) {
      const bytes = 4 * (suffixes.length - start);
      const gap = this.#gapBytes;
      suffixes.readInto(4 * start, bytes < gap.length ? gap.subarray(0, bytes) : gap);
      this.#gapStart = start;
    }
    return this.#gap[rank - start];
  }

  #symbolAt(position: number): number {
    return this.#text ? (this.#text[position] ?? 0) : this.#shard.text.at(position);
  }

  /**
   * How many symbols agree, given that `known` do and counting up to `most`. It is `~count` where
   * the suffix is the smaller.
   */
  #compare(position: number, offset: number, known: number, most: number): number {
    const pause = Math.min(known + LONG_MATCH, most);
    const order = this.#scan(position, offset, known, pause);
    if (order !== pause || pause === most) return order;
    const from = Math.min(Math.max(pause, this.#known.recall(position, offset)), most);
    const longOrder = this.#scan(position, offset, from, most);
    const length = longOrder < 0 ? ~longOrder : longOrder;
    this.#known.remember(position, offset, length, length - from);
    return longOrder;
  }

  #scan(position: number, offset: number, from: number, to: number): number {
    const query = this.#query;
    let room = -1;
    for (let matched = from; matched < to; matched++) {
      const symbol = this.#symbolAt(position + matched);
      const wanted = query[offset + matched];
      if (symbol !== wanted) return symbol < wanted ? ~matched : matched;
      if (symbol !== 0) continue;
      if (room < 0) room = this.#shard.pieceEnd(this.#shard.pieceAt(position)) - position;
      if (matched >= room) return ~matched;
    }
    return to;
  }
}
