// Finds all spellings of a sequence of sets, such as [Ff][Oo][Oo], by backward search. It takes the
// sets from last to first, and puts each member before each spelling that has occurred so far.
import {
  characterLength,
  isContinuation,
  MAX_CHARACTER_BYTES,
  writeCodePoint,
} from '../../../text/utf8.js';
import type { Budget, Sets, Spelling } from '../suffix-index.js';
import type { Transform } from './transform.js';

export class BackwardSpellings {
  readonly #transform: Transform;
  readonly #isText: boolean;
  readonly #budget: Budget;
  readonly #stepCost: number;
  readonly #bytes = new Uint8Array(MAX_CHARACTER_BYTES);

  /** Each step takes `stepCost` nanoseconds off the budget. */
  constructor(transform: Transform, isText: boolean, budget: Budget, stepCost: number) {
    this.#transform = transform;
    this.#isText = isText;
    this.#budget = budget;
    this.#stepCost = stepCost;
  }

  /** In order of rank, or nothing once the budget is spent. */
  find(sets: Sets, suffixCount: number): Spelling[] | undefined {
    let spellings: Spelling[] = suffixCount > 0 ? [{ start: 0, end: suffixCount, length: 0 }] : [];
    for (let place = sets.length - 1; place >= 0; place--) {
      const set = sets[place];
      const longer: Spelling[] = [];
      for (const spelling of spellings) {
        if (set) this.#prependMembers(set, spelling, longer);
        else this.#prependAny(spelling, 1, longer);
        if (this.#budget.nanoseconds < 0) return undefined;
      }
      spellings = longer.sort((left, right) => left.start - right.start);
      // More would mean a damaged shard, in which they could multiply without end.
      spellings.length = Math.min(spellings.length, suffixCount);
    }
    return spellings;
  }

  #prependMembers(set: readonly number[], spelling: Spelling, found: Spelling[]): void {
    const bytes = this.#bytes;
    const possible = this.#possibleBefore(spelling, set.length);
    for (const [index, member] of set.entries()) {
      if (member === set[index - 1] || (member > 255 && !this.#isText)) continue;
      bytes[0] = member;
      let left = this.#isText ? writeCodePoint(bytes, 0, member) : 1;
      if (possible && !possible.includes(bytes[left - 1])) continue;
      let longer: Spelling | undefined = spelling;
      while (longer && left > 0) longer = this.#prepend(bytes[--left], longer);
      if (longer) found.push(longer);
    }
  }

  /** Puts bytes before a spelling until they make a character. The next is its `length`th last. */
  #prependAny(spelling: Spelling, length: number, found: Spelling[]): void {
    const { alphabet } = this.#transform;
    for (const byte of this.#possibleBefore(spelling, alphabet.length) ?? alphabet) {
      const isInside = this.#isText && isContinuation(byte);
      const fits = isInside
        ? length < MAX_CHARACTER_BYTES
        : !this.#isText || characterLength(byte) === length;
      const longer = fits && this.#budget.nanoseconds >= 0 && this.#prepend(byte, spelling);
      if (longer && isInside) this.#prependAny(longer, length + 1, found);
      else if (longer) found.push(longer);
    }
  }

  /** The bytes before a spelling's suffixes, if reading them is quicker than so many `tries`. */
  #possibleBefore({ start, end, length }: Spelling, tries: number): number[] | undefined {
    if (length === 0 || 2 * (end - start) >= tries) return undefined;
    const bytes = new Set<number>();
    for (let rank = start; rank < end; rank++) bytes.add(this.#transform.symbolBefore(rank));
    this.#budget.nanoseconds -= (end - start) * this.#stepCost;
    bytes.delete(-1);
    return [...bytes];
  }

  #prepend(byte: number, { start, end, length }: Spelling): Spelling | undefined {
    const interval = length === 0 ? this.#transform.startingWith(byte) : { start, end };
    if (length > 0) {
      this.#transform.prepend(byte, interval);
      this.#budget.nanoseconds -= this.#stepCost;
    }
    if (interval.start >= interval.end) return undefined;
    return { start: interval.start, end: interval.end, length: length + 1 };
  }
}
