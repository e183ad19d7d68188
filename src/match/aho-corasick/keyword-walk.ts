// Walks a text through the Aho-Corasick automaton.
//
// Each move waits for the one before, and mostly on a cache miss. So a long chunk is first *scouted*
// in four lanes at once, each starting from the root, by the table alone. The automaton forgets
// quickly: once the true walk is in the state that the scout recorded, it can jump to the next stop.
import type { Symbols } from '../../text/sequence.js';
import { type KeywordAutomaton, type MoveListener, STOP } from './keyword-automaton.js';

const LANES = 4;
/** Shorter lanes are not worth their restarts. */
const MIN_LANE = 32;

let sameLetters: Int32Array | undefined;

/** Records the move at each byte of the lanes. It is twice as fast for seeing only bytes. */
function scout(
  automaton: KeywordAutomaton,
  bytes: Uint8Array,
  letters: Int32Array,
  trail: Uint16Array,
): void {
  const { moves, rowLength } = automaton;
  const lane = (bytes.length / LANES) | 0;
  const mask = STOP - 1;
  for (let first = 0, a = 0, b = 0, c = 0, d = 0; first < lane; first++) {
    const second = (first + lane) | 0;
    const third = (second + lane) | 0;
    const fourth = (third + lane) | 0;
    a = moves[(Math.imul(a & mask, rowLength) + letters[bytes[first]]) | 0];
    b = moves[(Math.imul(b & mask, rowLength) + letters[bytes[second]]) | 0];
    c = moves[(Math.imul(c & mask, rowLength) + letters[bytes[third]]) | 0];
    d = moves[(Math.imul(d & mask, rowLength) + letters[bytes[fourth]]) | 0];
    trail[first] = a;
    trail[second] = b;
    trail[third] = c;
    trail[fourth] = d;
  }
}

function nextStop(trail: Uint16Array, from: number, end: number): number {
  const stop = STOP;
  let at = from;
  while (at < end && trail[at] < stop) at++;
  return at;
}

export class KeywordWalk {
  state = 0;
  /** How many symbols have been read. */
  position = 0;
  readonly #automaton: KeywordAutomaton;
  readonly #onMove: MoveListener | undefined;
  /** The next symbol of the current chunk. */
  #at = 0;
  #trail: Uint16Array | undefined;
  /** The length of the chunk's lanes, or 0 if it was not scouted; and where the current one ends. */
  #lane = 0;
  #laneEnd = 0;

  /** `onMove` needs an automaton without a table. */
  constructor(automaton: KeywordAutomaton, onMove?: MoveListener) {
    this.#automaton = automaton;
    this.#onMove = onMove;
  }

  /** Reads on until a pattern ends. Call it with the same chunk until it gives false. */
  nextOutput(text: Symbols): boolean {
    const automaton = this.#automaton;
    if (this.#at === 0) this.#startChunk(text);
    while (this.#at < text.length) {
      if (this.#lane > 0) this.#jump();
      const letter = automaton.trie.alphabet.letterOf.get(text[this.#at++]);
      this.state = automaton.follow(this.state, letter, this.#onMove, this.position++);
      if (automaton.longestOutput[this.state] !== 0) return true;
    }
    this.#at = 0;
    return false;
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

  /** Wider symbols are scouted as their letters, if those fit a byte. */
  #startChunk(text: Symbols): void {
    const automaton = this.#automaton;
    const { alphabet } = automaton.trie;
    const isBytes = text.BYTES_PER_ELEMENT === 1;
    const lane = (text.length / LANES) | 0;
    const canScout = automaton.rowCount > 0 && (isBytes || alphabet.size <= 256);
    this.#lane = canScout && lane >= MIN_LANE ? lane : 0;
    this.#laneEnd = 0;
    if (this.#lane === 0) return;
    if (!this.#trail || this.#trail.length < text.length) {
      this.#trail = new Uint16Array(text.length);
    }
    sameLetters ??= new Int32Array(256).map((_, letter) => letter);
    const bytes = (isBytes ? text : alphabet.translate(text)) as Uint8Array;
    scout(automaton, bytes, isBytes ? alphabet.letterOf.ofByte : sameLetters, this.#trail);
  }

  /** If the walk is on the trail, moves to just before the next stop, or the lane's last symbol. */
  #jump(): void {
    const at = this.#at;
    if (at === this.#laneEnd) {
      if (at === LANES * this.#lane) this.#lane = 0;
      this.#laneEnd += this.#lane;
      return;
    }
    const trail = this.#trail as Uint16Array;
    if (this.state !== (trail[at - 1] & ~STOP) || this.state === this.#automaton.rowCount) return;
    this.#at = nextStop(trail, at, this.#laneEnd - 1);
    this.position += this.#at - at;
    this.state = trail[this.#at - 1] & ~STOP;
  }
}
