import type { Span, Symbols } from '../../text/sequence.js';
import { characterLength, codePointAt, isContinuation } from '../../text/utf8.js';
import type { Scanner } from '../matcher.js';
import { CELL, getSkimmer, LONGEST_SKIM, SHORTEST_SKIM, type Skimmer } from '../skim.js';
import { END_OF_TEXT } from './character-classes.js';
import { EDGE } from './expression.js';
import { getKernelDfa, type KernelDfa } from './kernel-dfa.js';
import { type Action, GROUP_COUNT, type LazyDfa, UNKNOWN } from './lazy-dfa.js';
import { markStarts } from './prefilter.js';
import { NO_GROUP, type Threads } from './simulation.js';

/** A shorter stretch is read sooner than the kernel is called. */
const SHORTEST_SKIP = 48;
/** While threads are alive, so much is read before asking again. */
const BUSY_STRIDE = 12;

/** With a larger share of its cells marked, a block and the next few are read whole. */
const MOST_MARKED = 0.08;
const UNMARKED_BLOCKS = 4;

/** Where matches go: an array, or anything that takes them one at a time. */
type Spans = { push(span: Span): unknown };

/** Runs the DFA over one text, and keeps what it cannot: the position where each group began. */
export class RegexScanner implements Scanner {
  readonly #dfa: LazyDfa;
  readonly #isUtf8: boolean;
  readonly #atStart: Threads = [EDGE];
  #threads: Threads = this.#atStart;
  #state = 0;
  #position = 0;
  #readSoFar = 0;
  #unmarkedUntil = 0;
  readonly #starts: number[] = [0];
  /** The start and end of each match that a group which began no later may yet replace. */
  readonly #pending: number[] = [];
  #pendingLength = 0;
  /** Present while the block being read is loaded in the kernel. */
  #kernel: KernelDfa | undefined;

  /** With `isUtf8` each block is whole characters of UTF-8, and positions count bytes. */
  constructor(dfa: LazyDfa, isUtf8: boolean) {
    this.#dfa = dfa;
    this.#isUtf8 = isUtf8;
  }

  /** No match that is still to come starts before this position. */
  get unsettled(): number {
    return this.#threads.length > 1 ? this.#starts[0] : this.#position;
  }

  scan(symbols: Symbols, found: Spans): void {
    const dfa = this.#dfa;
    this.#state = this.#dfa.stateOf(this.#threads, this.#state);
    const { length } = symbols;
    // One short text does not repay starting the kernel, but a long run of them does.
    this.#readSoFar += length;
    const isWorthIt = length >= SHORTEST_SKIP && this.#readSoFar >= SHORTEST_SKIM;
    const skimmer = isWorthIt && length <= LONGEST_SKIM ? getSkimmer() : undefined;
    skimmer?.load(symbols);
    this.#kernel = skimmer && symbols.BYTES_PER_ELEMENT === 1 ? getKernelDfa(skimmer) : undefined;
    const marks = skimmer && length >= SHORTEST_SKIM && this.#markIfSparse(skimmer, symbols);
    if (marks) this.#readMarked(symbols, marks);
    else this.#read(symbols, 0, length);
    this.#position += symbols.length;
    this.#threads = dfa.threadsOf(this.#state);
    this.#settle(this.unsettled, found);
  }

  /** Ends the text. The scanner is then ready for another. */
  finish(found: Spans): void {
    this.#state = this.#dfa.stateOf(this.#threads, this.#state);
    this.#step(END_OF_TEXT, this.#position);
    this.#settle(Infinity, found);
    this.#threads = this.#atStart;
    this.#position = 0;
  }

  /**
   * Searches a whole string in place, for an expression whose matches all start with `prefix`.
   * While no thread is alive, `indexOf` finds the next one. Positions count UTF-16 units.
   */
  searchString(text: string, prefix: string): Span[] {
    const found: Span[] = [];
    this.#state = this.#dfa.stateOf(this.#threads, this.#state);
    for (let at = 0, next = text.indexOf(prefix); next >= 0; next = text.indexOf(prefix, at)) {
      // The unit before starts no match, and gives assertions their context.
      at = this.#readWhileAlive(text, Math.max(at, next - 1), next);
    }
    this.#step(END_OF_TEXT, text.length);
    this.#settle(Infinity, found);
    return found;
  }

