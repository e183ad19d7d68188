// The automaton finds matches by their ends. These two turn that into each mode's answer.
import type { Span, Symbols } from '../text/sequence.js';
import type { KeywordAutomaton } from './keyword-automaton.js';
import { NO_PATTERN } from './keyword-trie.js';
import type { KeywordWalk } from './keyword-walk.js';
import type { Scanner } from './matcher.js';

/** A match of one of several patterns. */
export interface PatternMatch extends Span {
  /** Its place in the list of patterns. */
  pattern: number;
}

/** Told of each match as the automaton meets it, with the state that spells it. */
export type MatchListener = (match: PatternMatch, state: number) => void;

/** A match is rarely out of place by more than this. If it is, its block is sorted instead. */
const MOST_MOVES = 16;

export class OverlappingScanner implements Scanner<PatternMatch> {
  readonly #automaton: KeywordAutomaton;
  readonly #walk: KeywordWalk;
  readonly #onMatch: MatchListener | undefined;
  /** Matches that one with an earlier start may still come before. */
  #held: PatternMatch[] = [];

  constructor(automaton: KeywordAutomaton, walk: KeywordWalk, onMatch?: MatchListener) {
    this.#automaton = automaton;
    this.#walk = walk;
    this.#onMatch = onMatch;
  }

  scan(text: Symbols, found: PatternMatch[]): void {
    const first = found.length;
    for (const match of this.#held) found.push(match);
    let isSorted = true;
    while (this.#walk.nextOutput(text)) isSorted = this.#report(found, first) && isSorted;
    if (!isSorted) {
      for (const match of found.splice(first).sort((a, b) => a.start - b.start)) found.push(match);
    }
    const { earliestStart } = this.#walk;
    let settled = found.length;
    while (settled > first && found[settled - 1].start > earliestStart) settled--;
    this.#held = found.splice(settled);
  }

  finish(found: PatternMatch[]): void {
    for (const match of this.#held) found.push(match);
  }

  /** Inserts the matches that end here by their starts, and tells whether all found their place. */
  #report(found: PatternMatch[], first: number): boolean {
    const automaton = this.#automaton;
    const { depth, firstPattern, nextPattern } = automaton.trie;
    const end = this.#walk.position;
    let isSorted = true;
    let state = automaton.longestOutput[this.#walk.state];
    for (; state !== 0; state = automaton.outputLink(state)) {
      const start = end - depth[state];
      for (let pattern = firstPattern[state]; pattern !== NO_PATTERN; ) {
        const match = { pattern, start, end };
        this.#onMatch?.(match, state);
        let place = found.push(match) - 1;
        for (let moves = 0; place > first && found[place - 1].start > start; place--) {
          if (++moves > MOST_MOVES) {
            isSorted = false;
            break;
          }
          found[place] = found[place - 1];
          found[place - 1] = match;
        }
        pattern = nextPattern[pattern];
      }
    }
    return isSorted;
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
