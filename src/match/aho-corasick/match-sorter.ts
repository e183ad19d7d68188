import type { Span } from '../../text/sequence.js';

/** A match is rarely out of place by more than this. */
const MOST_MOVES = 16;

/** Takes matches in order of end, and gives them in order of start, in O(1) per match and symbol. */
export class MatchSorter<Match extends Span> {
  /** In order from `#first` on. Those before it have been released. */
  #held: Match[] = [];
  #first = 0;
  #latestStart = 0;
  /** By start, the matches that came too far out of place. They follow those held with that start. */
  readonly #late = new Map<number, Match[]>();
  #releasedUpTo = 0;

  add(match: Match): void {
    if (match.start < this.#latestStart) {
      this.#insert(match);
    } else {
      this.#latestStart = match.start;
      this.#held.push(match);
    }
  }

  /** Appends the matches that start at or before `last`. None that is added later starts earlier. */
  release(last: number, found: Match[]): void {
    const late = this.#late;
    for (let start = this.#releasedUpTo; start <= last && late.size > 0; start++) {
      const matches = late.get(start);
      if (!matches) continue;
      late.delete(start);
      this.#releaseHeld(start, found);
      for (const match of matches) found.push(match);
    }
    this.#releaseHeld(last, found);
    this.#releasedUpTo = last;
    if (2 * this.#first <= this.#held.length) return;
    this.#held = this.#held.slice(this.#first);
    this.#first = 0;
  }

  #insert(match: Match): void {
    const held = this.#held;
    const far = held.length - 1 - MOST_MOVES;
    if (far >= this.#first && held[far].start > match.start) {
      const others = this.#late.get(match.start);
      if (others) others.push(match);
      else this.#late.set(match.start, [match]);
      return;
    }
    let place = held.length;
    for (; place > this.#first && held[place - 1].start > match.start; place--) {
      held[place] = held[place - 1];
    }
    held[place] = match;
  }

  #releaseHeld(last: number, found: Match[]): void {
    const held = this.#held;
    let next = this.#first;
    while (next < held.length && held[next].start <= last) found.push(held[next++]);
    this.#first = next;
  }
}
