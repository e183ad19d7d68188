// Runs one of the algorithms over a text of any length, in overlapping windows.

import type { Symbols } from '../../text/sequence.js';
import type { Scanner } from '../matcher.js';
import { SlidingWindow } from '../sliding-window.js';
import { myers } from './myers.js';
import { nearRanges, type RangeFinder } from './near-ranges.js';
import { type ApproximateMatch, Selection } from './selection.js';
import type { StartFinder } from './start-finder.js';
import { MaskedTemplate, type Template } from './template.js';
import { lookaheadOf, type Tolerance } from './tolerance.js';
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
    this.lookahead = indels ? lookaheadOf(template.length, most) : template.length - 1;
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

export function fastestSearch(sets: Template, tolerance: Tolerance): ApproximateSearch {
  const template = new MaskedTemplate(sets);
  return new ApproximateSearch(template, tolerance, fastestMethod(template, tolerance));
}

/** Where matches go: an array, or anything that takes them one at a time. */
type Matches = { push(match: ApproximateMatch): unknown };

/** Holds at most twice the lookahead between blocks, and searches each symbol at most twice. */
export class ApproximateScanner implements Scanner<ApproximateMatch> {
  /** The position of the window. No match that is still to come starts before it. */
  unsettled = 0;
  readonly #search: ApproximateSearch;
  readonly #window = new SlidingWindow();
  /** The furthest end of the matches given so far. */
  #coveredUntil = 0;

  constructor(search: ApproximateSearch) {
    this.#search = search;
  }

  scan(symbols: Symbols, found: Matches): void {
    this.#window.append(symbols, this.unsettled);
    const window = this.#window.from(this.unsettled);
    const { lookahead } = this.#search;
    if (window.length > 2 * lookahead) this.#settle(window, window.length - lookahead, found);
  }

  /** Ends the text. The scanner is then ready for another. */
  finish(found: Matches): void {
    const window = this.#window.from(this.unsettled);
    this.#settle(window, window.length, found);
    this.#window.clear();
    this.unsettled = 0;
    this.#coveredUntil = 0;
  }

  /** Gives the matches that start in the first `count` symbols, and drops those symbols. */
  #settle(window: Symbols, count: number, found: Matches): void {
    const base = this.unsettled;
    for (const match of this.#search.inWindow(window, this.#coveredUntil - base)) {
      if (match.start >= count) break;
      match.start += base;
      match.end += base;
      this.#coveredUntil = match.end;
      found.push(match);
    }
    this.unsettled += count;
  }
}
