// The batch search for a shard outside WebAssembly memory, where kernels/search cannot reach it.
//
// A tree over the first bytes of every 64th suffix places a pattern between two samples. The rest
// is binary search on the text, in stages that probe only the multiples of a stride. Each stage
// first touches all that it may probe, for a whole batch of patterns, so the misses overlap.
import type { Symbols } from '../text/sequence.js';
import { BATCH_SIZE, type BatchSearch, HEAD_LENGTH } from './batch-search.js';
import { KEY_WORDS, KeyTree } from './key-tree.js';

const SAMPLE_BITS = 6;
const SAMPLE_STRIDE = 1 << SAMPLE_BITS;
/** Halvings per stage. A lone pattern touches more in vain, and waits fewer times. */
const SINGLE_STEP = 3;
const BATCH_STEP = 1;
const SUFFIXES_PER_CACHE_LINE = 16;
const MAX_PROBES = BATCH_SIZE * 2 ** (SINGLE_STEP + 1);

// Per slot: the first match lies in [FIRST_LOW, FIRST_HIGH], and the rank past the last one in
// [PAST_LOW, PAST_HIGH]. The pattern follows, as big-endian words padded with zeros.
const FIRST_LOW = 0;
const FIRST_HIGH = 1;
const PAST_LOW = 2;
const PAST_HIGH = 3;
const LENGTH = 4;
const WORDS = 5;
const SLOT = WORDS + HEAD_LENGTH / 4 + 1;

/** Flipping the top bit makes signed comparison of big-endian words agree with byte order. */
const SIGN = 1 << 31;

export class SampledSearch implements BatchSearch {
  readonly #text: Uint8Array;
  readonly #view: DataView;
  readonly #suffixes: Int32Array;
  readonly #tree: KeyTree;
  readonly #slots = new Int32Array(BATCH_SIZE * SLOT);
  readonly #probes = new Int32Array(MAX_PROBES);
  readonly #key = new Int32Array(KEY_WORDS);
  /** Written so that the compiler keeps the loads that only warm the cache. */
  touched = 0;

  /** Takes half a byte per suffix, and a cache miss per sample. */
  constructor(text: Uint8Array, suffixes: Int32Array) {
    this.#text = text;
    this.#view = new DataView(text.buffer, text.byteOffset, text.length);
    this.#suffixes = suffixes;
    const sampleCount = Math.ceil(suffixes.length / SAMPLE_STRIDE);
    this.#tree = new KeyTree(sampleCount, BATCH_SIZE);
    for (let first = 0; first < sampleCount; first += MAX_PROBES) {
      this.#sample(first, Math.min(MAX_PROBES, sampleCount - first));
    }
  }

  load(slot: number, pattern: Symbols): boolean {
    const length = Math.min(pattern.length, HEAD_LENGTH);
    if (length === 0) return false;
    const slots = this.#slots;
    const words = slot * SLOT + WORDS;
    for (let index = 0; index < KEY_WORDS; index++) slots[words + index] = 0;
    let word = 0;
    let misfits = 0;
    for (let index = 0; index < length; index++) {
      const symbol = pattern[index];
      misfits |= symbol | (symbol - 1);
      word = (word << 8) | symbol;
      slots[words + (index >> 2)] = word;
    }
    slots[words + ((length - 1) >> 2)] = word << (8 * (-length & 3));
    slots[slot * SLOT + LENGTH] = length;
    this.#tree.want(slot, slots, words, false);
    return misfits >>> 8 === 0;
  }

  run(slotCount: number): void {
    const end = slotCount * SLOT;
    this.#placeAmongSamples(slotCount);
    this.#touchSuffixes(end);
    const step = slotCount === 1 ? SINGLE_STEP : BATCH_STEP;
    for (let shift = SAMPLE_BITS - step; shift >= 0; shift -= step) {
      this.#touchText(this.#listProbes(end, shift), this.#slots[LENGTH] - 1);
      for (let at = 0; at < end; at += SLOT) this.#narrow(at, shift);
    }
  }

  start(slot: number): number {
    return this.#slots[slot * SLOT + FIRST_LOW];
  }

  end(slot: number): number {
    return this.#slots[slot * SLOT + PAST_LOW];
  }

