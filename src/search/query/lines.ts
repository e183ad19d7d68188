// Thins out matches that stay within their lines, as grep does. Each selector takes the batches of
// one document after another, in order, and drops matches in place.
import { LINE_FEED } from '../../text/line-ends.js';
import type { Symbols } from '../../text/sequence.js';
import { type HitStream, Hits } from './hits.js';

/** So much is viewed to find the end of one line, and of several that are close together. */
const SHORT_VIEW = 2 ** 8;
const LONG_VIEW = 2 ** 13;

/** A document. A view is lent only until the next. */
export interface ViewedText {
  view(start: number, end: number): Symbols;
}

export interface Selector {
  /** Starts a document. */
  begin(): void;
  select(text: ViewedText, hits: Hits): void;
  /** No match that is still to come starts before `offset`, and the text before it may now be lost. */
  pass?(text: ViewedText, offset: number): void;
}

/** Keeps the first match of each line. It reads from each match to its line's end, and no more. */
export class FirstInLine implements Selector {
  /** By term, where each group of terms is to have a first match of its own. */
  readonly #groups: readonly number[] | undefined;
  /** By group: the `#line` of its last match. */
  readonly #lastLines: number[] = [];
  /** It changes from line to line, but is no line number. */
  #line = 0;
  /** The line has been followed up to here. Before a document's first match it is -1. */
  #offset = -1;
  #window: Symbols = new Uint8Array(0);
  #windowStart = 0;
  #windowEnd = 0;

  constructor(groups?: readonly number[]) {
    this.#groups = groups;
  }

  begin(): void {
    this.#line++;
    this.#offset = -1;
  }

  select(text: ViewedText, hits: Hits): void {
    const { length, starts, terms } = hits;
    const lastLines = this.#lastLines;
    this.#windowEnd = 0;
    hits.length = 0;
    for (let at = 0; at < length; at++) {
      if (this.#offset >= 0 && this.#hasLineFeed(text, this.#offset, starts[at])) this.#line++;
      this.#offset = starts[at];
      const group = this.#groups ? this.#groups[terms[at]] : 0;
      if (lastLines[group] === this.#line) continue;
      lastLines[group] = this.#line;
      hits.addFrom(hits, at);
    }
  }

  pass(text: ViewedText, offset: number): void {
    if (this.#offset < 0 || offset <= this.#offset) return;
    this.#windowEnd = 0;
    if (this.#hasLineFeed(text, this.#offset, offset)) this.begin();
    else this.#offset = offset;
  }

  #hasLineFeed(text: ViewedText, from: number, to: number): boolean {
    for (let offset = from; offset < to; offset = this.#windowEnd) {
      if (offset >= this.#windowEnd) {
        const size = offset > from || to - from < LONG_VIEW / 2 ? LONG_VIEW : SHORT_VIEW;
        this.#window = text.view(offset, offset + size);
        this.#windowStart = offset;
        this.#windowEnd = offset + size;
      }
      const window = this.#window;
      const past = Math.min(to - this.#windowStart, window.length);
      for (let at = offset - this.#windowStart; at < past; at++) {
        if (window[at] === LINE_FEED) return true;
      }
    }
    return false;
  }
}

/**
 * Keeps each match that overlaps none kept before. Of those that start together, which must come in
 * one batch, it takes that of the earliest term.
 */
export class Apart implements Selector {
  readonly #keepsEmpty: boolean;
  /** The earliest start of the next match. */
  #free = 0;

  constructor(keepsEmpty: boolean) {
    this.#keepsEmpty = keepsEmpty;
  }

  begin(): void {
    this.#free = 0;
  }

  select(_: ViewedText, hits: Hits): void {
    const { length, starts, ends, terms } = hits;
    hits.length = 0;
    for (let at = 0; at < length; at++) {
      let best = at;
      while (at + 1 < length && starts[at + 1] === starts[best]) {
        if (terms[++at] < terms[best]) best = at;
      }
      const isEmpty = starts[best] === ends[best];
      if (starts[best] < this.#free || (isEmpty && !this.#keepsEmpty)) continue;
      this.#free = ends[best] + Number(isEmpty);
      hits.addFrom(hits, best);
    }
  }
}

/** The same matches, in batches that never part two with one start. */
export function* withStartsTogether(stream: HitStream): HitStream {
  const held = new Hits();
  for (const hits of stream) {
    const { length, starts } = hits;
    if (held.length > 0 && held.document !== hits.document) {
      yield held;
      held.length = 0;
    }
    held.document = hits.document;
    let at = 0;
    for (; starts[at] < starts[length - 1]; at++) held.addFrom(hits, at);
    if (held.length > 0 && held.starts[held.length - 1] < starts[at]) {
      yield held;
      held.length = 0;
    }
    for (; at < length; at++) held.addFrom(hits, at);
  }
  if (held.length > 0) yield held;
}

/** What `selector` keeps of a stream that begins at the start of a line. */
export function* selected(
  stream: HitStream,
  selector: Selector,
  textOf: (document: number) => ViewedText,
): HitStream {
  let document = -1;
  for (const hits of stream) {
    if (hits.document !== document) selector.begin();
    document = hits.document;
    selector.select(textOf(document), hits);
    if (hits.length > 0) yield hits;
  }
}