  /** Reads past `start`, and on until no thread is alive. Gives the place where it stops. */
  #readWhileAlive(text: string, from: number, start: number): number {
    const dfa = this.#dfa;
    const { ofByte } = dfa.classes;
    const groupCount = GROUP_COUNT;
    let at = from;
    for (; at < text.length; at++) {
      const { table } = dfa;
      const state = this.#state;
      const groups = table[state + groupCount];
      if (groups === 0 && at > start) break;
      const symbol = text.codePointAt(at) as number;
      const entry = symbol < 0x80 ? table[state + ofByte[symbol]] : UNKNOWN;
      this.#starts[groups] = at;
      if (entry > 0) this.#state = entry;
      else if (entry < 0) this.#state = this.#act(dfa.actions[~entry], at);
      else this.#step(dfa.classes.classify(symbol), at);
      if (symbol > 0xffff) at++;
    }
    return at;
  }

  /** The cells in which a match may start, unless the kernel would read the whole block sooner. */
  #markIfSparse(skimmer: Skimmer, symbols: Symbols): Uint8Array | undefined {
    const { prefilter } = this.#dfa;
    if (!prefilter || this.#readSoFar < this.#unmarkedUntil) return undefined;
    const marks = markStarts(skimmer, prefilter, symbols);
    const most = MOST_MARKED * marks.length + 2;
    let count = 0;
    for (let cell = marks.indexOf(1); cell >= 0 && count <= most; cell = marks.indexOf(1, cell + 1))
      count++;
    if (!this.#kernel || count <= most) return marks;
    this.#unmarkedUntil = this.#readSoFar + UNMARKED_BLOCKS * symbols.length;
    return undefined;
  }

  /** While no thread is alive, jumps to the next marked cell. The last cell is always marked. */
  #readMarked(symbols: Symbols, marks: Uint8Array): void {
    const { length } = symbols;
    for (let at = 0; at < length; ) {
      let cell = (at / CELL) | 0;
      if (this.#dfa.table[this.#state + GROUP_COUNT] === 0) {
        while (marks[cell] === 0) cell++;
        // The character before the cell starts no match, and gives assertions their context.
        let before = cell * CELL - 1;
        while (this.#isUtf8 && before > at && isContinuation(symbols[before])) before--;
        at = Math.max(at, before);
      }
      // A gap of one cell is not worth leaving the loop for.
      while (cell + 2 < marks.length && (marks[cell + 1] | marks[cell + 2]) === 1) cell++;
      at = this.#read(symbols, at, Math.min((cell + 1) * CELL, length));
    }
  }

  /** Reads the characters that start in `[from, to)`, and gives the place after them. */
  #read(symbols: Symbols, from: number, to: number): number {
    const kernel = this.#kernel;
    let at = from;
    while (kernel && to - at >= SHORTEST_SKIP) {
      let until = at + BUSY_STRIDE;
      if (this.#dfa.table[this.#state + GROUP_COUNT] === 0) {
        // The kernel keeps no starts, so the way from the last idle state is taken again here.
        at = kernel.skip(this.#dfa, this.#state, at, to, this.#isUtf8);
        this.#state = kernel.state;
        until = kernel.stop;
      }
      at = this.#follow(symbols, at, Math.min(until, to));
    }
    return this.#follow(symbols, at, to);
  }

  #follow(symbols: Symbols, from: number, to: number): number {
    let at = this.#run(symbols, from, to);
    for (; at < to; at = this.#run(symbols, at, to)) {
      do {
        const symbol = this.#isUtf8 ? codePointAt(symbols, at) : symbols[at];
        this.#step(this.#dfa.classes.classify(symbol), this.#position + at);
        at += this.#isUtf8 ? characterLength(symbols[at]) : 1;
      } while (at < to && symbols[at] >= 0x80);
    }
    return at;
  }

  /** Follows known transitions on ASCII as far as they go, and gives the place where they stop. */
  #run(symbols: Symbols, from: number, to: number): number {
    const { table, actions } = this.#dfa;
    const { ofByte } = this.#dfa.classes;
    const starts = this.#starts;
    const base = this.#position;
    // An imported constant would be loaded and checked anew in each iteration.
    const groupCount = GROUP_COUNT;
    let state = this.#state | 0;
    let at = from | 0;
    for (; at < to; at++) {
      const symbol = symbols[at];
      if (symbol > 0xff) break;
      const entry = table[(state + ofByte[symbol]) | 0];
      starts[table[(state + groupCount) | 0]] = base + at;
      if (entry > 0) state = entry;
      else if (entry === UNKNOWN) break;
      else state = this.#act(actions[~entry], base + at) | 0;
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

  #settle(before: number, found: Spans): void {
    const pending = this.#pending;
    let settled = 0;
    for (; settled < this.#pendingLength && pending[settled] < before; settled += 2) {
      found.push({ start: pending[settled], end: pending[settled + 1] });
    }
    if (settled > 0 && settled < this.#pendingLength)
      pending.copyWithin(0, settled, this.#pendingLength);
    this.#pendingLength -= settled;
  }
}
