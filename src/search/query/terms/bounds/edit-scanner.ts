// Matches within an edit distance, chosen among the substrings that are within bounds. To choose
// first and filter afterwards would lose the word "colors" to the better "color" inside it.

import { type Method, myersMethod } from '../../../../match/approximate/approximate-search.js';
import { walkDiagonals } from '../../../../match/approximate/diagonals.js';
import type { ApproximateMatch } from '../../../../match/approximate/selection.js';
import type { MaskedTemplate } from '../../../../match/approximate/template.js';
import { lookaheadOf } from '../../../../match/approximate/tolerance.js';
import { SlidingWindow } from '../../../../match/sliding-window.js';
import type { Symbols } from '../../../../text/sequence.js';
import type { Hits } from '../../hits.js';
import type { TextScanner } from '../term.js';
import { type Bounds, type Coding, isInBounds } from './bounds.js';

/** Every exact one, then by fewer errors, earlier start and greater length, each unless it overlaps. */
function choose(candidates: ApproximateMatch[], from: number, to: number): ApproximateMatch[] {
  const isTaken = new Uint8Array(to - from);
  return candidates
    .sort((a, b) => a.errors - b.errors || a.start - b.start || b.end - a.end)
    .filter(({ start, end, errors }) => {
      if (errors > 0 && isTaken.subarray(start - from, end - from).includes(1)) return false;
      isTaken.fill(1, start - from, end - from);
      return true;
    })
    .sort((a, b) => a.start - b.start);
}

/** Reads characters. Beside Myers' search it takes O(km) for each start of a near substring. */
export class BoundedEditScanner implements TextScanner {
  unsettled = 0;
  readonly #template: MaskedTemplate;
  readonly #most: number;
  readonly #method: Method;
  readonly #bounds: Bounds;
  readonly #coding: Coding;
  /** The text from the character before `unsettled` on. */
  readonly #window = new SlidingWindow();
  #letters = new Int32Array(0);
  /** The furthest end of the matches given so far. */
  #coveredUntil = 0;

  constructor(template: MaskedTemplate, most: number, bounds: Bounds, coding: Coding) {
    this.#template = template;
    this.#most = most;
    this.#method = myersMethod(template, most);
    this.#bounds = bounds;
    this.#coding = coding;
  }

  scan(symbols: Symbols, found: Hits): void {
    this.#window.append(symbols, this.#base);
    const window = this.#window.from(this.#base);
    const lookahead = lookaheadOf(this.#template.length, this.#most) + 1;
    if (window.length > 2 * lookahead) this.#settle(window, window.length - lookahead, found);
  }

  finish(found: Hits): void {
    const window = this.#window.from(this.#base);
    this.#settle(window, window.length, found);
    this.#window.clear();
    this.unsettled = 0;
    this.#coveredUntil = 0;
  }

  get #base(): number {
    return Math.max(this.unsettled - 1, 0);
  }

  /** Gives the matches that start in the first `count` symbols, and drops all but the last of those. */
  #settle(window: Symbols, count: number, found: Hits): void {
    const base = this.#base;
    for (const range of this.#method.findRanges(window)) {
      const candidates = this.#candidatesIn(window, range.start, range.end).filter(
        ({ start, errors }) =>
          base + start >= this.unsettled && (errors === 0 || base + start >= this.#coveredUntil),
      );
      if (candidates.length === 0) continue;
      for (const { start, end, errors } of choose(candidates, range.start, range.end)) {
        if (start >= count) break;
        found.add(base + start, base + end, 0, errors);
        this.#coveredUntil = base + end;
      }
    }
    this.unsettled = base + count;
  }

  #candidatesIn(window: Symbols, from: number, to: number): ApproximateMatch[] {
    const template = this.#template;
    if (this.#letters.length < to) this.#letters = new Int32Array(2 * window.length);
    const letters = this.#letters;
    for (let at = from; at < to; at++) letters[at] = template.alphabet.letterOf.get(window[at]);
    const candidates: ApproximateMatch[] = [];
    this.#method.findStarts(letters, from, to, (start) => {
      const extend = (row: number, column: number, most: number): number => {
        let count = 0;
        while (count < most && template.accepts(row + count, letters[start + column + count])) {
          count++;
        }
        return count;
      };
      const textLength = Math.min(template.length + this.#most, to - start);
      const table = { patternLength: template.length, textLength, lastStart: 0, extend };
      walkDiagonals(table, this.#most, (length, errors) => {
        const end = start + length;
        if (isInBounds(this.#bounds, this.#coding, window, start, end)) {
          candidates.push({ start, end, errors });
        }
      });
    });
    return candidates;
  }
}
