// Longest-match searches in one shard's suffix array, many in a row.
import type { Interval } from '../../search/interval.js';
import type { Shard } from '../../search/shard.js';
import type { Symbols } from '../../text/sequence.js';
import { KnownMatches, LONG_MATCH } from './query-text.js';

/** The ranks in one page of a suffix array on disk. */
const SAMPLE_STEP = 256;
const SAMPLES_PER_READ = 256;
/** Holding a shard's text repays its cost once the queries are this part of it. */
const HOLDING_SHARE = 1 / 500;
const MAX_BACKWARD = 256;

function sampleSuffixes({ suffixes }: Shard): Uint32Array {
  const samples = new Uint32Array(Math.ceil(suffixes.length / SAMPLE_STEP));
  for (let sample = 0; sample < samples.length; ) {
    const block = suffixes.slice(sample * SAMPLE_STEP, (sample + SAMPLES_PER_READ) * SAMPLE_STEP);
    for (let at = 0; at < block.length; at += SAMPLE_STEP) samples[sample++] = block[at];
  }
  return samples;
}

export class ShardProber {
  /** After `longestAt`: the rank and the position of one suffix that matches that far. */
  rank = 0;
  position = 0;
  readonly #shard: Shard;
  readonly #text: Symbols | undefined;
  readonly #samples: Uint32Array | undefined;
  #query: Symbols = new Uint8Array(0);
  #known = new KnownMatches(this.#query);

  /**
   * For many `querySymbols` it holds the shard's text and a sample of its suffixes in memory, so
   * that a search reads one page where it would read dozens.
   */
  constructor(shard: Shard, querySymbols: number) {
    this.#shard = shard;
    this.#text = shard.text.resident;
    if (this.#text || querySymbols < shard.text.length * HOLDING_SHARE) return;
    this.#text = shard.text.slice(0, shard.text.length);
    this.#samples = sampleSuffixes(shard);
  }

  setQuery(query: Symbols): void {
    this.#query = query;
    this.#known = new KnownMatches(query);
  }

  /** The length of the longest prefix of the query from `offset` on that occurs in the shard. */
  longestAt(offset: number): number {
    const samples = this.#samples;
    const most = this.#query.length - offset;
    let low = 0;
    let high = this.#shard.suffixes.length;
    let lowMatched = 0;
    let highMatched = 0;
    let longest = 0;
    while (low < high && longest < most) {
      let rank = (low + high) >>> 1;
      const sampled = (rank + SAMPLE_STEP / 2) & -SAMPLE_STEP;
      let position: number;
      if (samples && sampled >= low && sampled < high) {
        rank = sampled;
        position = samples[sampled / SAMPLE_STEP];
      } else {
        position = this.#shard.suffixAt(rank);
      }
      const order = this.#compare(position, offset, Math.min(lowMatched, highMatched), most);
      const matched = order < 0 ? ~order : order;
      if (order < 0) {
        low = rank + 1;
        lowMatched = matched;
      } else {
        high = rank;
        highMatched = matched;
      }
      if (matched > longest) {
        longest = matched;
        this.rank = rank;
        this.position = position;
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
    const after = this.#shard.suffixes.length - 1 - this.rank;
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
      const position = this.#shard.suffixAt(this.rank + direction * distance);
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
