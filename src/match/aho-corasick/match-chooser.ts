import type { Span } from '../../text/sequence.js';

/**
 * Keeps the leftmost-longest matches that would stand if the text ended here. It takes the outputs
 * of a leftmost automaton, each of which ousts the matches that it covers. Amortised O(1) for each.
 */
export class MatchChooser<Match extends Span> {
  /** In order and apart. Those before `#first` have been released. */
  #held: Match[] = [];
  #first = 0;

  add(match: Match): void {
    const held = this.#held;
    while (held.length > this.#first && held[held.length - 1].start >= match.start) held.pop();
    held.push(match);
  }

  /** Appends the matches that start before `earliest`. None that is added later starts before it. */
  release(earliest: number, found: Match[]): void {
    const held = this.#held;
    while (this.#first < held.length && held[this.#first].start < earliest) {
      found.push(held[this.#first++]);
    }
    if (2 * this.#first <= held.length) return;
    this.#held = held.slice(this.#first);
    this.#first = 0;
  }
}
