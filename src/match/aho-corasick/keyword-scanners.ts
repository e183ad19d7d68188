// The automaton finds matches by their ends. These two turn that into each mode's answer.
import type { Sequence, Span, Symbols } from '../../text/sequence.js';
import type { Scanner } from '../matcher.js';
import type { KeywordAutomaton } from './keyword-automaton.js';
import { type KeywordKernel, LONGEST_WALK } from './keyword-kernel.js';
import { NO_PATTERN } from './keyword-trie.js';
import type { KeywordWalk } from './keyword-walk.js';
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

/** Finds overlapping matches with the kernel. It takes strings too, on the terms of its `walk`. */
export class KernelScanner implements Scanner<PatternMatch> {
  readonly #sorter = new MatchSorter<PatternMatch>();
  readonly #kernel: KeywordKernel;
  #state = 0;
  #position = 0;

  constructor(kernel: KeywordKernel) {
    this.#kernel = kernel;
  }

  searchString(text: string): PatternMatch[] {
    const found: PatternMatch[] = [];
    for (let start = 0; start < text.length; start += LONGEST_WALK) {
      this.scan(text.slice(start, start + LONGEST_WALK), found);
    }
    this.finish(found);
    return found;
  }

  scan(text: Sequence, found: PatternMatch[]): void {
    const kernel = this.#kernel;
    this.#state = kernel.walk(text, this.#state);
    for (let filled = kernel.nextMatches(); filled > 0; filled = kernel.nextMatches()) {
      this.#collect(kernel.matches, filled);
    }
    this.#position += text.length;
    this.#sorter.release(this.#position - kernel.automaton.trie.depth[this.#state], found);
  }

  finish(found: PatternMatch[]): void {
    this.#sorter.release(this.#position, found);
  }

  #collect(matches: Int32Array, filled: number): void {
    const base = this.#position;
    const sorter = this.#sorter;
    for (let at = 0; at < filled; at += 3) {
      const start = base + matches[at + 1];
      sorter.add({ pattern: matches[at], start, end: base + matches[at + 2] });
    }
  }
}

/**
 * Keeps the answer that would stand if the text ended here. A new match can only replace a tail of
 * it, and it then reaches the present position, so no match that was passed over is needed again.
 */
export class LeftmostLongestScanner implements Scanner<PatternMatch> {
  readonly #automaton: KeywordAutomaton;
  readonly #walk: KeywordWalk;
  readonly #onMatch: MatchListener | undefined;
  /** In order and apart. Those before `#settled` have been reported. */
  #chosen: PatternMatch[] = [];
  #settled = 0;

  constructor(automaton: KeywordAutomaton, walk: KeywordWalk, onMatch?: MatchListener) {
    this.#automaton = automaton;
    this.#walk = walk;
    this.#onMatch = onMatch;
  }

  scan(text: Symbols, found: PatternMatch[]): void {
    while (this.#walk.nextOutput(text)) {
      this.#settle(found);
      this.#choose();
    }
    this.#settle(found);
    if (this.#settled * 2 > this.#chosen.length) {
      this.#chosen = this.#chosen.slice(this.#settled);
      this.#settled = 0;
    }
  }

  finish(found: PatternMatch[]): void {
    while (this.#settled < this.#chosen.length) found.push(this.#chosen[this.#settled++]);
  }

  /** Reports the matches that nothing can replace now. */
  #settle(found: PatternMatch[]): void {
    const chosen = this.#chosen;
    const walk = this.#walk;
    while (this.#settled < chosen.length && chosen[this.#settled].start < walk.earliestStart) {
      const match = chosen[this.#settled++];
      found.push(match);
      walk.dropBefore(match.end);
    }
  }

  /** Takes the longest match that ends here and does not start inside a chosen one. */
  #choose(): void {
    const automaton = this.#automaton;
    const chosen = this.#chosen;
    const end = this.#walk.position;
    let state = automaton.longestOutput[this.#walk.state];
    for (; state !== 0; state = automaton.outputLink(state)) {
      const start = end - automaton.trie.depth[state];
      const place = this.#firstEndingAfter(start);
      if (place < chosen.length && chosen[place].start < start) continue;
      const match = { pattern: automaton.trie.firstPattern[state], start, end };
      this.#onMatch?.(match, state);
      while (chosen.length > place) chosen.pop();
      chosen.push(match);
      return;
    }
  }

  #firstEndingAfter(position: number): number {
    let low = this.#settled;
    for (let high = this.#chosen.length; low < high; ) {
      const middle = (low + high) >> 1;
      if (this.#chosen[middle].end > position) high = middle;
      else low = middle + 1;
    }
    return low;
  }
}
