// Gathers the matches of a whole text in three typed arrays, with no object for any of them.
import { sortPositions } from '../../arrays/constructions/rank-symbols.js';

/**
 * Match i is of pattern `patterns[i]`, and runs from `starts[i]` to `ends[i]`. Each array may be a
 * view of a longer buffer.
 */
export interface FlatMatches {
  patterns: Uint32Array;
  starts: Uint32Array;
  ends: Uint32Array;
}

/** V8 keeps a typed array of this length on its own heap, where it is cheap to make. */
const FIRST_CAPACITY = 16;
/** So many matches give a fair guess at how many the whole text has. */
const SAMPLE = 2 ** 11;
/** The most room that is set aside on a guess. */
const MOST_GUESSED = 2 ** 24;
/** Insertion gives way to a radix sort beyond this many moves for each match. */
const MOVES_PER_MATCH = 8;

export class MatchColumns {
  readonly #textLength: number;
  #patterns = new Uint32Array(FIRST_CAPACITY);
  #starts = new Uint32Array(FIRST_CAPACITY);
  #ends = new Uint32Array(FIRST_CAPACITY);
  #count = 0;
  #moves = 0;
  #isSorted = true;

  constructor(textLength: number) {
    this.#textLength = textLength;
  }

  /** Adds a match that is known to come next. */
  append(pattern: number, start: number, end: number): void {
    this.#reserve(1, end);
    this.#patterns[this.#count] = pattern;
    this.#starts[this.#count] = start;
    this.#ends[this.#count++] = end;
  }

  /**
   * Takes overlapping matches in order of end, as the first `filled` entries of `triples`: pattern,
   * start and end, counted from `base`. Each is moved back to its place among the starts.
   */
  insertAll(triples: Int32Array, filled: number, base: number): void {
    this.#reserve(filled / 3, base + triples[filled - 1]);
    const patterns = this.#patterns;
    const starts = this.#starts;
    const ends = this.#ends;
    let count = this.#count;
    let moves = this.#moves;
    const mostMoves = this.#isSorted ? MOVES_PER_MATCH * (count + filled / 3) : 0;
    for (let at = 0; at < filled; at += 3, count++) {
      const start = base + triples[at + 1];
      let place = count;
      for (; place > 0 && starts[place - 1] > start; place--) {
        if (++moves > mostMoves) break;
        patterns[place] = patterns[place - 1];
        starts[place] = starts[place - 1];
        ends[place] = ends[place - 1];
      }
      patterns[place] = triples[at];
      starts[place] = start;
      ends[place] = base + triples[at + 2];
    }
    this.#count = count;
    this.#moves = moves;
    if (moves > mostMoves) this.#isSorted = false;
  }

  /** The same for the outputs of a leftmost automaton. Each ousts the matches that it covers. */
  chooseAll(triples: Int32Array, filled: number, base: number): void {
    this.#reserve(filled / 3, base + triples[filled - 1]);
    const patterns = this.#patterns;
    const starts = this.#starts;
    const ends = this.#ends;
    let count = this.#count;
    for (let at = 0; at < filled; at += 3, count++) {
      const start = base + triples[at + 1];
      while (count > 0 && starts[count - 1] >= start) count--;
      patterns[count] = triples[at];
      starts[count] = start;
      ends[count] = base + triples[at + 2];
    }
    this.#count = count;
  }

  /** The matches by start. Those of one start stay in the order in which they came. */
  finish(): FlatMatches {
    const count = this.#count;
    const order = this.#isSorted ? undefined : sortPositions(this.#starts.subarray(0, count));
    const trim = (column: Uint32Array): Uint32Array => {
      if (order) return new Uint32Array(count).map((_, place) => column[order[place]]);
      const isWorthKeeping = count > FIRST_CAPACITY && 4 * count >= column.length;
      return isWorthKeeping ? column.subarray(0, count) : column.slice(0, count);
    };
    return { patterns: trim(this.#patterns), starts: trim(this.#starts), ends: trim(this.#ends) };
  }

  /**
   * Fresh pages cost more than the search, and only those that are written to. So the columns grow
   * straight to what the whole text would need at the rate seen up to `position`.
   */
  #reserve(added: number, position: number): void {
    const needed = this.#count + added;
    if (needed <= this.#starts.length) return;
    const guess = needed < SAMPLE ? 0 : Math.ceil((1.5 * needed * this.#textLength) / position);
    const capacity = Math.max(2 * needed, Math.min(guess, MOST_GUESSED));
    const grow = (column: Uint32Array): Uint32Array<ArrayBuffer> => {
      const longer = new Uint32Array(capacity);
      longer.set(column);
      return longer;
    };
    this.#patterns = grow(this.#patterns);
    this.#starts = grow(this.#starts);
    this.#ends = grow(this.#ends);
  }
}
