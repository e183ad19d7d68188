// The automaton finds matches by their ends. These two turn that into each mode's answer.
import type { Sequence, Span, Symbols } from '../text/sequence.js';
import type { KeywordAutomaton } from './keyword-automaton.js';
import { type KeywordKernel, LONGEST_WALK } from './keyword-kernel.js';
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

/** Puts overlapping matches in order of start. Subclasses find them in order of end. */
abstract class OrderingScanner<Text extends Sequence> {
  /** Matches that one with an earlier start may still come before. */
  #held: PatternMatch[] = [];
  #first = 0;
  #isSorted = true;

  scan(text: Text, found: PatternMatch[]): void {
    const first = found.length;
    this.#first = first;
    this.#isSorted = true;
    for (const match of this.#held) found.push(match);
    const earliestStart = this.read(text, found);
    if (!this.#isSorted) {
      for (const match of found.splice(first).sort((a, b) => a.start - b.start)) found.push(match);
    }
    let settled = found.length;
    while (settled > first && found[settled - 1].start > earliestStart) settled--;
    this.#held = found.splice(settled);
  }

  finish(found: PatternMatch[]): void {
    for (const match of this.#held) found.push(match);
  }

  /** Adds the matches that end in the text, and gives the earliest start of any that is to come. */
  protected abstract read(text: Text, found: PatternMatch[]): number;

  /** Moves the last match back to its place. */
  protected placeLast(found: PatternMatch[]): void {
    const last = found.length - 1;
    const match = found[last];
    for (let place = last; place > this.#first && found[place - 1].start > match.start; place--) {
      if (last - place === MOST_MOVES) {
        this.#isSorted = false;
        return;
      }
      found[place] = found[place - 1];
      found[place - 1] = match;
    }
  }
}

export class OverlappingScanner extends OrderingScanner<Symbols> {
  readonly #automaton: KeywordAutomaton;
  readonly #walk: KeywordWalk;
  readonly #onMatch: MatchListener | undefined;

  constructor(automaton: KeywordAutomaton, walk: KeywordWalk, onMatch?: MatchListener) {
    super();
    this.#automaton = automaton;
    this.#walk = walk;
    this.#onMatch = onMatch;
  }

  protected read(text: Symbols, found: PatternMatch[]): number {
    while (this.#walk.nextOutput(text)) this.#report(found);
    return this.#walk.earliestStart;
  }

  #report(found: PatternMatch[]): void {
    const automaton = this.#automaton;
    const { depth, firstPattern, nextPattern } = automaton.trie;
    const end = this.#walk.position;
    let state = automaton.longestOutput[this.#walk.state];
    for (; state !== 0; state = automaton.outputLink(state)) {
      for (let pattern = firstPattern[state]; pattern !== NO_PATTERN; ) {
        const match = { pattern, start: end - depth[state], end };
        this.#onMatch?.(match, state);
        found.push(match);
        this.placeLast(found);
        pattern = nextPattern[pattern];
      }
    }
  }
}

/** Finds overlapping matches with the kernel. It takes strings too, on the terms of its `walk`. */
export class KernelScanner extends OrderingScanner<Sequence> {
  readonly #kernel: KeywordKernel;
  #state = 0;
  #position = 0;
  #latestStart = 0;

  constructor(kernel: KeywordKernel) {
    super();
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

  protected read(text: Sequence, found: PatternMatch[]): number {
    const kernel = this.#kernel;
    this.#state = kernel.walk(text, this.#state);
    for (let filled = kernel.nextMatches(); filled > 0; filled = kernel.nextMatches()) {
      this.#collect(kernel.matches, filled, found);
    }
    this.#position += text.length;
    return this.#position - kernel.automaton.trie.depth[this.#state];
  }

  #collect(matches: Int32Array, filled: number, found: PatternMatch[]): void {
    const base = this.#position;
    for (let at = 0; at < filled; at += 3) {
      const start = base + matches[at + 1];
      found.push({ pattern: matches[at], start, end: base + matches[at + 2] });
      if (start < this.#latestStart) this.placeLast(found);
      else this.#latestStart = start;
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
