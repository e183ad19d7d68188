// Thompson's construction (1968): one state for each character, assertion and fork of the
// expression.
import { type CharacterSet, type Expression, shortestMatch } from './expression.js';
import { sharePrefixes } from './share-prefixes.js';

/** The most states that an expression may need, its counted repeats written out. */
const MAX_STATES = 100_000;

export const ACCEPT = 0;
/** Reads one character of the set that the operand numbers. */
export const READ = 1;
/** Goes on to the next state, and failing that to the operand. */
export const FORK = 2;
/** Goes on if the operand has the bit for the two neighbouring characters. */
export const ASSERT = 3;
// ECMAScript rejects an optional iteration that reads nothing. These two enclose such iterations.
export const BEGIN_ITERATION = 4;
export const END_ITERATION = 5;

/** States are numbers, which index the three arrays. */
export interface Automaton {
  start: number;
  kinds: number[];
  nexts: number[];
  operands: number[];
  sets: CharacterSet[];
}

type Repeat = Extract<Expression, { type: 'repeat' }>;

/** Builds back to front, so that each part is given the state that follows it. */
class Builder {
  readonly kinds: number[] = [ACCEPT];
  readonly nexts: number[] = [0];
  readonly operands: number[] = [0];
  readonly setNumbers = new Map<CharacterSet, number>();

  build(expression: Expression, next: number): number {
    switch (expression.type) {
      case 'character': {
        const number = this.setNumbers.get(expression.set) ?? this.setNumbers.size;
        this.setNumbers.set(expression.set, number);
        return this.#add(READ, next, number);
      }
      case 'assertion':
        return this.#add(ASSERT, next, expression.pairs);
      case 'sequence':
        return expression.parts.reduceRight((after, part) => this.build(part, after), next);
      case 'choice':
        return expression.parts
          .map((part) => this.build(part, next))
          .reduceRight((others, preferred) => this.#add(FORK, preferred, others));
      case 'repeat':
        return this.#buildRepeat(expression, next);
    }
  }

  #add(kind: number, next: number, operand: number): number {
    if (this.kinds.length > MAX_STATES) {
      throw new RangeError(
        `the regular expression is too large: with its repeats written out, it passes the limit of ${MAX_STATES} states`,
      );
    }
    this.nexts.push(next);
    this.operands.push(operand);
    return this.kinds.push(kind) - 1;
  }

  #buildRepeat({ body, min, max, greedy }: Repeat, exit: number): number {
    const mayBeEmpty = shortestMatch(body) === 0;
    // The last iteration that must be made can be the loop's own, unless it may read nothing.
    const loopsBack = max === Infinity && min > 0 && !mayBeEmpty;
    let entry = exit;
    for (let left = max === Infinity ? 1 : max - min; left > 0; left--) {
      const fork = this.#add(FORK, 0, 0);
      const after = max === Infinity ? fork : entry;
      const iteration = mayBeEmpty
        ? this.#add(BEGIN_ITERATION, this.build(body, this.#add(END_ITERATION, after, 0)), 0)
        : this.build(body, after);
      this.nexts[fork] = greedy ? iteration : exit;
      this.operands[fork] = greedy ? exit : iteration;
      entry = loopsBack ? iteration : fork;
    }
    for (let left = loopsBack ? min - 1 : min; left > 0; left--) {
      const after = entry;
      entry = this.build(body, after);
      // A body without states is the same however often it is repeated.
      if (entry === after) break;
    }
    return entry;
  }
}

/** O(states), and refuses an expression of more than `MAX_STATES`. */
export function buildAutomaton(expression: Expression): Automaton {
  const builder = new Builder();
  const start = builder.build(sharePrefixes(expression), 0);
  const { kinds, nexts, operands } = builder;
  return { start, kinds, nexts, operands, sets: [...builder.setNumbers.keys()] };
}

/** The states that can be reached without reading, if every assertion holds. */
export function closureOf({ kinds, nexts, operands }: Automaton, from: number[]): number[] {
  const reached = new Set(from);
  for (const state of reached) {
    if (kinds[state] !== READ && kinds[state] !== ACCEPT) reached.add(nexts[state]);
    if (kinds[state] === FORK) reached.add(operands[state]);
  }
  return [...reached];
}
