// Finds all spellings of a sequence of sets, such as [Ff][Oo][Oo], in one suffix array.
//
// Number the spellings in sorted order. Give a suffix the key 2i + 1 if it starts with spelling i,
// and otherwise 2i for the first spelling i above it. Keys never fall as ranks rise, so a range of
// ranks whose two ends have one key is settled, and any other is halved. All spellings share their
// probes, and those that the text lacks are ruled out in bulk.
import { characterLength, codePointAt } from '../../../text/utf8.js';
import { sizeOfSet } from '../sets.js';
import type { Interval, Sets, Spelling } from '../suffix-index.js';
import type { SuffixArray } from './interval.js';

export class SpellingSearch {
  /** How many suffixes have been read so far. */
  probes = 0;
  readonly #array: SuffixArray;
  readonly #sets: Sets;
  /** For each place, and one past the last, how many spellings the sets from there on have. */
  readonly #weights: number[];
  readonly #character = [0, 0, 0, 0];
  /** The stored length of the spelling that the last odd key stood for. */
  #length = 0;

  /** `sets` comes from `searchablePrefix`. */
  constructor(array: SuffixArray, sets: Sets) {
    this.#array = array;
    this.#sets = sets;
    this.#weights = new Array(sets.length + 1).fill(1);
    for (let place = sets.length - 1; place >= 0; place--) {
      this.#weights[place] = this.#weights[place + 1] * sizeOfSet(array.shard.kind, sets[place]);
    }
  }

  /** The spellings among some ranks, or nothing once `probes` would pass `maxProbes`. */
  among({ start, end }: Interval, maxProbes: number): Spelling[] | undefined {
    const byKey = new Map<number, Spelling>();
    /** The ends lie outside the range, and have been counted already. */
    const halve = (below: number, belowKey: number, above: number, aboveKey: number): boolean => {
      if (above - below < 2 || belowKey >= aboveKey) return true;
      if (this.probes++ >= maxProbes) return false;
      const rank = Math.floor((below + above) / 2);
      const key = this.#keyOf(rank);
      if (key % 2 === 1) {
        const spelling = byKey.get(key) ?? { start: rank, end: rank, length: this.#length };
        spelling.start = Math.min(spelling.start, rank);
        spelling.end = Math.max(spelling.end, rank + 1);
        byKey.set(key, spelling);
      }
      return halve(below, belowKey, rank, key) && halve(rank, key, above, aboveKey);
    };
    if (!halve(start - 1, 0, end, 2 * this.#weights[0])) return undefined;
    return [...byKey.values()].sort((left, right) => left.start - right.start);
  }

  #keyOf(rank: number): number {
    const { shard, suffixes } = this.#array;
    const { text } = shard;
    const start = shard.checked(suffixes.at(rank));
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
      let member = set ? 0 : Math.ceil(symbol);
      while (set && member < set.length && set[member] < symbol) member++;
      spelling += member * this.#weights[place + 1];
      if ((set ? set[member] : member) !== symbol) return 2 * spelling;
      position += length;
    }
    this.#length = position - start;
    return 2 * spelling + 1;
  }
}
