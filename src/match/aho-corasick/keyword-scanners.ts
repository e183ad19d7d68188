// The automaton finds matches by their ends. These scanners turn that into each mode's answer.
import type { Span, Symbols } from '../../text/sequence.js';
import type { Scanner } from '../matcher.js';
import type { KeywordAutomaton } from './keyword-automaton.js';
import type { KeywordKernel } from './keyword-kernel.js';
import { NO_PATTERN } from './keyword-trie.js';
import type { KeywordWalk } from './keyword-walk.js';
import { MatchChooser } from './match-chooser.js';
import { MatchSorter } from './match-sorter.js';

/** A match of one of several patterns. */
export interface PatternMatch extends Span {
  /** Its place in the list of patterns. */
  pattern: number;
}

/** Told of each match as the automaton meets it, with the state that spells it. */
export type MatchListener = (match: PatternMatch, state: number) => void;

export class OverlappingScanner implements Scanner<PatternMatch> {
  readonly #sorter = new MatchSorter<PatternMatch>();
  readonly #automaton: KeywordAutomaton;
  readonly #walk: KeywordWalk;
  readonly #onMatch: MatchListener | undefined;

  constructor(automaton: KeywordAutomaton, walk: KeywordWalk, onMatch?: MatchListener) {
    this.#automaton = automaton;
    this.#walk = walk;
    this.#onMatch = onMatch;
  }

  scan(text: Symbols, found: PatternMatch[]): void {
    while (this.#walk.nextOutput(text)) this.#report();
    this.#sorter.release(this.#walk.earliestStart, found);
  }

  finish(found: PatternMatch[]): void {
    this.#sorter.release(this.#walk.position, found);
  }

  #report(): void {
    const automaton = this.#automaton;
    const { depth, firstPattern, nextPattern } = automaton.trie;
    const end = this.#walk.position;
    let state = automaton.longestOutput[this.#walk.state];
    for (; state !== 0; state = automaton.outputLink(state)) {
      for (let pattern = firstPattern[state]; pattern !== NO_PATTERN; ) {
        const match = { pattern, start: end - depth[state], end };
        this.#onMatch?.(match, state);
        this.#sorter.add(match);
        pattern = nextPattern[pattern];
      }
    }
  }
}

/** Finds matches with the kernel, in the mode that it was built for. */
export class KernelScanner implements Scanner<PatternMatch> {
  readonly #pending: MatchSorter<PatternMatch> | MatchChooser<PatternMatch>;
  readonly #kernel: KeywordKernel;
  #state = 0;
  #position = 0;

  constructor(kernel: KeywordKernel) {
    this.#kernel = kernel;
    this.#pending = kernel.automaton.isLeftmost ? new MatchChooser() : new MatchSorter();
  }

  scan(text: Symbols, found: PatternMatch[]): void {
    const kernel = this.#kernel;
    this.#state = kernel.walk(text, this.#state);
    for (let filled = kernel.nextMatches(); filled > 0; filled = kernel.nextMatches()) {
      this.#collect(kernel.matches, filled);
    }
    this.#position += text.length;
    this.#pending.release(this.#position - kernel.automaton.trie.depth[this.#state], found);
  }

  finish(found: PatternMatch[]): void {
    this.#pending.release(this.#position, found);
  }

  #collect(matches: Int32Array, filled: number): void {
    const base = this.#position;
    const pending = this.#pending;
    for (let at = 0; at < filled; at += 3) {
      const start = base + matches[at + 1];
      pending.add({ pattern: matches[at], start, end: base + matches[at + 2] });
    }
  }
}

/** `walk` may follow the leftmost automaton, or the classical one of the same trie. */
export class LeftmostLongestScanner implements Scanner<PatternMatch> {
  readonly #chooser = new MatchChooser<PatternMatch>();
  readonly #leftmost: KeywordAutomaton;
  readonly #walk: KeywordWalk;
  readonly #onMatch: MatchListener | undefined;

  constructor(leftmost: KeywordAutomaton, walk: KeywordWalk, onMatch?: MatchListener) {
    this.#leftmost = leftmost;
    this.#walk = walk;
    this.#onMatch = onMatch;
  }

  scan(text: Symbols, found: PatternMatch[]): void {
    while (this.#walk.nextOutput(text)) {
      this.#settle(found);
      this.#choose();
    }
    this.#settle(found);
  }

  finish(found: PatternMatch[]): void {
    this.#chooser.release(this.#walk.position, found);
  }

  /**
   * Reports the matches that nothing can oust now. A classical walk may have started inside one of
   * them; once it has dropped that part, it is in the state that a leftmost walk would be in.
   */
  #settle(found: PatternMatch[]): void {
    for (let count = found.length; ; count = found.length) {
      this.#chooser.release(this.#walk.earliestStart, found);
      if (found.length === count) return;
      this.#walk.dropBefore(found[found.length - 1].end);
    }
  }

  #choose(): void {
    const { longestOutput, trie } = this.#leftmost;
    const state = longestOutput[this.#walk.state];
    if (state === 0) return;
    const end = this.#walk.position;
    const match = { pattern: trie.firstPattern[state], start: end - trie.depth[state], end };
    this.#onMatch?.(match, state);
    this.#chooser.add(match);
  }
}
