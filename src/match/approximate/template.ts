import { caseEquivalents } from '../../text/case-folding.js';
import { Alphabet } from '../symbol-map.js';

/** For each position of a pattern, the symbols that it accepts; `undefined` accepts any. */
export type Template = readonly (readonly number[] | undefined)[];

/** The masks take one bit for each position and distinct symbol. This many words are 1 GiB. */
const MAX_MASK_WORDS = 2 ** 28;

/** Each symbol accepts itself, or with `ignoreCase` its equivalents. The wildcard accepts any. */
export function templateOf(
  symbols: ArrayLike<number>,
  ignoreCase: boolean,
  wildcard?: number,
): Template {
  return Array.from(symbols, (symbol) => {
    if (symbol === wildcard) return undefined;
    return ignoreCase ? caseEquivalents(symbol) : [symbol];
  });
}

/**
 * A template as bit masks over the letters of its own small alphabet. The searches read the text
 * from right to left, to learn where matches start, so bit 0 is the template's last position.
 */
export class MaskedTemplate {
  readonly length: number;
  readonly alphabet: Alphabet = new Alphabet();
  /** The 32-bit words in one mask. */
  readonly words: number;
  /** From `letter * words`: the positions that accept the letter. */
  readonly masks: Int32Array;

  constructor(template: Template) {
    const { alphabet } = this;
    const words = (template.length + 31) >>> 5;
    for (const symbols of template) for (const symbol of symbols ?? []) alphabet.add(symbol);
    if (alphabet.size * words > MAX_MASK_WORDS) {
      throw new RangeError(
        `pattern has ${template.length} symbols, ${alphabet.size - 1} of them distinct, and the limit on their product is ${MAX_MASK_WORDS * 32}`,
      );
    }
    const masks = new Int32Array(alphabet.size * words);
    const backwards = [...template].reverse();
    backwards.forEach((symbols, bit) => {
      if (!symbols) masks[bit >>> 5] |= 1 << bit;
    });
    for (let letter = 1; letter < alphabet.size; letter++) {
      masks.copyWithin(letter * words, 0, words);
    }
    backwards.forEach((symbols, bit) => {
      for (const symbol of symbols ?? []) {
        masks[alphabet.letterOf.get(symbol) * words + (bit >>> 5)] |= 1 << bit;
      }
    });
    this.length = template.length;
    this.words = words;
    this.masks = masks;
  }

  accepts(position: number, letter: number): boolean {
    const bit = this.length - 1 - position;
    return ((this.masks[letter * this.words + (bit >>> 5)] >>> bit) & 1) === 1;
  }
}
