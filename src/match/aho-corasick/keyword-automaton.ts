// The Aho-Corasick automaton: a trie with failure and output links.
//
// A search spends nearly all its time in shallow states. Those get a full row of moves, with the
// failure links already followed, for as long as a fixed budget lasts. Deeper states keep only
// their children, so memory is O(m) however many patterns and letters there are.
//
// A *leftmost* automaton differs in one rule: a state that spells a pattern fails to the root. So no
// link leads to a suffix that starts inside a leftmost-longest match, and a state's output is the
// one match that may take the place of earlier ones. Song and others use such links in LinMaxMatch
// (2021).
import { type KeywordTrie, NO_PATTERN } from './keyword-trie.js';

const TABLE_CELLS = 1 << 21;

/** Set in a move to a state that has an output, or no row. The bits below it hold the state. */
export const STOP = 0x8000;

/** How many states get a row of moves. */
export function rowsFor(stateCount: number, rowLength: number): number {
  return Math.min(Math.floor(TABLE_CELLS / rowLength), stateCount, STOP - 1);
}

type Links = Pick<KeywordAutomaton, 'failure' | 'longestOutput' | 'moves'>;

interface AutomatonOptions {
  isLeftmost?: boolean;
  rowCount?: number;
  /** Given where the kernel has worked them out. */
  links?: Links;
}

/** Told of each edge taken on reading the symbol at `position`. */
export type MoveListener = (
  type: 'goto' | 'fail',
  position: number,
  from: number,
  to: number,
) => void;

export class KeywordAutomaton {
  readonly trie: KeywordTrie;
  readonly isLeftmost: boolean;
  /** The state of the longest proper suffix that is in the trie. */
  readonly failure: Int32Array;
  /** The state of the longest suffix, proper or not, that is a pattern; else 0. */
  readonly longestOutput: Int32Array;
  /** The states below this have a row in `moves`. */
  readonly rowCount: number;
  readonly rowLength: number;
  /** The next state, or `rowCount` if that has no row. A last row of zeros stands for all those. */
  readonly moves: Uint16Array;

  /** O(m log σ), and the size of the table. */
  constructor(trie: KeywordTrie, options: AutomatonOptions = {}) {
    const { rowCount = rowsFor(trie.stateCount, trie.alphabet.size), links } = options;
    this.isLeftmost = options.isLeftmost ?? false;
    this.trie = trie;
    this.rowCount = rowCount;
    this.rowLength = trie.alphabet.size;
    this.failure = links?.failure ?? new Int32Array(trie.stateCount);
    this.longestOutput = links?.longestOutput ?? new Int32Array(trie.stateCount);
    this.moves = links?.moves ?? new Uint16Array((rowCount + 1) * this.rowLength);
    if (!links) for (let state = 0; state < trie.stateCount; state++) this.#linkChildren(state);
  }

  /** The state of the next shorter pattern that ends where this state does, or 0. */
  outputLink(state: number): number {
    return this.longestOutput[this.failure[state]];
  }

  /** The state after reading a letter. Amortised O(log σ). */
  follow(from: number, letter: number, onMove?: MoveListener, position = 0): number {
    for (let state = from; ; state = this.failure[state]) {
      if (state < this.rowCount) {
        const move = this.moves[state * this.rowLength + letter] & ~STOP;
        if (move < this.rowCount) return move;
      }
      const child = this.#child(state, letter);
      if (child !== 0 || state === 0) {
        onMove?.('goto', position, state, child);
        return child;
      }
      onMove?.('fail', position, state, this.failure[state]);
    }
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
      const isPattern = firstPattern[child] !== NO_PATTERN;
      const failsToRoot = state === 0 || (isPattern && this.isLeftmost);
      failure[child] = failsToRoot ? 0 : this.follow(failure[state], letter[child]);
      const output = isPattern ? child : this.outputLink(child);
      longestOutput[child] = output;
      if (state >= rowCount) continue;
      const stop = output !== 0 || child >= rowCount ? STOP : 0;
      moves[state * rowLength + letter[child]] = Math.min(child, rowCount) | stop;
    }
  }
}
