// Numbers the letters of a set of patterns, and lays the patterns end to end.
import { checkLength } from '../../base/arguments.js';
import { caseEquivalents, foldCase } from '../../text/case-folding.js';
import type { Sequence, Symbols } from '../../text/sequence.js';
import { Alphabet } from '../symbol-map.js';

/** All patterns together. Building takes up to 28 bytes a symbol. */
const MAX_KEYWORD_SYMBOLS = 2 ** 27;

/** Below this many symbols a loop beats the calls into the platform. */
const SHORT = 1024;

/** Pattern p is `symbols[starts[p]]` up to `symbols[starts[p + 1]]`. */
export interface Spelling {
  alphabet: Alphabet;
  symbols: Symbols;
  /** Whether the symbols are letters already. If not, they are ASCII. */
  isTranslated: boolean;
  starts: Int32Array;
}

/** Has no loop over the symbols, which in a fresh process would cost as much as the whole trie. */
function spellAscii(joined: string, starts: Int32Array, ignoreCase: boolean): Spelling | undefined {
  const symbols = new Uint8Array(joined.length);
  if (new TextEncoder().encodeInto(joined, symbols).read < joined.length) return undefined;
  const alphabet = new Alphabet();
  const met: [place: number, byte: number][] = [];
  for (let byte = 0; byte < 0x80; byte++) {
    const place = joined.indexOf(String.fromCharCode(byte));
    if (place >= 0) met.push([place, byte]);
  }
  for (const [, byte] of met.sort((a, b) => a[0] - b[0])) {
    alphabet.add(ignoreCase ? foldCase(byte) : byte);
  }
  return { alphabet, symbols, isTranslated: false, starts };
}

function spellAny(
  patterns: readonly Sequence[],
  starts: Int32Array,
  ignoreCase: boolean,
): Spelling {
  const alphabet = new Alphabet();
  const letters = new Uint32Array(starts[patterns.length]);
  let count = 0;
  for (let number = 0; number < patterns.length; number++) {
    const pattern = patterns[number];
    const isString = typeof pattern === 'string';
    for (let at = 0; at < pattern.length; at++) {
      const symbol = isString ? (pattern.codePointAt(at) as number) : pattern[at];
      if (isString && symbol > 0xffff) at++;
      letters[count++] = alphabet.add(ignoreCase ? foldCase(symbol) : symbol);
    }
    starts[number + 1] = count;
  }
  return { alphabet, symbols: letters.subarray(0, count), isTranslated: true, starts };
}

/** The patterns are all strings or all arrays. O(m). */
export function spell(patterns: readonly Sequence[], ignoreCase: boolean): Spelling {
  const starts = new Int32Array(patterns.length + 1);
  let total = 0;
  for (let number = 0; number < patterns.length; number++) {
    total += patterns[number].length;
    starts[number + 1] = total;
  }
  checkLength('patterns', total, MAX_KEYWORD_SYMBOLS);
  const mayBeAscii = total >= SHORT && typeof patterns[0] === 'string';
  const spelling =
    (mayBeAscii && spellAscii(patterns.join(''), starts, ignoreCase)) ||
    spellAny(patterns, starts, ignoreCase);
  // All cases of a character share a letter, so the text needs no folding.
  const { alphabet } = spelling;
  for (let letter = 1; ignoreCase && letter < alphabet.size; letter++) {
    for (const symbol of caseEquivalents(alphabet.symbols[letter])) {
      alphabet.letterOf.set(symbol, letter);
    }
  }
  return spelling;
}
