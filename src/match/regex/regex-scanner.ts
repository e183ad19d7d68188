import type { Span, Symbols } from '../../text/sequence.js';
import { characterLength, codePointAt } from '../../text/utf8.js';
import type { Scanner } from '../matcher.js';
import { END_OF_TEXT } from './character-classes.js';
import { EDGE } from './expression.js';
import { type Action, GROUP_COUNT, type LazyDfa, UNKNOWN } from './lazy-dfa.js';
import { NO_GROUP, type Threads } from './simulation.js';

/** Runs the DFA over one text, and keeps what it cannot: the position where each group began. */
export class RegexScanner implements Scanner {
  readonly #dfa: LazyDfa;
  readonly #isUtf8: boolean;
  #threads: Threads = [EDGE];
  #state = 0;
  #position = 0;
  readonly #starts: number[] = [0];
  /** The start and end of each match that a group which began no later may yet replace. */
  readonly #pending: number[] = [];
  #pendingLength = 0;

  /** With `isUtf8` each block is whole characters of UTF-8, and positions count bytes. */
  constructor(dfa: LazyDfa, isUtf8: boolean) {
    this.#dfa = dfa;
    this.#isUtf8 = isUtf8;
  }

  /** No match that is still to come starts before this position. */
  get unsettled(): number {
    return this.#threads.length > 1 ? this.#starts[0] : this.#position;
  }

  scan(symbols: Symbols, found: Span[]): void {
    const dfa = this.#dfa;
    this.#state = dfa.stateOf(this.#threads);
    for (let at = this.#run(symbols, 0); at < symbols.length; at = this.#run(symbols, at)) {
      do {
        const symbol = this.#isUtf8 ? codePointAt(symbols, at) : symbols[at];
        this.#step(dfa.classes.classify(symbol), this.#position + at);
        at += this.#isUtf8 ? characterLength(symbols[at]) : 1;
      } while (at < symbols.length && symbols[at] >= 0x80);
    }
    this.#position += symbols.length;
    this.#threads = dfa.threadsOf(this.#state);
    this.#settle(this.unsettled, found);
  }

  /** Ends the text. The scanner is then ready for another. */
  finish(found: Span[]): void {
    this.#state = this.#dfa.stateOf(this.#threads);
    this.#step(END_OF_TEXT, this.#position);
    this.#settle(Infinity, found);
    this.#threads = [EDGE];
    this.#position = 0;
  }

  /** Follows known transitions on ASCII as far as they go, and gives the place where they stop. */
  #run(symbols: Symbols, from: number): number {
    const { table, actions } = this.#dfa;
    const { ofByte } = this.#dfa.classes;
    const starts = this.#starts;
    const base = this.#position;
    let state = this.#state;
    let at = from;
    for (; at < symbols.length; at++) {
      const symbol = symbols[at];
      if (symbol > 0xff) break;
      const entry = table[state + ofByte[symbol]];
      starts[table[state + GROUP_COUNT]] = base + at;
      if (entry > 0) state = entry;
      else if (entry === UNKNOWN) break;
      else state = this.#act(actions[~entry], base + at);
    }
    this.#state = state;
    return at;
  }

  #step(characterClass: number, position: number): void {
    const dfa = this.#dfa;
    this.#starts[dfa.table[this.#state + GROUP_COUNT]] = position;
    const entry = dfa.transition(this.#state, characterClass);
    this.#state = entry > 0 ? entry : this.#act(dfa.actions[~entry], position);
  }

  #act({ next, accepted, survivors }: Action, position: number): number {
    const starts = this.#starts;
    if (accepted !== NO_GROUP) {
      const pending = this.#pending;
      const start = starts[accepted];
      let length = this.#pendingLength;
      while (length > 0 && pending[length - 2] >= start) length -= 2;
      pending[length] = start;
      pending[length + 1] = position;
      this.#pendingLength = length + 2;
    }
    if (survivors) {
      for (let group = 0; group < survivors.length; group++) {
        starts[group] = starts[survivors[group]];
      }
    }
    return next;
  }

  #settle(before: number, found: Span[]): void {
    const pending = this.#pending;
    let settled = 0;
    for (; settled < this.#pendingLength && pending[settled] < before; settled += 2) {
      found.push({ start: pending[settled], end: pending[settled + 1] });
    }
    if (settled > 0) pending.copyWithin(0, settled, this.#pendingLength);
    this.#pendingLength -= settled;
  }
}
