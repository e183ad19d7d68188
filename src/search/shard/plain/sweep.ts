// Counts many patterns in a shard on disk, in a few large reads: it holds the text, and passes over
// the suffix array once, a block at a time, with each pattern waiting at its own block.
import { lastAtMost } from '../../../arrays/bisect.js';
import { type Symbols, viewBytes, viewSymbols, widthOf } from '../../../text/sequence.js';
import type { Column } from '../storage.js';

const BLOCK_RANKS = 2 ** 15;
/** So many searches go in step, which overlaps their cache misses. */
const LANES = 64;

/** Fresh memory is dear, so the next shard takes this one's, unless it has been collected. */
let spare: WeakRef<Uint8Array> | undefined;

function holdText(column: Column): Symbols {
  const width = widthOf(column.slice(0, 0));
  const byteLength = column.length * width;
  let bytes = spare?.deref();
  // Shards differ a little in size, and pages that are never touched cost nothing.
  if (!bytes || bytes.length < byteLength) bytes = new Uint8Array(byteLength + (byteLength >>> 2));
  spare = new WeakRef(bytes);
  column.readInto(0, bytes.subarray(0, byteLength));
  return viewSymbols(width, bytes.subarray(0, byteLength));
}

/** Its sign is the order of the text at `position`, cut to the pattern, against the pattern. */
function orderAt(text: Symbols, position: number, pattern: Symbols): number {
  for (let at = 0; at < pattern.length; at++) {
    const difference = text[position + at] - pattern[at];
    if (difference !== 0) return difference;
  }
  return 0;
}

/** One batch goes to every shard, and is sorted once. */
const orders: WeakMap<readonly Symbols[], number[]> = /* @__PURE__ */ new WeakMap();

function sortedOrder(patterns: readonly Symbols[]): number[] {
  const compare = (left: Symbols, right: Symbols): number => {
    const shared = Math.min(left.length, right.length);
    for (let at = 0; at < shared; at++) if (left[at] !== right[at]) return left[at] - right[at];
    return left.length - right.length;
  };
  const order =
    orders.get(patterns) ??
    [...patterns.keys()].sort((left, right) => compare(patterns[left], patterns[right]));
  orders.set(patterns, order);
  return order;
}

export class Sweep {
  /** Keeps the compiler from dropping the loads that read ahead. */
  sink = 0;
  readonly #text: Symbols;
  readonly #suffixes: Column;
  /** The first suffix of each block. */
  readonly #firsts: Uint32Array;
  readonly #block = new Uint32Array(BLOCK_RANKS);
  readonly #lows = new Int32Array(LANES);

  constructor(text: Column, suffixes: Column) {
    this.#text = holdText(text);
    this.#suffixes = suffixes;
    const length = Math.ceil(suffixes.length / BLOCK_RANKS);
    this.#firsts = Uint32Array.from({ length }, (_, block) => suffixes.at(block * BLOCK_RANKS));
  }

  /** No pattern may hold a 0: only then does a terminator compare rightly as a plain symbol. */
  count(patterns: readonly Symbols[]): Uint32Array {
    // Search 2i counts the suffixes below pattern i, and search 2i + 1 those up to its last match.
    const waiting: number[][] = Array.from(this.#firsts, () => []);
    const blockCount = this.#firsts.length;
    let first = 0;
    for (const index of sortedOrder(patterns)) {
      while (
        first + 1 < blockCount &&
        orderAt(this.#text, this.#firsts[first + 1], patterns[index]) < 0
      )
        first++;
      waiting[first].push(2 * index);
      const next = first + 1;
      if (next < blockCount && orderAt(this.#text, this.#firsts[next], patterns[index]) === 0) {
        waiting[this.#lastBlockOf(patterns[index], next)].push(2 * index + 1);
      }
    }
    const counts = new Uint32Array(patterns.length);
    for (const [number, searches] of waiting.entries()) {
      if (searches.length === 0) continue;
      const base = number * BLOCK_RANKS;
      const block = this.#block.subarray(0, this.#suffixes.length - base);
      this.#suffixes.readInto(4 * base, viewBytes(block));
      for (let first = 0; first < searches.length; first += LANES) {
        const lanes = searches.slice(first, first + LANES);
        this.#searchInStep(block, lanes, patterns);
        this.#settle(block, number, lanes, patterns, counts);
      }
    }
    return counts;
  }

  /** The last block whose first suffix is not above the pattern. */
  #lastBlockOf(pattern: Symbols, least: number): number {
    const orderOf = (step: number): number =>
      orderAt(this.#text, this.#firsts[least + step], pattern);
    return least + lastAtMost(this.#firsts.length - least, orderOf, 0);
  }

  #searchInStep(block: Uint32Array, lanes: number[], patterns: readonly Symbols[]): void {
    const text = this.#text;
    const lows = this.#lows.fill(0);
    const last = block.length - 1;
    for (let step = BLOCK_RANKS; step > 0; step >>= 1) {
      let sum = 0;
      for (let lane = 0; lane < lanes.length; lane++) {
        sum |= text[block[Math.min(lows[lane] + step - 1, last)]];
      }
      this.sink = sum;
      for (let lane = 0; lane < lanes.length; lane++) {
        const rank = lows[lane] + step - 1;
        const search = lanes[lane];
        if (rank <= last && orderAt(text, block[rank], patterns[search >> 1]) < (search & 1)) {
          lows[lane] = rank + 1;
        }
      }
    }
  }

  /** A count is its end less its start. They may come from two blocks, and add up modulo 2^32. */
  #settle(
    block: Uint32Array,
    number: number,
    lanes: number[],
    patterns: readonly Symbols[],
    counts: Uint32Array,
  ): void {
    const text = this.#text;
    const hasNext = number + 1 < this.#firsts.length;
    for (const [lane, search] of lanes.entries()) {
      const index = search >> 1;
      const pattern = patterns[index];
      const low = this.#lows[lane];
      if (search & 1) counts[index] += number * BLOCK_RANKS + low;
      else if (hasNext && orderAt(text, this.#firsts[number + 1], pattern) === 0) {
        counts[index] -= number * BLOCK_RANKS + low;
      } else {
        // Most patterns are rare, so the end is sought in growing steps.
        let matching = 0;
        for (let failing = block.length - low + 1; matching + 1 < failing; ) {
          const distance = Math.min(2 * matching + 1, (matching + failing) >>> 1);
          if (orderAt(text, block[low + distance - 1], pattern) === 0) matching = distance;
          else failing = distance;
        }
        counts[index] = matching;
      }
    }
  }
}
