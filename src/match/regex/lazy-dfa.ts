// The lazy DFA, as Cox (2007) describes it, remembers the steps of the simulation. A DFA state is
// one list of threads, and is known by the offset of its row in a table with one column for each
// class of characters.
import { CharacterClasses } from './character-classes.js';
import type { Expression } from './expression.js';
import { findPrefilter, type Prefilter } from './prefilter.js';
import { END_OF_GROUP, NO_GROUP, Simulation, type Threads } from './simulation.js';
import { type Automaton, buildAutomaton } from './thompson.js';

/** The column that holds a state's number of groups, which is the number of the next to begin. */
export const GROUP_COUNT = 1;
/** A transition that has not been worked out. */
export const UNKNOWN = 0;

/** Numbers held at most, about 16 MB. Past it everything is forgotten, and learnt again as needed. */
const CAPACITY = 1 << 21;
/** What an array or an object costs before its content, in numbers. */
const OVERHEAD = 16;

/** A transition that does more than change the state. */
export interface Action {
  next: number;
  accepted: number;
  /** Absent where every surviving group keeps its number. */
  survivors: number[] | undefined;
}

function hashOf(threads: Threads): number {
  let hash = 0;
  for (let at = 0; at < threads.length; at++) {
    hash = Math.imul(hash ^ (hash >>> 15) ^ threads[at], 0x2c1b3c6d) + 1;
  }
  return hash >> 2;
}

function areEqual(left: Threads, right: Threads): boolean {
  let at = 0;
  while (at < left.length && left[at] === right[at]) at++;
  return at === left.length && at === right.length;
}

export class LazyDfa {
  readonly automaton: Automaton;
  readonly classes: CharacterClasses;
  /** An entry is the next state, `UNKNOWN`, or `~i` for `actions[i]`. Row 0 is no state. */
  table: Int32Array = new Int32Array(256);
  actions: Action[] = [];
  /** The state, class and next state of each transition that ends no match, as they were learnt. */
  quietMoves: number[] = [];
  readonly #expression: Expression;
  readonly #simulation: Simulation;
  readonly #capacity: number;
  readonly #byHash = new Map<number, number>();
  #threads: Threads[] = [[]];
  #rowBits = 3;
  #size = 0;
  #skim: { prefilter: Prefilter | undefined } | undefined;

  /** With `findsEmpty`, matches of no characters count too. */
  constructor(expression: Expression, capacity: number = CAPACITY, findsEmpty: boolean = false) {
    const automaton = buildAutomaton(expression);
    this.automaton = automaton;
    this.classes = new CharacterClasses(automaton);
    this.#expression = expression;
    this.#simulation = new Simulation(automaton, findsEmpty);
    this.#capacity = capacity;
  }

  /** Looked for on first use, since a short text has no need of it. */
  get prefilter(): Prefilter | undefined {
    this.#skim ??= { prefilter: findPrefilter(this.#expression) };
    return this.#skim.prefilter;
  }

  /** A state's threads. Unlike the state, they stay valid when the table is cleared. */
  threadsOf(state: number): Threads {
    return this.#threads[state >> this.#rowBits];
  }

  /** O(1) if `guess` was their state and the table has not been cleared since. */
  stateOf(threads: Threads, guess = 0): number {
    const row = guess >> this.#rowBits;
    if (this.#threads[row] === threads) return row << this.#rowBits;
    const hash = hashOf(threads);
    const known = this.#byHash.get(hash) ?? 0;
    if (areEqual(this.threadsOf(known), threads)) return known;
    const state = (this.#threads.push(threads) - 1) << this.#rowBits;
    const rowLength = 1 << this.#rowBits;
    if (state + rowLength > this.table.length) {
      const larger = new Int32Array(2 * (state + rowLength));
      larger.set(this.table);
      this.table = larger;
    }
    for (const thread of threads) if (thread === END_OF_GROUP) this.table[state + GROUP_COUNT]++;
    this.#byHash.set(hash, state);
    this.#size += rowLength + threads.length + OVERHEAD;
    return state;
  }

  /** The table's entry, worked out if need be. That may clear the table and renumber all states. */
  transition(state: number, characterClass: number): number {
    const entry = characterClass >> this.#rowBits ? UNKNOWN : this.table[state + characterClass];
    return entry === UNKNOWN ? this.#learn(state, characterClass) : entry;
  }

  #learn(state: number, characterClass: number): number {
    const before = this.threadsOf(state);
    const mustClear = this.#size > this.#capacity || characterClass >> this.#rowBits > 0;
    if (mustClear) this.#clear();
    const from = mustClear ? this.stateOf(before) : state;
    const step = this.#simulation.step(before, this.classes.classes[characterClass]);
    const { accepted, survivors } = step;
    const moves = survivors.length > 0 && survivors[survivors.length - 1] >= survivors.length;
    let entry = this.stateOf(step.threads);
    if (accepted === NO_GROUP) this.quietMoves.push(from, characterClass, entry);
    if (moves || accepted !== NO_GROUP) {
      const action = { next: entry, accepted, survivors: moves ? survivors : undefined };
      entry = ~(this.actions.push(action) - 1);
      this.#size += survivors.length + OVERHEAD;
    }
    this.table[from + characterClass] = entry;
    return entry;
  }

  #clear(): void {
    this.table.fill(UNKNOWN);
    this.actions = [];
    this.quietMoves = [];
    this.#byHash.clear();
    this.#threads = [[]];
    this.#size = 0;
    this.#rowBits = 32 - Math.clz32(Math.max(this.classes.classes.length, 7));
  }
}
