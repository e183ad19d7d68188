// Runs one of the algorithms over a text of any length, in overlapping windows.
import type { Symbols } from '../../text/sequence.js';
import type { Scanner } from '../matcher.js';
import type { SymbolMap } from '../symbol-map.js';
import { myers } from './myers.js';
import { type ApproximateMatch, Selection } from './selection.js';
import type { StartFinder } from './start-finder.js';
import type { MaskedTemplate } from './template.js';
import type { Tolerance } from './tolerance.js';
import { wuManber } from './wu-manber.js';

/** The algorithm that is fastest for this tolerance. */
export function fastestFinder(template: MaskedTemplate, tolerance: Tolerance): StartFinder {
  return tolerance.indels && tolerance.most > 0
    ? myers(template, tolerance.most)
    : wuManber(template, tolerance);
}

/** A template that is not empty, a tolerance and an algorithm. Its scanners are independent. */
export class ApproximateSearch {
  readonly letterOf: SymbolMap;
  /** Whether a match starts at some position is settled by this many letters after that one. */
  readonly lookahead: number;
  readonly #length: number;
  readonly #findStarts: StartFinder;
  readonly #selection: Selection | undefined;

  constructor(template: MaskedTemplate, { indels, most }: Tolerance, findStarts: StartFinder) {
    this.letterOf = template.alphabet.letterOf;
    this.#length = template.length;
    this.#findStarts = findStarts;
    // A match can be displaced by an overlapping one with fewer errors, and that one in its turn.
    this.lookahead = indels ? (most + 1) * (template.length + most) : template.length - 1;
    if (indels && most > 0) this.#selection = new Selection(template, most, findStarts);
  }

  /** The matches in `letters[0..length)`, by start. An earlier match covers `[0, covered)`. */
  inWindow(letters: Int32Array, length: number, covered: number): ApproximateMatch[] {
    if (this.#selection) return this.#selection.select(letters, length, covered);
    const matches: ApproximateMatch[] = [];
    this.#findStarts(letters, 0, length, (start, errors) => {
      matches.push({ start, end: start + this.#length, errors });
    });
    return matches.reverse();
  }
}

const NO_LETTERS: Int32Array = /* @__PURE__ */ new Int32Array(0);

/** Holds at most twice the lookahead between blocks, and searches each letter at most twice. */
export class ApproximateScanner implements Scanner<ApproximateMatch> {
  /** The position of the window. No match that is still to come starts before it. */
  unsettled = 0;
  readonly #search: ApproximateSearch;
  #letters = NO_LETTERS;
  #length = 0;
  /** The furthest end of the matches given so far. */
  #coveredUntil = 0;

  constructor(search: ApproximateSearch) {
    this.#search = search;
  }

  scan(symbols: Symbols, found: ApproximateMatch[]): void {
    this.#append(symbols);
    const { lookahead } = this.#search;
    if (this.#length > 2 * lookahead) this.#settle(this.#length - lookahead, found);
  }

  /** Ends the text. The scanner is then ready for another. */
  finish(found: ApproximateMatch[]): void {
    this.#settle(this.#length, found);
    this.unsettled = 0;
    this.#coveredUntil = 0;
  }

  #append(symbols: Symbols): void {
    const kept = this.#length;
    this.#length += symbols.length;
    if (this.#length > this.#letters.length) {
      const larger = new Int32Array(Math.max(this.#length, 2 * this.#letters.length));
      larger.set(this.#letters);
      this.#letters = larger;
    }
    translate(this.#search.letterOf, symbols, this.#letters, kept);
  }

  /** Gives the matches that start in the first `count` letters, and drops those letters. */
  #settle(count: number, found: ApproximateMatch[]): void {
    const base = this.unsettled;
    const covered = Math.max(this.#coveredUntil - base, 0);
    for (const match of this.#search.inWindow(this.#letters, this.#length, covered)) {
      if (match.start >= count) break;
      match.start += base;
      match.end += base;
      this.#coveredUntil = match.end;
      found.push(match);
    }
    this.#letters.copyWithin(0, count, this.#length);
    this.#length -= count;
    this.unsettled += count;
  }
}

function translate(letterOf: SymbolMap, symbols: Symbols, letters: Int32Array, to: number): void {
  for (let at = 0; at < symbols.length; at++) letters[to + at] = letterOf.get(symbols[at]);
}
