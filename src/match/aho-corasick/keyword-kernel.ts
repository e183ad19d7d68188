// Builds an automaton in WebAssembly, and walks texts through it there. The arrays stay in the
// kernel's memory, and the TypeScript walk can read them too.

import { FIRST_FREE_ADDRESS, type Kernel, startKernel } from '../../base/kernel.js';
import { binary } from '../../generated/keywords.js';
import type { Sequence } from '../../text/sequence.js';
import type { Alphabet } from '../symbol-map.js';
import { KeywordAutomaton, rowsFor } from './keyword-automaton.js';
import type { Spelling } from './keyword-spelling.js';
import type { KeywordTrie } from './keyword-trie.js';

/** More symbols of patterns would take addresses past 2 GiB. */
const MOST_SYMBOLS = 2 ** 25;
/** States for each call. V8 optimises a function only between calls. */
const BATCH = 1024;
/** The most that `walk` takes. */
export const LONGEST_WALK: number = 2 ** 16;
/** Three entries for each match. */
const MATCHES_ROOM = 3 * 256;

// A UTF-16 unit takes up to three bytes before it is narrowed, which also covers the scouts' overrun.
const LETTER_OF = FIRST_FREE_ADDRESS;
const SAME_LETTERS = LETTER_OF + 1024;
/** For strings: the letter of each narrowed byte, and the code of each UTF-16 unit past ASCII. */
const NARROWED_LETTERS = SAME_LETTERS + 1024;
const CODES = NARROWED_LETTERS + 1024;
const TEXT = CODES + 2 ** 16;
const OUTPUTS = TEXT + 3 * LONGEST_WALK;
const MATCHES = OUTPUTS + 8 * LONGEST_WALK + 64;
const ARRAYS = MATCHES + 4 * MATCHES_ROOM;

interface Exports {
  translate(bytes: number, length: number, letterOf: number): void;
  setTrie(
    firstChild: number,
    letter: number,
    depth: number,
    firstPattern: number,
    nextPattern: number,
    patternCount: number,
  ): void;
  splitStates(from: number, to: number, spelling: number, starts: number): number;
  setLinks(
    failure: number,
    outputs: number,
    moves: number,
    rows: number,
    size: number,
    isLeftmost: boolean,
  ): void;
  linkStates(from: number, to: number): void;
  walk(text: number, length: number, letterOf: number, outputs: number): number;
  listMatches(outputs: number, last: number, matches: number, room: number): number;
  narrow(text: number, length: number, codes: number): void;
}

/** Each array has room for a state for every symbol. Pages that go unused are never touched. */
function layOut({ alphabet, symbols, starts }: Spelling): Layout {
  let end = ARRAYS;
  const take = (bytes: number): number => {
    const address = end;
    end += Math.ceil(bytes / 64) * 64;
    return address;
  };
  const perState = 4 * (symbols.length + 2);
  return {
    spelling: take(symbols.length),
    starts: take(starts.byteLength),
    nextPattern: take(starts.byteLength),
    firstChild: take(perState),
    letter: take(perState),
    depth: take(perState),
    firstPattern: take(perState),
    failure: take(perState),
    longestOutput: take(perState),
    moves: take(2 * (rowsFor(symbols.length + 1, alphabet.size) + 1) * alphabet.size),
    end,
  };
}

type Layout = Record<
  | 'spelling'
  | 'starts'
  | 'nextPattern'
  | 'firstChild'
  | 'letter'
  | 'depth'
  | 'firstPattern'
  | 'failure'
  | 'longestOutput'
  | 'moves'
  | 'end',
  number
>;

/** Whether a symbol is one UTF-16 unit that UTF-8 keeps apart. Lone surrogates become U+FFFD. */
function survivesUtf8(symbol: number): boolean {
  return symbol < 0xd800 || (symbol >= 0xe000 && symbol <= 0xffff && symbol !== 0xfffd);
}

export class KeywordKernel {
  readonly automaton: KeywordAutomaton;
  /** The pattern, start and end of each match that `nextMatches` has listed. */
  readonly matches: Int32Array;
  /** Whether `walk` takes a string. If not, it needs the code points. */
  readonly readsStrings: boolean;
  readonly #exports: Exports;
  readonly #bytes: Uint8Array;
  readonly #text: Uint8Array;
  readonly #outputs: Int32Array;
  readonly #encoder = new TextEncoder();
  #lastOutput = 0;

  /** Undefined where the patterns do not suit the kernel, or WebAssembly is forbidden. */
  static build(spelling: Spelling, isLeftmost = false): KeywordKernel | undefined {
    if (spelling.symbols.length > MOST_SYMBOLS || spelling.alphabet.size > 256) return undefined;
    const layout = layOut(spelling);
    const kernel = startKernel<Exports>(binary, layout.end);
    return kernel && new KeywordKernel(kernel, spelling, layout, isLeftmost);
  }

