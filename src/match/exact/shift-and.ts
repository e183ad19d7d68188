// Shift-And (Baeza-Yates and Gonnet, 1992). A bit vector says which prefixes of the pattern end at
// this place in the text. One shift makes them all a symbol longer, and one AND with the next
// symbol's mask keeps those that still match.
import { checkNoOptions } from '../../base/arguments.js';
import type { Sequence, Span, Symbols } from '../../text/sequence.js';
import { type Scanner, StreamingMatcher } from '../matcher.js';
import { SymbolMap } from '../symbol-map.js';
import { copyPattern, singlePattern } from './single-pattern.js';

/**
 * Bit i of a symbol's mask says that the pattern has it at i. Past the first word, only words that
 * are not 0 are kept, in a list per symbol, so a long pattern over a large alphabet takes O(m).
 */
interface Masks {
  length: number;
  firstWord: SymbolMap;
  /** A symbol's first entry. Entry 0 ends every list. */
  firstEntry: SymbolMap;
  nextEntry: Int32Array;
  wordOfEntry: Int32Array;
  bitsOfEntry: Int32Array;
}

function prepareMasks(pattern: Symbols): Masks {
  const { length } = pattern;
  const firstWord = new SymbolMap();
  const firstEntry = new SymbolMap();
  const room = Math.max(length - 31, 1);
  const nextEntry = new Int32Array(room);
  const wordOfEntry = new Int32Array(room);
  const bitsOfEntry = new Int32Array(room);
  for (let index = length - 1, entries = 0; index >= 32; index--) {
    let entry = firstEntry.get(pattern[index]);
    if (wordOfEntry[entry] !== index >> 5) {
      nextEntry[++entries] = entry;
      entry = entries;
      wordOfEntry[entry] = index >> 5;
      firstEntry.set(pattern[index], entry);
    }
    bitsOfEntry[entry] |= 1 << index;
  }
  for (let index = 0; index < Math.min(length, 32); index++) {
    firstWord.set(pattern[index], firstWord.get(pattern[index]) | (1 << index));
  }
  return { length, firstWord, firstEntry, nextEntry, wordOfEntry, bitsOfEntry };
}

class BitScanner implements Scanner {
  readonly #masks: Masks;
  /** Bit i says that the first i + 1 symbols of the pattern end here. */
  readonly #state: Int32Array;
  /** The words past this one are 0. */
  #top = 0;
  #position = 0;

  constructor(masks: Masks) {
    this.#masks = masks;
    this.#state = new Int32Array((masks.length + 31) >> 5);
  }

  scan(text: Symbols, found: Span[]): void {
    const { length, firstWord } = this.#masks;
    const state = this.#state;
    const lastWord = state.length - 1;
    const lastBit = 1 << (length - 1);
    let low = state[0];
    for (let at = 0; at < text.length; at++) {
      const carry = low >>> 31;
      low = ((low << 1) | 1) & firstWord.get(text[at]);
      if (lastWord > 0) {
        if (carry === 0 && this.#top === 0) continue;
        this.#advanceHighWords(text[at], carry);
      }
      if (((lastWord === 0 ? low : state[lastWord]) & lastBit) !== 0) {
        const end = this.#position + at + 1;
        found.push({ start: end - length, end });
      }
    }
    state[0] = low;
    this.#position += text.length;
  }

  #advanceHighWords(symbol: number, firstCarry: number): void {
    const { firstEntry, nextEntry, wordOfEntry, bitsOfEntry } = this.#masks;
    const state = this.#state;
    const reached = Math.min(this.#top + 1, state.length - 1);
    let entry = firstEntry.get(symbol);
    let top = 0;
    for (let word = 1, carry = firstCarry; word <= reached; word++) {
      const shifted = (state[word] << 1) | carry;
      carry = state[word] >>> 31;
      state[word] = 0;
      if (wordOfEntry[entry] !== word) continue;
      state[word] = shifted & bitsOfEntry[entry];
      entry = nextEntry[entry];
      if (state[word] !== 0) top = word;
    }
    this.#top = top;
  }
}

/**
 * Shift-And: one bit for each prefix of the pattern. O(m) to prepare and O(n ⌈m / 32⌉) at worst to
 * search, but O(n) while no long prefix matches.
 *
 * @example
 * const matcher = new ShiftAnd('ana');
 * matcher.findAll('banana'); // => [{ start: 1, end: 4 }, { start: 3, end: 6 }]
 */
export class ShiftAnd extends StreamingMatcher {
  constructor(pattern: Sequence, options?: undefined) {
    const symbols = copyPattern(pattern);
    checkNoOptions(options);
    const masks = prepareMasks(symbols);
    super(singlePattern(pattern, () => new BitScanner(masks)));
  }
}
