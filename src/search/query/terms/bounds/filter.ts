// Matches that have no rivals are found as usual, and those out of bounds are then dropped.

import type { Kind } from '../../../../text/kind.js';
import { joinSymbols, type Symbols } from '../../../../text/sequence.js';
import { MAX_CHARACTER_BYTES } from '../../../../text/utf8.js';
import type { Corpus } from '../../../corpus.js';
import { type HitStream, Hits } from '../../hits.js';
import type { Plan, Planner } from '../../plan/planner.js';
import type { Term, TextScanner } from '../term.js';
import { type Bounds, type Coding, isInBounds } from './bounds.js';

const NOTHING = new Uint8Array(0);
/** Listed matches that start this near to the first of them are checked in one view of the text. */
const NEAR = 2 ** 13;

function codingOf(kind: Kind): Coding {
  return kind === 'text' ? 'utf8' : 'bytes';
}

export class FilterScanner implements TextScanner {
  readonly #inner: TextScanner;
  readonly #bounds: Bounds;
  readonly #coding: Coding;
  /** Matches from the first one whose next character has not arrived. */
  readonly #held = new Hits();
  /** The end of the text so far, from a character before any match that is still to be checked. */
  #tail: Symbols = NOTHING;
  #length = 0;

  constructor(kind: Kind, inner: TextScanner, bounds: Bounds) {
    this.#inner = inner;
    this.#bounds = bounds;
    this.#coding = codingOf(kind);
  }

  get unsettled(): number {
    return this.#held.length > 0 ? this.#held.starts[0] : this.#inner.unsettled;
  }

  scan(symbols: Symbols, found: Hits): void {
    this.#inner.scan(symbols, this.#held);
    this.#length += symbols.length;
    const { length } = symbols;
    const reachOf = (start: number): number => this.#length - start + MAX_CHARACTER_BYTES;
    const text =
      this.#tail.length > 0 && reachOf(this.unsettled) > length
        ? joinSymbols(1, [this.#tail, symbols])
        : symbols;
    this.#release(text, this.#length - 1, found);
    const kept = Math.min(reachOf(this.unsettled), text.length);
    this.#tail = Uint8Array.prototype.slice.call(text, text.length - kept);
  }

  finish(found: Hits): void {
    this.#inner.finish(this.#held);
    this.#release(this.#tail, this.#length, found);
    this.#tail = NOTHING;
    this.#length = 0;
  }

  /** Checks matches up to the first that ends past `lastEnd`. `text` ends where the text so far does. */
  #release(text: Symbols, lastEnd: number, found: Hits): void {
    const held = this.#held;
    const { length, starts, ends } = held;
    const base = this.#length - text.length;
    let at = 0;
    for (; at < length && ends[at] <= lastEnd; at++) {
      if (isInBounds(this.#bounds, this.#coding, text, starts[at] - base, ends[at] - base)) {
        found.addFrom(held, at);
      }
    }
    for (held.length = 0; at < length; at++) held.addFrom(held, at);
  }
}

/** Drops the matches that are out of their terms' bounds from those that a suffix array lists. */
export function* filterListed(
  corpus: Corpus,
  terms: readonly Term[],
  stream: HitStream,
): HitStream {
  const coding = codingOf(corpus.kind);
  for (const hits of stream) {
    const { document, length, starts, ends } = hits;
    hits.length = 0;
    for (let at = 0; at < length; ) {
      const base = Math.max(starts[at] - MAX_CHARACTER_BYTES, 0);
      let past = at;
      let end = 0;
      for (; past < length && starts[past] - base < NEAR; past++) end = Math.max(end, ends[past]);
      const text = corpus.view(document, base, end + MAX_CHARACTER_BYTES);
      for (; at < past; at++) {
        const bounds = terms[hits.terms[at]].filtered?.bounds;
        if (!bounds || isInBounds(bounds, coding, text, starts[at] - base, ends[at] - base)) {
          hits.addFrom(hits, at);
        }
      }
    }
    if (hits.length > 0) yield hits;
  }
}

/** `term`, which has no rivals, less its matches that are out of bounds. */
export function filteredTerm(kind: Kind, term: Term, bounds: Bounds): Term {
  return {
    countsErrors: false,
    filtered: { term, bounds },
    longest: term.longest,
    hasRivals: false,
    scanCost: term.scanCost,
    narrow: (planner: Planner): Plan | undefined => term.narrow(planner),
    createScanner: (): TextScanner => new FilterScanner(kind, term.createScanner(), bounds),
  };
}
