// Finds all spellings of a sequence of small sets, such as [Ff][Oo][Oo], in one suffix array.
//
// Number the spellings in sorted order. Give a suffix the key 2i + 1 if it starts with spelling i,
// and otherwise 2i for the first spelling i above it. Keys never fall as ranks rise, so a range of
// ranks whose two ends have one key is settled, and any other is halved. All spellings share their
// probes, and those that the text lacks are ruled out in bulk.
import { characterLength, codePointAt } from '../../../text/utf8.js';
import type { Interval } from '../../shard/plain/interval.js';
import type { Shard } from '../../shard/shard.js';

export type Sets = readonly (readonly number[])[];

/** The suffixes that start with one spelling, which is `length` stored symbols long. */
export interface Spelling extends Interval {
  length: number;
}

export function countOf(spellings: Spelling[]): number {
  return spellings.reduce((sum, { start, end }) => sum + end - start, 0);
}

/** Keys must stay exact as doubles. */
const MAX_SPELLINGS = 2 ** 50;
/** A longer prefix would hardly narrow further. */
export const MAX_LOOKUP_LENGTH = 64;

/** The longest prefix of `sets` that can be looked up, each set in ascending order. */
export function searchablePrefix(sets: Sets): Sets {
  const prefix: number[][] = [];
  let spellings = 1;
  for (const set of sets.slice(0, MAX_LOOKUP_LENGTH)) {
    spellings *= set.length;
    if (spellings > MAX_SPELLINGS) break;
    prefix.push([...set].sort((left, right) => left - right));
  }
  return prefix;
}

export class Lookup {
  /** How many suffixes have been read so far. */
  probes = 0;
  readonly #sets: Sets;
  /** For each set, how many spellings the sets after it have. */
  readonly #weights: number[];
  readonly #character = [0, 0, 0, 0];
  /** The stored length of the spelling that the last odd key stood for. */
  #length = 0;

  /** `sets` comes from `searchablePrefix`. */
  constructor(sets: Sets) {
    this.#sets = sets;
    this.#weights = sets.map(() => 1);
    for (let place = sets.length - 1; place > 0; place--) {
      this.#weights[place - 1] = this.#weights[place] * sets[place].length;
    }
  }

  /** The spellings that a shard holds, or nothing once `probes` would pass `maxProbes`. */
  inShard(shard: Shard, maxProbes: number): Spelling[] | undefined {
    const spellings: Spelling[] = [];
    const byKey = new Map<number, Spelling>();
    /** The ends lie outside the range, and have been counted already. */
    const halve = (below: number, belowKey: number, above: number, aboveKey: number): boolean => {
      if (above - below < 2 || belowKey >= aboveKey) return true;
      if (this.probes++ >= maxProbes) return false;
      const rank = Math.floor((below + above) / 2);
      const key = this.#keyOf(shard, rank);
      if (key % 2 === 1) {
        const spelling = byKey.get(key) ?? { start: rank, end: rank, length: this.#length };
        if (spelling.start === spelling.end) spellings.push(spelling);
        spelling.start = Math.min(spelling.start, rank);
        spelling.end = Math.max(spelling.end, rank + 1);
        byKey.set(key, spelling);
      }
      return halve(below, belowKey, rank, key) && halve(rank, key, above, aboveKey);
    };
    const lastKey = 2 * this.#weights[0] * this.#sets[0].length;
    return halve(-1, 0, shard.suffixes.length, lastKey) ? spellings : undefined;
  }

  #keyOf(shard: Shard, rank: number): number {
    const { text } = shard;
    const start = shard.suffixAt(rank);
    let position = start;
    let spelling = 0;
    for (let place = 0; place < this.#sets.length; place++) {
      let symbol = text.at(position);
      if (symbol === 0 && shard.isTerminator(position)) return 2 * spelling;
      let length = 1;
      if (symbol >= 0x80 && shard.kind === 'text') {
        length = characterLength(symbol);
        for (let step = 0; step < length; step++) this.#character[step] = text.at(position + step);
        // A suffix that starts inside a character sorts between ASCII and all other characters.
        symbol = length === 1 ? 127.5 : codePointAt(this.#character, 0);
      }
      const set = this.#sets[place];
      let member = 0;
      while (member < set.length && set[member] < symbol) member++;
      spelling += member * this.#weights[place];
      if (set[member] !== symbol) return 2 * spelling;
      position += length;
    }
    this.#length = position - start;
    return 2 * spelling + 1;
  }
}
