// A faster search for byte shards in memory, where the cost is cache misses.
//
// The search runs in stages, each of which probes only ranks that are multiples of its stride. The
// wide stages compare against copies of the sampled suffixes' first bytes, which lie close
// together. The narrow ones read the text. A stage first touches everything it may probe, for a
// whole batch of patterns, so that the misses overlap instead of waiting for one another.

/** A pattern is at most this long, and holds no 0. So a terminator compares as any lower byte. */
export const MAX_SAMPLED_PATTERN = 64;
export const BATCH_SIZE = 16;

const PATTERN_WORDS = MAX_SAMPLED_PATTERN / 4;
const KEY_WORDS = 6;
/** Strides are powers of two. These are their exponents. */
const DENSEST_KEYS = 6;
const KEY_FAN_OUT = 4;
const TEXT_STAGES = [4, 2, 0];
const WORDS_PER_CACHE_LINE = 16;

// Per search: the first match lies in [FIRST_LOW, FIRST_HIGH], and the rank past the last one in
// [PAST_LOW, PAST_HIGH]. The mask keeps the bytes of the pattern's last word.
const FIRST_LOW = 0;
const FIRST_HIGH = 1;
const PAST_LOW = 2;
const PAST_HIGH = 3;
const LAST_WORD = 4;
const LAST_MASK = 5;
const WORDS = 6;
const STATE = WORDS + PATTERN_WORDS;

/** Flipping the top bit makes signed comparison of big-endian words agree with byte order. */
const SIGN = 1 << 31;

export class SampledSearch {
  readonly #text: Uint8Array;
  readonly #view: DataView;
  readonly #suffixes: Int32Array;
  /** The keys of all wide stages, densest first, and where each stage's begin. */
  readonly #keys: Int32Array;
  readonly #keyStarts: number[] = [];
  readonly #states = new Int32Array(BATCH_SIZE * STATE + 1);

  /** Takes 0.4 bytes per suffix, and one cache miss per 64 suffixes. */
  constructor(text: Uint8Array, suffixes: Int32Array) {
    this.#text = text;
    this.#view = new DataView(text.buffer, text.byteOffset, text.length);
    this.#suffixes = suffixes;
    const counts: number[] = [];
    let total = 0;
    for (let shift = DENSEST_KEYS; suffixes.length > 2 ** shift; shift += KEY_FAN_OUT) {
      this.#keyStarts.push(total);
      counts.push(Math.ceil(suffixes.length / 2 ** shift));
      total += counts[counts.length - 1] * KEY_WORDS;
    }
    const keys = new Int32Array(total);
    for (const [level, count] of counts.entries()) {
      const shift = DENSEST_KEYS + level * KEY_FAN_OUT;
      for (let sample = 0, at = this.#keyStarts[level]; sample < count; sample++) {
        const position = suffixes[sample << shift];
        for (let word = 0; word < KEY_WORDS; word++) keys[at++] = this.#word(position + 4 * word);
      }
    }
    this.#keys = keys;
  }

  /** Puts the first `length` symbols of a pattern in a slot. False if they are not all 1 to 255. */
  load(slot: number, pattern: ArrayLike<number>, length: number): boolean {
    const states = this.#states;
    const state = slot * STATE;
    let word = 0;
    let misfits = 0;
    for (let index = 0; index < length; index++) {
      const symbol = pattern[index];
      misfits |= symbol | (symbol - 1);
      word = (word << 8) | symbol;
      states[state + WORDS + (index >> 2)] = word;
    }
    const last = (length - 1) >> 2;
    const unusedBits = 8 * (-length & 3);
    states[state + WORDS + last] = word << unusedBits;
    states[state + LAST_WORD] = last;
    states[state + LAST_MASK] = -1 << unusedBits;
    states[state + FIRST_LOW] = 0;
    states[state + PAST_LOW] = 0;
    states[state + FIRST_HIGH] = this.#suffixes.length;
    states[state + PAST_HIGH] = this.#suffixes.length;
    return misfits >>> 8 === 0;
  }

  /** Searches for the patterns in the first `slotCount` slots. */
  run(slotCount: number): void {
    const end = slotCount * STATE;
    for (let level = this.#keyStarts.length - 1; level >= 0; level--) {
      const shift = DENSEST_KEYS + level * KEY_FAN_OUT;
      const keyStart = this.#keyStarts[level];
      if (level < 2) this.#touchKeys(end, shift, keyStart);
      for (let state = 0; state < end; state += STATE) this.#narrow(state, shift, keyStart);
    }
    for (let stage = 0; stage < TEXT_STAGES.length; stage++) {
      const shift = TEXT_STAGES[stage];
      this.#touchText(end, shift);
      for (let state = 0; state < end; state += STATE) this.#narrow(state, shift, -1);
    }
  }

