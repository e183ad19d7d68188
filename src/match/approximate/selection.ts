// Which of the substrings within edit distance k are the matches: every exact one, then the others
// by fewer errors, earlier start and greater length, each unless it overlaps one kept before.
import type { Span } from '../../text/sequence.js';
import { walkDiagonals } from './diagonals.js';
import type { StartFinder } from './start-finder.js';
import type { MaskedTemplate } from './template.js';

export interface ApproximateMatch extends Span {
  /** The mismatches or edits between the match and the pattern. */
  errors: number;
}

const TAKEN = -1;
const NO_MATCH = 2 ** 30;

export class Selection {
  readonly #template: MaskedTemplate;
  readonly #most: number;
  readonly #findStarts: StartFinder;
  #letters: Int32Array = new Int32Array(0);
  /** By position: `TAKEN`, or the fewest errors of a substring from there that overlaps no match. */
  #fewest = new Int32Array(0);

  constructor(template: MaskedTemplate, most: number, findStarts: StartFinder) {
    this.#template = template;
    this.#most = most;
    this.#findStarts = findStarts;
  }

  /**
   * The matches in `letters[0..length)`, by start, given that an earlier match covers `[0, covered)`.
   * One search of the whole, then per match O(km) and a search of the m + k letters before it.
   */
  select(letters: Int32Array, length: number, covered: number): ApproximateMatch[] {
    const starts: number[] = [];
    const counts: number[] = [];
    this.#findStarts(letters, 0, length, (start, errors) => {
      starts.push(start);
      counts.push(errors);
    });
    if (starts.length === 0) return [];
    if (this.#fewest.length < length) this.#fewest = new Int32Array(letters.length);
    this.#letters = letters;
    const fewest = this.#fewest.fill(NO_MATCH, 0, length);
    const kept: ApproximateMatch[] = [];
    for (let place = starts.length - 1; place >= 0; place--) {
      const start = starts[place];
      fewest[start] = counts[place];
      if (counts[place] === 0) kept.push({ start, end: start + this.#template.length, errors: 0 });
    }
    fewest.fill(TAKEN, 0, covered);
    let takenUntil = 0;
    for (const { start, end } of kept) {
      this.#take(Math.max(start, takenUntil), end);
      takenUntil = end;
    }
    for (let errors = 1; errors <= this.#most; errors++) {
      for (let place = starts.length - 1; place >= 0; place--) {
        const start = starts[place];
        if (fewest[start] !== errors) continue;
        const end = this.#furthestEnd(start, errors, length);
        kept.push({ start, end, errors });
        this.#take(start, end);
      }
    }
    return kept.sort((left, right) => left.start - right.start);
  }

  /** Substrings that start just before a match must now end before it, so those are searched again. */
  #take(start: number, end: number): void {
    const fewest = this.#fewest.fill(TAKEN, start, end);
    const earliest = Math.max(start - this.#template.length - this.#most, 0);
    let from = start;
    for (let at = start - 1; at >= earliest && fewest[at] !== TAKEN; at--) {
      if (fewest[at] !== NO_MATCH) from = at;
      fewest[at] = NO_MATCH;
    }
    if (start - from < this.#template.length - this.#most) return;
    this.#findStarts(this.#letters, from, start, (at, errors) => {
      fewest[at] = errors;
    });
  }

  /** The end of the longest free substring from `start` that has this many errors. */
  #furthestEnd(start: number, errors: number, length: number): number {
    const template = this.#template;
    const letters = this.#letters;
    const limit = Math.min(template.length + errors, length - start);
    let textLength = 0;
    while (textLength < limit && this.#fewest[start + textLength] !== TAKEN) textLength++;
    const extend = (row: number, column: number, most: number): number => {
      let count = 0;
      while (count < most && template.accepts(row + count, letters[start + column + count]))
        count++;
      return count;
    };
    const table = { patternLength: template.length, textLength, lastStart: 0, extend };
    let longest = 0;
    walkDiagonals(table, errors, (end) => {
      longest = Math.max(longest, end);
    });
    return start + longest;
  }
}
