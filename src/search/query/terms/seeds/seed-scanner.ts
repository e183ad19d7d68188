// Finds a batch of approximate patterns in one pass: the seeds give candidates, and each is confirmed.

import {
  type ApproximateSearch,
  fastestSearch,
} from '../../../../match/approximate/approximate-search.js';
import { lookaheadOf, slackOf } from '../../../../match/approximate/tolerance.js';
import { allocateSymbols, type Symbols, widthOf } from '../../../../text/sequence.js';
import { Hits } from '../../hits.js';
import type { TextScanner } from '../term.js';
import { SEEDED_LENGTH, type SeededPattern, type SeedPlan } from './seed-plan.js';
import { SeedTable } from './seed-table.js';

/** The matches of one block are held, so it is short. */
const BLOCK_LENGTH = 2 ** 14;
/** Added to a diagonal, it makes it positive. */
const DIAGONAL_SHIFT = SEEDED_LENGTH + 1;
const MOST_SEARCHES_KEPT = 2 ** 10;

/** Reads characters. It numbers its terms as the plan lists its patterns. */
export class SeedScanner implements TextScanner {
  /** The position of the window. */
  unsettled = 0;
  readonly #patterns: SeededPattern[];
  readonly #table: SeedTable;
  /** Whether a match starts at some position is settled by this many symbols after that one. */
  readonly #lookahead: number = 0;
  readonly #capacity: number;
  #window: Symbols;
  #length = 0;
  readonly #found = new Hits();
  /** By pattern, the end of its last match, where later ones may not overlap it. */
  readonly #coveredUntil = new Map<number, number>();
  readonly #searches = new Map<number, ApproximateSearch>();

  constructor(plan: SeedPlan) {
    this.#patterns = plan.patterns;
    for (const { template, tolerance } of plan.patterns) {
      this.#lookahead = Math.max(this.#lookahead, lookaheadOf(template.length, slackOf(tolerance)));
    }
    this.#capacity = 2 * this.#lookahead + BLOCK_LENGTH;
    this.#window = new Uint8Array(this.#capacity);
    this.#table = new SeedTable(plan, this.#capacity);
  }

  scan(symbols: Symbols, found: Hits): void {
    if (widthOf(symbols) > widthOf(this.#window)) {
      const wider = allocateSymbols(widthOf(symbols), this.#capacity);
      wider.set(this.#window);
      this.#window = wider;
    }
    for (let from = 0; from < symbols.length; ) {
      const part = symbols.subarray(from, from + this.#capacity - this.#length);
      this.#window.set(part, this.#length);
      this.#length += part.length;
      from += part.length;
      if (this.#length === this.#capacity) this.#settle(this.#length - this.#lookahead, found);
    }
  }

  finish(found: Hits): void {
    this.#settle(this.#length, found);
    this.unsettled = 0;
    this.#coveredUntil.clear();
  }

  /** Gives the matches that start in the first `count` symbols, and drops those symbols. */
  #settle(count: number, found: Hits): void {
    const window = this.#window.subarray(0, this.#length);
    const pairs = this.#table.candidatesIn(window);
    const span = this.#capacity + DIAGONAL_SHIFT;
    const keys = new Float64Array(pairs.length / 2);
    for (let at = 0; at < keys.length; at++) {
      keys[at] = pairs[2 * at] * span + pairs[2 * at + 1] + DIAGONAL_SHIFT;
    }
    keys.sort();
    for (let at = 0; at < keys.length; ) {
      const index = Math.floor(keys[at] / span);
      const pattern = this.#patterns[index];
      const first = keys[at];
      // With edits, candidates that could overlap are settled together.
      const slack = slackOf(pattern.tolerance);
      const gap = slack > 0 ? pattern.template.length + 2 * slack : 0;
      let last = first;
      while (keys[at] <= last + gap && keys[at] < (index + 1) * span) last = keys[at++];
      const start = first - index * span - DIAGONAL_SHIFT;
      if (slack === 0) this.#compare(window, index, start, count);
      else this.#select(window, index, start - slack, start + last - first + gap - slack, count);
    }
    this.#found.release(Number.POSITIVE_INFINITY, found);
    window.copyWithin(0, count);
    this.#length -= count;
    this.unsettled += count;
  }

  #compare(window: Symbols, index: number, start: number, count: number): void {
    const { template, tolerance } = this.#patterns[index];
    if (start < 0 || start >= count || start + template.length > window.length) return;
    let errors = 0;
    for (let at = 0; at < template.length; at++) {
      if (template[at]?.includes(window[start + at]) === false) errors++;
    }
    const position = this.unsettled + start;
    if (errors <= tolerance.most)
      this.#found.add(position, position + template.length, index, errors);
  }

  #select(window: Symbols, index: number, from: number, to: number, count: number): void {
    const first = Math.max(from, 0);
    const base = this.unsettled + first;
    const covered = (this.#coveredUntil.get(index) ?? 0) - base;
    for (const { start, end, errors } of this.#searchFor(index).inWindow(
      window.subarray(first, Math.max(to, 0)),
      covered,
    )) {
      if (first + start >= count) break;
      this.#found.add(base + start, base + end, index, errors);
      this.#coveredUntil.set(index, base + end);
    }
  }

  #searchFor(index: number): ApproximateSearch {
    let search = this.#searches.get(index);
    if (search) return search;
    const { template, tolerance } = this.#patterns[index];
    search = fastestSearch(template, tolerance);
    if (this.#searches.size === MOST_SEARCHES_KEPT) this.#searches.clear();
    this.#searches.set(index, search);
    return search;
  }
}
