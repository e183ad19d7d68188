// One step of Thompson's automaton, for all matches at once.
//
// Threads are kept in order of preference, and so in groups by the position where they began. A new
// group begins at every position, even while an earlier match may still grow. When a thread accepts,
// all that come after it are dropped, along with whatever they had matched. A thread that reaches a
// state which a better one holds is dropped too: wherever it would accept, the better one will. So
// there is at most one thread for each state, and no character is ever read twice.
import { factsOf } from './expression.js';
import {
  ACCEPT,
  ASSERT,
  type Automaton,
  BEGIN_ITERATION,
  END_ITERATION,
  FORK,
  READ,
} from './thompson.js';

/** The context of the last character, then each group's states followed by `END_OF_GROUP`. */
export type Threads = readonly number[];

export const END_OF_GROUP = -1;
export const NO_GROUP = -1;

/** Characters that the expression cannot tell apart. */
export interface CharacterClass {
  context: number;
  /** The numbers of the sets that hold them. */
  sets: ReadonlySet<number>;
}

export interface Step {
  threads: Threads;
  /** For each group of `threads`, its number before the step. The one just begun was the last. */
  survivors: number[];
  /** The group whose match ends just before the character, or `NO_GROUP`. */
  accepted: number;
}

export class Simulation {
  readonly #automaton: Automaton;
  /** By visit: twice the state, plus 1 inside an iteration that has read nothing yet. */
  readonly #visited: Float64Array;
  /** By state: the step in which a thread was last put there. */
  readonly #occupied: Float64Array;
  readonly #stack: number[] = [];
  #clock = 0;
  #stepTime = 0;
  readonly #findsEmpty: boolean;

  constructor(automaton: Automaton, findsEmpty: boolean = false) {
    this.#findsEmpty = findsEmpty;
    this.#automaton = automaton;
    this.#visited = new Float64Array(2 * automaton.kinds.length);
    this.#occupied = new Float64Array(automaton.kinds.length);
  }

  /** Moves every thread over one character. O(states). */
  step(before: Threads, { context, sets }: CharacterClass): Step {
    const pair = factsOf(before[0], context);
    const threads = [context];
    const survivors: number[] = [];
    let accepted = NO_GROUP;
    let group = 0;
    const endGroup = (): void => {
      if (threads.length === 1 || threads[threads.length - 1] === END_OF_GROUP) return;
      threads.push(END_OF_GROUP);
      survivors.push(group);
    };
    this.#stepTime = ++this.#clock;
    for (let place = 1; place < before.length; place++) {
      if (before[place] === END_OF_GROUP) {
        endGroup();
        group++;
      } else if (accepted === NO_GROUP && this.#follow(before[place], pair, sets, threads)) {
        accepted = group;
        // The states on the way to acceptance were left half explored, so they count as unvisited.
        this.#clock++;
      }
    }
    // If the new group accepts at once, the match is empty, and only cuts off its own worse threads.
    const isEmpty = this.#follow(this.#automaton.start, pair, sets, threads);
    if (isEmpty && this.#findsEmpty && accepted === NO_GROUP) accepted = group;
    endGroup();
    return { threads, survivors, accepted };
  }

  /** Adds the threads that `from` leads to, best first. Stops and gives true if one accepts. */
  #follow(from: number, pair: number, sets: ReadonlySet<number>, threads: number[]): boolean {
    const { kinds, nexts, operands } = this.#automaton;
    const visited = this.#visited;
    const stack = this.#stack;
    stack[0] = 2 * from;
    for (let height = 1; height > 0; ) {
      const visit = stack[--height];
      if (visited[visit] === this.#clock) continue;
      visited[visit] = this.#clock;
      const state = visit >> 1;
      const isUnread = visit & 1;
      const next = nexts[state];
      switch (kinds[state]) {
        case ACCEPT:
          return true;
        case READ:
          if (this.#occupied[next] !== this.#stepTime && sets.has(operands[state])) {
            this.#occupied[next] = this.#stepTime;
            threads.push(next);
          }
          break;
        case FORK:
          stack[height++] = 2 * operands[state] + isUnread;
          stack[height++] = 2 * next + isUnread;
          break;
        case ASSERT:
          if (operands[state] & pair) stack[height++] = 2 * next + isUnread;
          break;
        case BEGIN_ITERATION:
          stack[height++] = 2 * next + 1;
          break;
        case END_ITERATION:
          if (!isUnread) stack[height++] = 2 * next;
          break;
      }
    }
    return false;
  }
}
