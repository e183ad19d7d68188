// A static search tree over sorted keys of 24 bytes, searched without a branch.
//
// A key is four doubles of six bytes each, scaled so that each outweighs all after it. The sum of
// the four differences then has the sign of the lexicographic comparison.

/** A key is given as this many big-endian 32-bit words. */
export const KEY_WORDS = 6;

const PARTS = 4;
const FAN_OUT = 16;

/** `words` may hold several keys; `from` is where this one starts. */
function encode(words: Int32Array, from: number, keys: Float64Array, to: number): void {
  const second = words[from + 1];
  const fifth = words[from + 4];
  keys[to] = ((words[from] >>> 0) * 2 ** 16 + (second >>> 16)) * 2 ** 150;
  keys[to + 1] = ((second & 0xffff) * 2 ** 32 + (words[from + 2] >>> 0)) * 2 ** 100;
  keys[to + 2] = ((words[from + 3] >>> 0) * 2 ** 16 + (fifth >>> 16)) * 2 ** 50;
  keys[to + 3] = (fifth & 0xffff) * 2 ** 32 + (words[from + 5] >>> 0);
}

/** 1 if the key at `key` precedes the wanted one at `own`, else 0. */
function precedes(keys: Float64Array, key: number, wanted: Float64Array, own: number): number {
  const early = keys[key] - wanted[own] + (keys[key | 1] - wanted[own | 1]);
  const late = keys[key | 2] - wanted[own | 2] + (keys[key | 3] - wanted[own | 3]);
  return +(early + late < 0);
}

export class KeyTree {
  /** Level 0 holds all keys, and each later one every 16th of the one before, in whole nodes. */
  readonly #levels: Float64Array[] = [];
  readonly #wanted: Float64Array;
  /** After `search`, per lane: the last key that precedes the wanted one, or 0 if none does. */
  readonly found: Int32Array;
  /** Written so that the compiler keeps the loads that only warm the cache. */
  touched = 0;

  constructor(keyCount: number, laneCount: number) {
    for (let count = keyCount; count > 1; ) {
      const nodeCount = Math.ceil(count / FAN_OUT);
      const level = new Float64Array(nodeCount * FAN_OUT * PARTS);
      this.#levels.push(level.fill(Number.POSITIVE_INFINITY, count * PARTS));
      count = nodeCount;
    }
    this.#wanted = new Float64Array(laneCount * PARTS);
    this.found = new Int32Array(laneCount);
  }

  set(number: number, words: Int32Array): void {
    const levels = this.#levels;
    for (let level = 0, place = number; level < levels.length; level++, place /= FAN_OUT) {
      encode(words, 0, levels[level], place * PARTS);
      if (place % FAN_OUT !== 0) return;
    }
  }

  /** Sets a lane's key. With `inclusive`, an equal key counts as preceding it. */
  want(lane: number, words: Int32Array, from: number, inclusive: boolean): void {
    encode(words, from, this.#wanted, lane * PARTS);
    if (inclusive) this.#wanted[lane * PARTS + PARTS - 1] += 0.5;
    this.found[lane] = 0;
  }

  /** Whether the key after the one numbered `number` precedes a lane's. */
  isPast(lane: number, number: number): boolean {
    const keys = this.#levels[0];
    const key = (number + 1) * PARTS;
    return key < keys.length && precedes(keys, key, this.#wanted, lane * PARTS) === 1;
  }

  /** All lanes take each step together, so their cache misses overlap. */
  search(laneCount: number): void {
    const { found } = this;
    const wanted = this.#wanted;
    for (let level = this.#levels.length - 1; level >= 0; level--) {
      const keys = this.#levels[level];
      for (let lane = 0; lane < laneCount; lane++) found[lane] *= FAN_OUT;
      if (laneCount === 1 && level < 2) this.#touchNode(keys, found[0]);
      for (let step = FAN_OUT / 2; step > 0; step >>= 1) {
        for (let lane = 0; lane < laneCount; lane++) {
          const place = found[lane];
          found[lane] = place | (-precedes(keys, (place + step) << 2, wanted, lane << 2) & step);
        }
      }
    }
  }

  /** One search has nothing to overlap with, so it fetches its whole node at once. */
  #touchNode(keys: Float64Array, first: number): void {
    let sum = 0;
    for (let key = 1; key < FAN_OUT; key += 2) sum += keys[(first + key) * PARTS];
    this.touched = Number(sum < 0);
  }
}