  #sample(first: number, count: number): void {
    const probes = this.#probes;
    const key = this.#key;
    for (let probe = 0; probe < count; probe++) {
      probes[probe] = this.#suffixes[(first + probe) << SAMPLE_BITS];
    }
    this.#touchText(count, 4 * KEY_WORDS - 1);
    for (let probe = 0; probe < count; probe++) {
      for (let word = 0; word < KEY_WORDS; word++) key[word] = this.#word(probes[probe] + 4 * word);
      this.#tree.set(first + probe, key);
    }
  }

  /** The matches lie between the pattern padded with zeros and the pattern padded with ones. */
  #placeAmongSamples(slotCount: number): void {
    const tree = this.#tree;
    const slots = this.#slots;
    const key = this.#key;
    const waiting = this.#probes;
    tree.search(slotCount);
    // Only a pattern that a sample matches needs a second search. It takes a lane already read.
    let lanes = 0;
    for (let slot = 0; slot < slotCount; slot++) {
      const at = slot * SLOT;
      const below = tree.found[slot];
      for (let index = 0, used = slots[at + LENGTH]; index < KEY_WORDS; index++, used -= 4) {
        key[index] = slots[at + WORDS + index] | (used >= 4 ? 0 : -1 >>> (8 * Math.max(used, 0)));
      }
      this.#bound(at + FIRST_LOW, below);
      this.#bound(at + PAST_LOW, below);
      tree.want(lanes, key, 0, true);
      if (tree.isPast(lanes, below)) waiting[lanes++] = at;
    }
    if (lanes > 0) tree.search(lanes);
    for (let lane = 0; lane < lanes; lane++) {
      const at = waiting[lane];
      this.#bound(at + PAST_LOW, tree.found[lane]);
      if (slots[at + LENGTH] <= 4 * KEY_WORDS) continue;
      // The samples that tie with a longer pattern are told apart by the text.
      slots[at + FIRST_HIGH] = slots[at + PAST_HIGH];
      slots[at + PAST_LOW] = slots[at + FIRST_LOW];
      this.#narrow(at, SAMPLE_BITS);
    }
  }

  /** Sets a pair of bounds to the ranks after a sample. The tree never compares the first one. */
  #bound(low: number, sample: number): void {
    const rank = sample << SAMPLE_BITS;
    this.#slots[low] = sample === 0 ? 0 : rank + 1;
    this.#slots[low + 1] = Math.min(rank + SAMPLE_STRIDE, this.#suffixes.length);
  }

  #touchSuffixes(end: number): void {
    const slots = this.#slots;
    const suffixes = this.#suffixes;
    let sum = 0;
    for (let at = 0; at < end; at += SLOT) {
      const first = slots[at + FIRST_LOW];
      for (let step = 0; step < SAMPLE_STRIDE; step += SUFFIXES_PER_CACHE_LINE) {
        sum |= suffixes[first + step];
      }
      sum |=
        suffixes[first + SAMPLE_STRIDE - 2] | suffixes[slots[at + PAST_LOW] + SAMPLE_STRIDE / 2];
    }
    this.touched = sum;
  }

  /** Lists the positions that the next stage may probe, and returns how many there are. */
  #listProbes(end: number, shift: number): number {
    const slots = this.#slots;
    const suffixes = this.#suffixes;
    const probes = this.#probes;
    const stride = 1 << shift;
    let count = 0;
    for (let at = 0; at < end; at += SLOT) {
      const firstHigh = slots[at + FIRST_HIGH];
      let rank = (slots[at + FIRST_LOW] + stride - 1) & -stride;
      for (; rank < firstHigh; rank += stride) probes[count++] = suffixes[rank];
      const pastHigh = slots[at + PAST_HIGH];
      rank = (Math.max(firstHigh, slots[at + PAST_LOW]) + stride - 1) & -stride;
      for (; rank < pastHigh; rank += stride) probes[count++] = suffixes[rank];
    }
    return count;
  }

  /** A comparison may run on into the next cache line, up to `reach` bytes further. */
  #touchText(count: number, reach: number): void {
    const probes = this.#probes;
    const text = this.#text;
    let sum = 0;
    for (let probe = 0; probe < count; probe++) {
      sum |= text[probes[probe]] | text[probes[probe] + reach];
    }
    this.touched = sum;
  }

  /** Binary search for both ends of a slot's interval, among the multiples of 2^shift. */
  #narrow(at: number, shift: number): void {
    const slots = this.#slots;
    const roundUp = (1 << shift) - 1;
    let low = (slots[at + FIRST_LOW] + roundUp) >> shift;
    let high = (slots[at + FIRST_HIGH] + roundUp) >> shift;
    while (low < high) {
      const middle = (low + high) >> 1;
      const rank = middle << shift;
      const order = this.#compare(at, rank);
      if (order < 0) {
        low = middle + 1;
        slots[at + FIRST_LOW] = rank + 1;
      } else {
        high = middle;
        slots[at + FIRST_HIGH] = rank;
      }
      if (order > 0) slots[at + PAST_HIGH] = rank;
      else slots[at + PAST_LOW] = Math.max(slots[at + PAST_LOW], rank + 1);
    }
    low = (slots[at + PAST_LOW] + roundUp) >> shift;
    high = (slots[at + PAST_HIGH] + roundUp) >> shift;
    while (low < high) {
      const middle = (low + high) >> 1;
      const rank = middle << shift;
      if (this.#compare(at, rank) > 0) {
        high = middle;
        slots[at + PAST_HIGH] = rank;
      } else {
        low = middle + 1;
        slots[at + PAST_LOW] = rank + 1;
      }
    }
  }

  /** The order of a suffix, cut to the length of a slot's pattern, against that pattern. */
  #compare(at: number, rank: number): number {
    const slots = this.#slots;
    let position = this.#suffixes[rank];
    for (let left = slots[at + LENGTH], index = at + WORDS; left > 0; left -= 4, position += 4) {
      const word = this.#word(position) & (left >= 4 ? -1 : -1 << (32 - 8 * left));
      const wanted = slots[index++];
      if (word !== wanted) return (word ^ SIGN) < (wanted ^ SIGN) ? -1 : 1;
    }
    return 0;
  }

  /** Four bytes of the text, big-endian, with zeros outside it. */
  #word(position: number): number {
    const text = this.#text;
    if (position >= 0 && position + 4 <= text.length) return this.#view.getInt32(position);
    return (text[position] << 24) | (text[position + 1] << 16) | (text[position + 2] << 8);
  }
}
