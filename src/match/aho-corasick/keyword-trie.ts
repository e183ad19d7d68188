// The trie of a set of patterns, in flat arrays. States are numbered breadth first from the root,
// 0, so a state's children are consecutive and every shorter string has a smaller number.
import type { Sequence, Symbols } from '../../text/sequence.js';
import type { Alphabet } from '../symbol-map.js';
import { type Spelling, spell } from './keyword-spelling.js';

export const NO_PATTERN = -1;

export interface KeywordTrie {
  alphabet: Alphabet;
  stateCount: number;
  /** The children of s are `firstChild[s]` up to `firstChild[s + 1]`, by ascending letter. */
  firstChild: Int32Array;
  /** The letter on the edge into each state. */
  letter: Int32Array;
  depth: Int32Array;
  /** The first pattern that a state spells. `nextPattern` leads on to those equal to it. */
  firstPattern: Int32Array;
  nextPattern: Int32Array;
}

/** Grows the trie a state at a time, handing each state's list of patterns on to its children. */
class TrieBuilder {
  readonly trie: KeywordTrie;
  readonly #letters: Symbols;
  readonly #starts: Int32Array;
  /** While a state is split: the list of patterns for each next letter, and the letters in use. */
  readonly #head: Int32Array;
  readonly #tail: Int32Array;
  readonly #used: Int32Array;

  constructor({ alphabet, symbols, isTranslated, starts }: Spelling) {
    const room = symbols.length + 1;
    const patternCount = starts.length - 1;
    const nextPattern = new Int32Array(patternCount);
    for (let pattern = 1; pattern < patternCount; pattern++) nextPattern[pattern - 1] = pattern;
    this.trie = {
      alphabet,
      stateCount: 1,
      firstChild: new Int32Array(room + 1),
      letter: new Int32Array(room),
      depth: new Int32Array(room),
      firstPattern: new Int32Array(room).fill(patternCount > 0 ? 0 : NO_PATTERN, 0, 1),
      nextPattern: nextPattern.fill(NO_PATTERN, -1),
    };
    this.#letters = isTranslated ? symbols : alphabet.translate(symbols);
    this.#starts = starts;
    this.#head = new Int32Array(alphabet.size).fill(NO_PATTERN);
    this.#tail = new Int32Array(alphabet.size);
    this.#used = new Int32Array(alphabet.size);
  }

  /**
   * Before: the state lists every pattern that passes through it.
   * After: it lists those that end there, and its new children list the rest, still in order.
   */
  split(state: number): void {
    const trie = this.trie;
    const usedCount = this.#sortIntoLists(state);
    if (usedCount > 1) sortPrefix(this.#used, usedCount);
    trie.firstPattern[state] = NO_PATTERN;
    trie.firstChild[state] = trie.stateCount;
    for (let place = 0; place < usedCount; place++) {
      const letter = this.#used[place];
      const owner = letter === 0 ? state : trie.stateCount++;
      if (letter !== 0) {
        trie.letter[owner] = letter;
        trie.depth[owner] = trie.depth[state] + 1;
      }
      trie.firstPattern[owner] = this.#head[letter];
      this.#head[letter] = NO_PATTERN;
    }
  }

  /** Patterns that end at the state go under letter 0. Gives the number of lists. */
  #sortIntoLists(state: number): number {
    const letters = this.#letters;
    const starts = this.#starts;
    const { nextPattern } = this.trie;
    const depth = this.trie.depth[state];
    let usedCount = 0;
    for (let pattern = this.trie.firstPattern[state]; pattern !== NO_PATTERN; ) {
      const at = starts[pattern] + depth;
      const letter = at < starts[pattern + 1] ? letters[at] : 0;
      if (this.#head[letter] === NO_PATTERN) {
        this.#head[letter] = pattern;
        this.#used[usedCount++] = letter;
      } else nextPattern[this.#tail[letter]] = pattern;
      this.#tail[letter] = pattern;
      const following = nextPattern[pattern];
      nextPattern[pattern] = NO_PATTERN;
      pattern = following;
    }
    return usedCount;
  }
}

/** Most states have very few children, and for those the built-in sort is all overhead. */
function sortPrefix(values: Int32Array, count: number): void {
  if (count > 16) {
    values.subarray(0, count).sort();
    return;
  }
  for (let sorted = 1; sorted < count; sorted++) {
    const value = values[sorted];
    let place = sorted;
    for (; place > 0 && values[place - 1] > value; place--) values[place] = values[place - 1];
    values[place] = value;
  }
}

/** O(m log σ) for m symbols in all. Empty patterns end at the root, which reports nothing. */
export function trieOf(spelling: Spelling): KeywordTrie {
  const builder = new TrieBuilder(spelling);
  const { trie } = builder;
  for (let state = 0; state < trie.stateCount; state++) builder.split(state);
  const { stateCount } = trie;
  trie.firstChild[stateCount] = stateCount;
  trie.firstPattern[0] = NO_PATTERN;
  return {
    ...trie,
    firstChild: trie.firstChild.subarray(0, stateCount + 1),
    letter: trie.letter.subarray(0, stateCount),
    depth: trie.depth.subarray(0, stateCount),
    firstPattern: trie.firstPattern.subarray(0, stateCount),
  };
}

export function buildKeywordTrie(patterns: readonly Sequence[], ignoreCase: boolean): KeywordTrie {
  return trieOf(spell(patterns, ignoreCase));
}
