// A copy, in the skim kernel's memory, of the moves of a lazy DFA that end no match. The kernel
// follows them several times faster than TypeScript can, since it keeps no starts.
import { DFA_ADDRESS, DFA_WORDS, type Skimmer } from '../skim.js';
import { GROUP_COUNT, type LazyDfa } from './lazy-dfa.js';

// In words: the kernel's result, each code point's column, the rows of idle states, the other rows.
const CLASSES = 16;
const CODE_POINTS = 2 ** 16;
const IDLE_ROWS = CLASSES + CODE_POINTS;
const ROW_WORDS = (DFA_WORDS - IDLE_ROWS) >> 1;
const BUSY_ROWS = IDLE_ROWS + ROW_WORDS;

export class KernelDfa {
  /** After `skip`: the state at the place that it gave, and the place after the last that it read. */
  state = 0;
  stop = 0;
  readonly #skimmer: Skimmer;
  /** The list of moves that has been copied. One DFA is here at a time. */
  #moves: number[] = [];
  #movesCopied = 0;
  #classesCopied = 0;
  /** The words to clear for the next one. */
  #written: number[] = [];

  constructor(skimmer: Skimmer) {
    this.#skimmer = skimmer;
  }

  /** From an idle state, gives the last place before any match ends at which no thread is alive. */
  skip(dfa: LazyDfa, state: number, from: number, to: number, isUtf8: boolean): number {
    if (dfa.table.length > ROW_WORDS) {
      [this.state, this.stop] = [state, to];
      return from;
    }
    if (dfa.quietMoves !== this.#moves) this.#clear(dfa.quietMoves);
    if (this.#movesCopied < this.#moves.length || this.#classesCopied < dfa.classes.met.length) {
      this.#catchUp(dfa);
    }
    const words = this.#skimmer.dfaWords;
    words[0] = addressOf(IDLE_ROWS + state);
    const at = this.#skimmer.runDfa(from, to, isUtf8, addressOf(CLASSES), addressOf(BUSY_ROWS));
    this.state = (words[0] - addressOf(IDLE_ROWS)) >> 2;
    this.stop = words[1];
    return at;
  }

  #clear(moves: number[]): void {
    for (const word of this.#written) this.#skimmer.dfaWords[word] = 0;
    this.#written = [];
    this.#moves = moves;
    this.#movesCopied = 0;
    this.#classesCopied = 0;
  }

  #catchUp({ table, classes }: LazyDfa): void {
    const rowOf = (state: number): number =>
      state + (table[state + GROUP_COUNT] === 0 ? IDLE_ROWS : BUSY_ROWS);
    const moves = this.#moves;
    for (let at = this.#movesCopied; at < moves.length; at += 3) {
      this.#write(rowOf(moves[at]) + moves[at + 1], addressOf(rowOf(moves[at + 2])));
    }
    for (const codePoint of classes.met.slice(this.#classesCopied)) {
      if (codePoint < CODE_POINTS)
        this.#write(CLASSES + codePoint, 4 * classes.classify(codePoint));
    }
    this.#movesCopied = moves.length;
    this.#classesCopied = classes.met.length;
  }

  #write(word: number, value: number): void {
    this.#skimmer.dfaWords[word] = value;
    this.#written.push(word);
  }
}

function addressOf(word: number): number {
  return DFA_ADDRESS + 4 * word;
}

let shared: KernelDfa | undefined;

export function getKernelDfa(skimmer: Skimmer): KernelDfa {
  shared ??= new KernelDfa(skimmer);
  return shared;
}
