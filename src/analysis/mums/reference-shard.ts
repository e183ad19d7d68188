import type { Corpus } from '../../search/corpus.js';
import type { Symbols } from '../../text/sequence.js';
import { remainingSuffixes, removedPositions } from '../remaining-suffixes.js';
import { BASES, codeOfBase } from './bases.js';

/** 4^12 ranks take 64 MB. */
const MAX_TABLE_DEPTH = 12;

/**
 * For each word of `depth` bases, in order, the first rank of the suffixes that start with it.
 * A suffix with another letter that early is counted with a neighbouring word: it reads as if that
 * letter were the next higher base and all after it were A, or as T for ever if none is higher.
 */
function countPrefixes(text: Symbols, terminators: number, depth: number): Int32Array {
  const quarter = 4 ** (depth - 1);
  const lead = Int32Array.from({ length: 256 }, (_, letter) =>
    Math.min(BASES.filter((base) => base < letter).length * quarter, 4 * quarter - 1),
  );
  const inherited = Int32Array.from(lead, (_, letter) => (BASES.includes(letter) ? -1 : 0));
  const ranks = new Int32Array(4 * quarter + 1);
  for (let position = text.length - 1, word = 0; position >= 0; position--) {
    word = lead[text[position]] | ((word >> 2) & inherited[text[position]]);
    ranks[word + 1]++;
  }
  ranks[1] -= terminators;
  for (let word = 1; word < ranks.length; word++) ranks[word] += ranks[word - 1];
  return ranks;
}

/** A shard of the reference, read whole, with a table that replaces most of a binary search. */
export class ReferenceShard {
  readonly text: Uint8Array;
  readonly suffixes: Symbols;
  /** Few words of this length occur by chance. */
  readonly seedLength: number;
  readonly #depth: number;
  readonly #ranks: Int32Array;
  /** What `narrow` found: the ranks `[low, high)`. */
  low = 0;
  high = 0;

  /** O(n). Every search must be for at least `minLength` bases, or `seedLength` if that is less. */
  constructor(corpus: Corpus, shardIndex: number, minLength: number) {
    const shard = corpus.shards[shardIndex];
    const removed = removedPositions(corpus, shardIndex);
    this.text = shard.text.slice(0, shard.text.length) as Uint8Array;
    if (removed.length === 0)
      this.suffixes = shard.suffixes.array().slice(0, shard.suffixes.length);
    else {
      // Removed documents become runs of terminators.
      this.text = new Uint8Array(this.text);
      for (let at = 0; at < removed.length; at += 2)
        this.text.fill(0, removed[at], removed[at + 1]);
      this.suffixes = remainingSuffixes(corpus, shardIndex);
    }
    const fillingLength = Math.floor(Math.log2(this.text.length) / 2);
    this.seedLength = Math.min(fillingLength + 3, minLength);
    this.#depth = Math.max(Math.min(fillingLength, MAX_TABLE_DEPTH, this.seedLength), 1);
    this.#ranks = countPrefixes(this.text, this.text.length - this.suffixes.length, this.#depth);
  }

  /** Finds ranks that include every suffix that shares a seed with the bases at `start`. O(1). */
  narrow(bases: Uint8Array, start: number): void {
    let word = 0;
    for (let at = start; at < start + this.#depth; at++) word = (word << 2) | codeOfBase(bases[at]);
    this.low = this.#ranks[word];
    this.high = this.#ranks[word + 1];
  }
}
