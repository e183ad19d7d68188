// The Aho-Corasick automaton: a trie with failure and output links.
//
// A search spends nearly all its time in shallow states. Those get a full row of moves, with the
// failure links already followed, for as long as a fixed budget lasts. Deeper states keep only
// their children, so memory is O(m) however many patterns and letters there are.
import type { Symbols } from '../text/sequence.js';
import { type KeywordTrie, NO_PATTERN } from './keyword-trie.js';

const TABLE_CELLS = 1 << 21;

/** Told of each edge taken on reading the symbol at `position`. */
export type MoveListener = (
  type: 'goto' | 'fail',
  position: number,
  from: number,
  to: number,
) => void;

export class KeywordAutomaton {
  readonly trie: KeywordTrie;
  /** The state of the longest proper suffix that is in the trie. */
  readonly failure: Int32Array;
  /** The state of the longest suffix, proper or not, that is a pattern; else 0. */
  readonly longestOutput: Int32Array;
  /** The states below this have a row in `moves`. */
  readonly rowCount: number;
  /** The start of the next state's row; or `~state`, if it has an output or has no row. */
  readonly moves: Int32Array;
  readonly rowLength: number;

  /** O(m log σ), and the size of the table. */
  constructor(trie: KeywordTrie, tableCells: number = TABLE_CELLS) {
    this.trie = trie;
    this.failure = new Int32Array(trie.stateCount);
    this.longestOutput = new Int32Array(trie.stateCount);
    this.rowLength = trie.alphabet.size;
    this.rowCount = Math.min(Math.floor(tableCells / this.rowLength), trie.stateCount);
    this.moves = new Int32Array(this.rowCount * this.rowLength);
    for (let state = 0; state < trie.stateCount; state++) this.#linkChildren(state);
  }

  /** The state of the next shorter pattern that ends where this state does, or 0. */
  outputLink(state: number): number {
    return this.longestOutput[this.failure[state]];
  }

  /** The state after reading a letter. Amortised O(log σ). */
  follow(from: number, letter: number, onMove?: MoveListener, position = 0): number {
    let state = from;
    while (state >= this.rowCount) {
      const child = this.#child(state, letter);
      if (child !== 0 || state === 0) {
        onMove?.('goto', position, state, child);
        return child;
      }
      onMove?.('fail', position, state, this.failure[state]);
      state = this.failure[state];
    }
    const move = this.moves[state * this.rowLength + letter];
    return move < 0 ? ~move : (move / this.rowLength) | 0;
  }

  #child(state: number, wanted: number): number {
    const { firstChild, letter } = this.trie;
    for (let low = firstChild[state], high = firstChild[state + 1]; low < high; ) {
      const middle = (low + high) >> 1;
      if (letter[middle] === wanted) return middle;
      if (letter[middle] < wanted) low = middle + 1;
      else high = middle;
    }
    return 0;
  }

  /** All shallower states are complete by now, and so is this state's own failure link. */
  #linkChildren(state: number): void {
    const { failure, longestOutput, moves, rowCount, rowLength } = this;
    const { firstChild, letter, firstPattern } = this.trie;
    if (state < rowCount) {
      const inherited = failure[state] * rowLength;
      moves.copyWithin(state * rowLength, inherited, inherited + rowLength);
    }
    for (let child = firstChild[state]; child < firstChild[state + 1]; child++) {
      failure[child] = state === 0 ? 0 : this.follow(failure[state], letter[child]);
      const output = firstPattern[child] === NO_PATTERN ? this.outputLink(child) : child;
      longestOutput[child] = output;
      if (state >= rowCount) continue;
      const isPlain = output === 0 && child < rowCount;
      moves[state * rowLength + letter[child]] = isPlain ? child * rowLength : ~child;
    }
  }
}

/** One walk of a text through an automaton. */
export class KeywordWalk {
  state = 0;
  /** How many symbols have been read. */
  position = 0;
  readonly #automaton: KeywordAutomaton;
  readonly #onMove: MoveListener | undefined;
  /** The next symbol of the current chunk. */
  #at = 0;

  /** `onMove` hears only of moves from states without a row. */
  constructor(automaton: KeywordAutomaton, onMove?: MoveListener) {
    this.#automaton = automaton;
    this.#onMove = onMove;
  }

  /** Reads on until a pattern ends. Call it with the same chunk until it gives false. */
  nextOutput(text: Symbols): boolean {
    const automaton = this.#automaton;
    const { moves, rowCount, rowLength, longestOutput } = automaton;
    const { letterOf } = automaton.trie.alphabet;
    const { length } = text;
    let at = this.#at;
    const base = this.position - at;
    let state = this.state;
    let hasOutput = false;
    while (at < length && !hasOutput) {
      if (state < rowCount) {
        let move = Math.imul(state, rowLength);
        do move = moves[move + letterOf.get(text[at++])];
        while (move >= 0 && at < length);
        state = move < 0 ? ~move : (move / rowLength) | 0;
      } else {
        state = automaton.follow(state, letterOf.get(text[at]), this.#onMove, base + at);
        at++;
      }
      hasOutput = longestOutput[state] !== 0;
    }
    this.state = state;
    this.position = base + at;
    this.#at = hasOutput ? at : 0;
    return hasOutput;
  }

  /** No match still to be found starts before this position. */
  get earliestStart(): number {
    return this.position - this.#automaton.trie.depth[this.state];
  }

  /** Gives up the partial matches that start before `start`. */
  dropBefore(start: number): void {
    while (this.earliestStart < start) {
      const shorter = this.#automaton.failure[this.state];
      this.#onMove?.('fail', this.position - 1, this.state, shorter);
      this.state = shorter;
    }
  }
}
