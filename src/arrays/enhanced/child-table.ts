// The LCP array and the child table, together in one word per rank.
//
// The children of each lcp-interval are paired off into a balanced binary tree (Kim, Jeon and Park, 2004),
// so a child is found in O(log σ). Each range of two or more ranks in that tree has a split. A left
// half keeps its split at its last rank and a right half at its first, and no two claim one rank.
//
// The LCP value takes the high bits, as many as the longest needs. The rest hold the split's
// distance from the nearer end of its range. Only a range with two long halves overflows that, which
// few can have, and those splits go to a hash table.
import { IntegerList } from '../integer-list.js';

const MOST_SPLIT_BITS = 24;

/** How many high bits are 0 in every LCP value. */
function spareBits(lcp: Int32Array): number {
  let all = 0;
  for (let rank = 0; rank < lcp.length; rank++) all |= lcp[rank];
  return Math.min(Math.clz32(all), MOST_SPLIT_BITS);
}

export class ChildTable {
  /** The split of the whole array, if it has two ranks or more. */
  readonly rootSplit: number;
  readonly #cells: Uint32Array;
  readonly #splitBits: number;
  /** The mask of the split bits, and the code that sends to the hash table. */
  readonly #overflow: number;
  /** Pairs of slot and split, by linear probing. No split is 0. */
  readonly #farSplits: Int32Array;

  constructor(lcp: Int32Array, splitBits: number = spareBits(lcp)) {
    this.#splitBits = splitBits;
    this.#overflow = (1 << splitBits) - 1;
    this.#cells = new Uint32Array(lcp.length);
    for (let rank = 0; rank < lcp.length; rank++) this.#cells[rank] = lcp[rank] << splitBits;
    const far = new IntegerList();
    this.rootSplit = this.#linkIntervals(lcp, far);
    this.#farSplits = new Int32Array(2 * Math.ceil(0.75 * far.length));
    for (let index = 0; index < far.length; index += 2) {
      this.#farSplits.set(far.values.subarray(index, index + 2), this.#probe(far.values[index]));
    }
  }

  get byteLength(): number {
    return this.#cells.byteLength + this.#farSplits.byteLength;
  }

  lcp(rank: number): number {
    return this.#cells[rank] >>> this.#splitBits;
  }

  /** The split of the half `[start, end)`, which it keeps at `slot`. */
  split(start: number, end: number, slot: number): number {
    const code = this.#cells[slot] & this.#overflow;
    if (code === this.#overflow) return this.#farSplits[this.#probe(slot) + 1];
    return (code & 1) === 0 ? start + 1 + (code >>> 1) : end - 1 - (code >>> 1);
  }

  /** Where the hash table has this slot, or has room for it. */
  #probe(slot: number): number {
    const table = this.#farSplits;
    let at = 2 * ((Math.imul(slot, 0x9e3779b1) >>> 1) % (table.length / 2));
    while (table[at + 1] !== 0 && table[at] !== slot) at = (at + 2) % table.length;
    return at;
  }

  /** Goes through the lcp-intervals bottom up, and returns the split of the last. */
  #linkIntervals(lcp: Int32Array, far: IntegerList): number {
    // Child i of the open intervals is the ranks [borders[i - 1], borders[i]), with split splits[i].
    const borders = new Int32Array(lcp.length + 1);
    const splits = new Int32Array(lcp.length + 1);
    const store = (start: number, end: number, slot: number, split: number): void => {
      if (end - start < 2) return;
      const code = Math.min(2 * (split - start - 1), 2 * (end - split) - 1, this.#overflow);
      this.#cells[slot] |= code;
      if (code < this.#overflow) return;
      far.push(slot);
      far.push(split);
    };
    const pairOff = (first: number, last: number): number => {
      if (first === last) return splits[first];
      const middle = (first + last) >>> 1;
      const split = borders[middle];
      store(borders[first - 1], split, split - 1, pairOff(first, middle));
      store(split, borders[last], split, pairOff(middle + 1, last));
      return split;
    };
    for (let rank = 1, top = 1; rank <= lcp.length; rank++, top++) {
      const depth = rank < lcp.length ? lcp[rank] : -1;
      borders[top] = rank;
      while (top > 1 && lcp[borders[top - 1]] > depth) {
        let first = top - 1;
        while (first > 1 && lcp[borders[first - 1]] === lcp[borders[first]]) first--;
        splits[first] = pairOff(first, top);
        borders[first] = rank;
        top = first;
      }
    }
    return lcp.length < 2 ? 0 : splits[1];
  }
}
