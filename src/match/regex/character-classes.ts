import { contextOf, EDGE, fineContextOf, needsFineContexts, OTHER } from './expression.js';
import type { CharacterClass } from './simulation.js';
import { ASSERT, type Automaton } from './thompson.js';

const LAST_CODE_POINT = 0x10ffff;
const PAGE_BITS = 8;
const PAGE_MASK = (1 << PAGE_BITS) - 1;

/** The class of a character that has not been met yet. */
const UNCLASSIFIED = 0;
/** The class of the end of the text. Class 1 is left free for the DFA's own use. */
export const END_OF_TEXT = 2;

/** Numbers the classes of characters that an automaton tells apart, as the text brings them up. */
export class CharacterClasses {
  /** The class of each ASCII character met so far. Bytes past ASCII stay unclassified here. */
  readonly ofByte: Int32Array = new Int32Array(256);
  readonly classes: CharacterClass[];
  /** The code points met so far, in that order. */
  readonly met: number[] = [];
  readonly #automaton: Automaton;
  /** Tells no more contexts apart than the assertions do. */
  readonly #contextOf: (codePoint: number) => number;
  readonly #pages: (Int32Array | undefined)[] = [];
  readonly #bySignature = new Map<string, number>();
  /** The sets that list each code point, and those that have to be asked. */
  readonly #listing = new Map<number, number[]>();
  readonly #unlisted: number[] = [];

  constructor(automaton: Automaton) {
    this.#automaton = automaton;
    const assertions = automaton.operands.filter((_, state) => automaton.kinds[state] === ASSERT);
    if (assertions.length === 0) this.#contextOf = (): number => OTHER;
    else this.#contextOf = assertions.some(needsFineContexts) ? fineContextOf : contextOf;
    this.classes = new Array(END_OF_TEXT + 1).fill({ context: EDGE, sets: new Set() });
    automaton.sets.forEach(({ members }, number) => {
      if (!members) this.#unlisted.push(number);
      for (const member of members ?? []) {
        const numbers = this.#listing.get(member) ?? [];
        numbers.push(number);
        this.#listing.set(member, numbers);
      }
    });
  }

  /** O(1) from the second time on. A number past Unicode counts as its last noncharacter. */
  classify(symbol: number): number {
    const codePoint = Math.min(symbol, LAST_CODE_POINT);
    const known = this.#pages[codePoint >> PAGE_BITS]?.[codePoint & PAGE_MASK] ?? UNCLASSIFIED;
    return known === UNCLASSIFIED ? this.#learn(codePoint) : known;
  }

  #learn(codePoint: number): number {
    const context = this.#contextOf(codePoint);
    const sets = this.#unlisted
      .filter((number) => this.#automaton.sets[number].has(codePoint))
      .concat(this.#listing.get(codePoint) ?? []);
    const signature = `${context}:${sets}`;
    const number =
      this.#bySignature.get(signature) ?? this.classes.push({ context, sets: new Set(sets) }) - 1;
    this.#bySignature.set(signature, number);
    const page = this.#pages[codePoint >> PAGE_BITS] ?? new Int32Array(PAGE_MASK + 1);
    this.#pages[codePoint >> PAGE_BITS] = page;
    page[codePoint & PAGE_MASK] = number;
    this.met.push(codePoint);
    if (codePoint < 0x80) this.ofByte[codePoint] = number;
    return number;
  }
}