  private constructor(
    { exports, memory }: Kernel<Exports>,
    spelling: Spelling,
    layout: Layout,
    isLeftmost: boolean,
  ) {
    this.#exports = exports;
    this.#bytes = new Uint8Array(memory.buffer);
    this.#text = this.#bytes.subarray(TEXT, OUTPUTS);
    this.#outputs = this.#ints(OUTPUTS, 1);
    this.matches = this.#ints(MATCHES, MATCHES_ROOM);
    this.#ints(LETTER_OF, 256).set(spelling.alphabet.letterOf.ofByte);
    const sameLetters = this.#ints(SAME_LETTERS, 256);
    for (let letter = 0; letter < spelling.alphabet.size; letter++) sameLetters[letter] = letter;
    this.automaton = this.#link(this.#buildTrie(spelling, layout), layout, isLeftmost);
    this.readsStrings = this.#assignCodes(spelling.alphabet);
  }

  /** Reads a text from a state, and gives the state after it. O(n log σ). A string goes by UTF-16 unit. */
  walk(text: Sequence, state: number): number {
    let letters = LETTER_OF;
    if (typeof text === 'string') {
      const { written } = this.#encoder.encodeInto(text, this.#text);
      if (written > text.length) this.#exports.narrow(TEXT, written, CODES);
      letters = NARROWED_LETTERS;
    } else if (text.BYTES_PER_ELEMENT === 1) this.#text.set(text);
    else {
      this.#text.set(this.automaton.trie.alphabet.translate(text));
      letters = SAME_LETTERS;
    }
    this.#outputs[0] = state;
    this.#lastOutput = this.#exports.walk(TEXT, text.length, letters, OUTPUTS);
    return this.#outputs[0];
  }

  /** Lists more of the last walk's matches, by end, and gives how many entries they fill, or 0. */
  nextMatches(): number {
    return this.#exports.listMatches(OUTPUTS, this.#lastOutput, MATCHES, MATCHES_ROOM);
  }

  #ints(address: number, length: number): Int32Array {
    return new Int32Array(this.#bytes.buffer, address, length);
  }

  /** Gives each letter past ASCII a byte of its own. False if they are too many, or one is no unit. */
  #assignCodes({ letterOf }: Alphabet): boolean {
    const letters = this.#ints(NARROWED_LETTERS, 256);
    const codeOfLetter = new Map<number, number>();
    for (const [symbol, letter] of letterOf.entries()) {
      if (symbol < 0x80) {
        letters[symbol] = letter;
        continue;
      }
      const code = codeOfLetter.get(letter) ?? codeOfLetter.size + 1;
      if (code >= 0x80 || !survivesUtf8(symbol)) return false;
      codeOfLetter.set(letter, code);
      this.#bytes[CODES + symbol] = code;
      letters[0x80 + code] = letter;
    }
    return true;
  }

  #buildTrie({ alphabet, symbols, isTranslated, starts }: Spelling, at: Layout): KeywordTrie {
    const kernel = this.#exports;
    const patternCount = starts.length - 1;
    this.#bytes.set(symbols, at.spelling);
    this.#ints(at.starts, starts.length).set(starts);
    if (!isTranslated) kernel.translate(at.spelling, symbols.length, LETTER_OF);
    kernel.setTrie(
      at.firstChild,
      at.letter,
      at.depth,
      at.firstPattern,
      at.nextPattern,
      patternCount,
    );
    let stateCount = 1;
    for (let from = 0, to = 1; from < to; from = to, to = Math.min(to + BATCH, stateCount)) {
      stateCount = kernel.splitStates(from, to, at.spelling, at.starts);
    }
    return {
      alphabet,
      stateCount,
      firstChild: this.#ints(at.firstChild, stateCount + 1),
      letter: this.#ints(at.letter, stateCount),
      depth: this.#ints(at.depth, stateCount),
      firstPattern: this.#ints(at.firstPattern, stateCount),
      nextPattern: this.#ints(at.nextPattern, patternCount),
    };
  }

  #link(trie: KeywordTrie, at: Layout, isLeftmost: boolean): KeywordAutomaton {
    const { stateCount, alphabet } = trie;
    const rowCount = rowsFor(stateCount, alphabet.size);
    this.#exports.setLinks(
      at.failure,
      at.longestOutput,
      at.moves,
      rowCount,
      alphabet.size,
      isLeftmost,
    );
    for (let from = 0; from < stateCount; from += BATCH) {
      this.#exports.linkStates(from, Math.min(from + BATCH, stateCount));
    }
    const links = {
      failure: this.#ints(at.failure, stateCount),
      longestOutput: this.#ints(at.longestOutput, stateCount),
      moves: new Uint16Array(this.#bytes.buffer, at.moves, (rowCount + 1) * alphabet.size),
    };
    return new KeywordAutomaton(trie, { isLeftmost, rowCount, links });
  }
}
