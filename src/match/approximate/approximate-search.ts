// Runs one of the algorithms over a text of any length, in overlapping windows.
import { allocateSymbols, type Symbols, type SymbolWidth, widthOf } from '../../text/sequence.js';
import type { Scanner } from '../matcher.js';
import { myers } from './myers.js';
import { nearRanges, type RangeFinder } from './near-ranges.js';
import { type ApproximateMatch, Selection } from './selection.js';
import type { StartFinder } from './start-finder.js';
import type { MaskedTemplate } from './template.js';
import type { Tolerance } from './tolerance.js';
import { wuManber } from './wu-manber.js';

/** How starts are found, and in which parts of the text they are looked for. */
export interface Method {
  findStarts: StartFinder;
  findRanges: RangeFinder;
}

export function myersMethod(template: MaskedTemplate, most: number): Method {
  return { findStarts: myers(template, most), findRanges: nearRanges(template, most) };
}

/** Whatever is within k mismatches is within k edits, so Myers can clear the way for Wu-Manber. */
export function fastestMethod(template: MaskedTemplate, tolerance: Tolerance): Method {
  const { indels, most } = tolerance;
  if (indels && most > 0) return myersMethod(template, most);
  return { findStarts: wuManber(template, tolerance), findRanges: nearRanges(template, most) };
}

/** A template that is not empty, a tolerance and a method. Its scanners are independent. */
export class ApproximateSearch {
  /** Whether a match starts at some position is settled by this many symbols after that one. */
  readonly lookahead: number;
  readonly #template: MaskedTemplate;
  readonly #method: Method;
  readonly #selection: Selection | undefined;
  #letters = new Int32Array(0);

  constructor(template: MaskedTemplate, { indels, most }: Tolerance, method: Method) {
    this.#template = template;
    this.#method = method;
    // A match can be displaced by an overlapping one with fewer errors, and that one in its turn.
    this.lookahead = indels ? (most + 1) * (template.length + most) : template.length - 1;
    if (indels && most > 0) this.#selection = new Selection(template, most, method.findStarts);
  }

  /** The matches in a window, by start. An earlier match covers `[0, covered)`. */
  inWindow(window: Symbols, covered: number): ApproximateMatch[] {
    const matches: ApproximateMatch[] = [];
    for (const { start, end } of this.#method.findRanges(window)) {
      this.#translate(window, start, end);
      for (const match of this.#inLetters(end - start, Math.max(covered - start, 0))) {
        match.start += start;
        match.end += start;
        matches.push(match);
      }
    }
    return matches;
  }

  #translate(window: Symbols, start: number, end: number): void {
    if (this.#letters.length < end - start) this.#letters = new Int32Array(2 * (end - start));
    const letters = this.#letters;
    const { letterOf } = this.#template.alphabet;
    for (let at = start; at < end; at++) letters[at - start] = letterOf.get(window[at]);
  }

  #inLetters(length: number, covered: number): ApproximateMatch[] {
    if (this.#selection) return this.#selection.select(this.#letters, length, covered);
    const matches: ApproximateMatch[] = [];
    this.#method.findStarts(this.#letters, 0, length, (start, errors) => {
      matches.push({ start, end: start + this.#template.length, errors });
    });
    return matches.reverse();
  }
}

/** Holds at most twice the lookahead between blocks, and searches each symbol at most twice. */
export class ApproximateScanner implements Scanner<ApproximateMatch> {
  /** The position of the window. No match that is still to come starts before it. */
  unsettled = 0;
  readonly #search: ApproximateSearch;
  /** As wide as the widest block so far. */
  #window: Symbols = new Uint8Array(0);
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
    const old = this.#window;
    const length = this.#length + symbols.length;
    const width = Math.max(widthOf(old), widthOf(symbols)) as SymbolWidth;
    if (length > old.length || width > widthOf(old)) {
      this.#window = allocateSymbols(width, 2 * length);
      this.#window.set(old.subarray(0, this.#length));
    }
    this.#window.set(symbols, this.#length);
    this.#length = length;
  }

  /** Gives the matches that start in the first `count` symbols, and drops those symbols. */
  #settle(count: number, found: ApproximateMatch[]): void {
    const base = this.unsettled;
    const window = this.#window.subarray(0, this.#length);
    for (const match of this.#search.inWindow(window, this.#coveredUntil - base)) {
      if (match.start >= count) break;
      match.start += base;
      match.end += base;
      this.#coveredUntil = match.end;
      found.push(match);
    }
    window.copyWithin(0, count);
    this.#length -= count;
    this.unsettled += count;
  }
}