  start(slot: number): number {
    return this.#states[slot * STATE + FIRST_LOW];
  }

  end(slot: number): number {
    return this.#states[slot * STATE + PAST_LOW];
  }

  #touchKeys(end: number, shift: number, keyStart: number): void {
    const states = this.#states;
    const keys = this.#keys;
    let sum = 0;
    for (let state = 0; state < end; state += STATE) {
      const past = keyStart + (states[state + FIRST_HIGH] >> shift) * KEY_WORDS;
      let at = keyStart + (states[state + FIRST_LOW] >> shift) * KEY_WORDS + KEY_WORDS;
      for (; at < past; at += WORDS_PER_CACHE_LINE) sum |= keys[at];
    }
    // Stored, or the compiler would drop the loads.
    states[BATCH_SIZE * STATE] = sum;
  }

  #touchText(end: number, shift: number): void {
    const states = this.#states;
    const suffixes = this.#suffixes;
    const text = this.#text;
    const stride = 1 << shift;
    let sum = 0;
    for (let state = 0; state < end; state += STATE) {
      const high = states[state + FIRST_HIGH];
      let rank = (states[state + FIRST_LOW] + stride - 1) & -stride;
      for (; rank < high; rank += stride) sum |= text[suffixes[rank]];
      const pastHigh = states[state + PAST_HIGH];
      rank = (Math.max(high, states[state + PAST_LOW]) + stride - 1) & -stride;
      for (; rank < pastHigh; rank += stride) sum |= text[suffixes[rank]];
    }
    states[BATCH_SIZE * STATE] = sum;
  }

  /** Binary search for both ends among the multiples of a stride. `keyStart` is -1 for the text. */
  #narrow(state: number, shift: number, keyStart: number): void {
    const states = this.#states;
    const roundUp = (1 << shift) - 1;
    let firstLow = states[state + FIRST_LOW];
    let firstHigh = states[state + FIRST_HIGH];
    let pastLow = states[state + PAST_LOW];
    let pastHigh = states[state + PAST_HIGH];
    let low = (firstLow + roundUp) >> shift;
    let high = (firstHigh + roundUp) >> shift;
    while (low < high) {
      const middle = (low + high) >> 1;
      const rank = middle << shift;
      const order = this.#compare(state, rank, keyStart < 0 ? -1 : keyStart + middle * KEY_WORDS);
      if (order < 0) {
        low = middle + 1;
        firstLow = rank + 1;
      } else {
        high = middle;
        firstHigh = rank;
      }
      if (order > 0) pastHigh = rank;
      else if (pastLow <= rank) pastLow = rank + 1;
    }
    low = (pastLow + roundUp) >> shift;
    high = (pastHigh + roundUp) >> shift;
    while (low < high) {
      const middle = (low + high) >> 1;
      const rank = middle << shift;
      if (this.#compare(state, rank, keyStart < 0 ? -1 : keyStart + middle * KEY_WORDS) > 0) {
        high = middle;
        pastHigh = rank;
      } else {
        low = middle + 1;
        pastLow = rank + 1;
      }
    }
    states[state + FIRST_LOW] = firstLow;
    states[state + FIRST_HIGH] = firstHigh;
    states[state + PAST_LOW] = pastLow;
    states[state + PAST_HIGH] = pastHigh;
  }

  /** The order of a suffix, cut to the pattern's length, against the pattern. */
  #compare(state: number, rank: number, key: number): number {
    const states = this.#states;
    const last = states[state + LAST_WORD];
    for (let index = 0; ; index++) {
      let word =
        key >= 0 && index < KEY_WORDS
          ? this.#keys[key + index]
          : this.#word(this.#suffixes[rank] + 4 * index);
      if (index === last) word &= states[state + LAST_MASK];
      const wanted = states[state + WORDS + index];
      if (word !== wanted) return (word ^ SIGN) < (wanted ^ SIGN) ? -1 : 1;
      if (index === last) return 0;
    }
  }

  /** Four bytes of the text, big-endian, with zeros outside it. */
  #word(position: number): number {
    const text = this.#text;
    if (position >= 0 && position + 4 <= text.length) return this.#view.getInt32(position);
    return (text[position] << 24) | (text[position + 1] << 16) | (text[position + 2] << 8);
  }
}
