// The options of the searches for similar substrings.
import { checkInteger, checkOptions, describe } from '../../../base/arguments.js';

/**
 * What it costs to turn the pattern, or the first of a pair, into the other. Each is a number from
 * 0 to `Infinity`, or a function that gives one, and is 1 by default. Equal elements cost nothing.
 */
export interface EditCosts<Element = string | number> {
  /** For an element that only the other has. */
  insertion?: number | ((added: Element) => number);
  deletion?: number | ((removed: Element) => number);
  substitution?: number | ((from: Element, to: Element) => number);
}

export interface SimilarityOptions<Element = string | number> {
  /** The greatest edit distance. With `costs` it is their greatest sum, and need not be whole. */
  maxErrors: number;
  /** The least length of a reported substring. The default is 1. */
  minLength?: number;
  costs?: EditCosts<Element>;
}

export interface Cost {
  of(from: number, to?: number): number;
  /** No answer of `of` is less. */
  least: number;
}

export interface Similarity extends Record<keyof EditCosts, Cost> {
  most: number;
  minLength: number;
}

const EDITS = ['insertion', 'deletion', 'substitution'] as const;
/** So that three edits of 0.1 are within 0.3. */
const ROUNDING = 1 + 2 ** -40;

function checkCost(name: string, value: unknown): number {
  if (typeof value !== 'number') {
    throw new TypeError(`${name} must be a number, not ${describe(value)}`);
  }
  if (value >= 0) return value;
  throw new RangeError(`${name} must be 0 or more, not ${value}`);
}

function toCost(edit: keyof EditCosts, costs: EditCosts<never>, isString: boolean): Cost {
  const given = costs[edit] ?? 1;
  if (typeof given !== 'function') {
    const least = checkCost(`costs.${edit}`, given);
    return { of: () => least, least };
  }
  const element = (symbol?: number): never =>
    (isString && symbol !== undefined ? String.fromCharCode(symbol) : symbol) as never;
  const name = `what costs.${edit} gives`;
  return { of: (from, to) => checkCost(name, given(element(from), element(to))), least: 0 };
}

export function checkSimilarity(options: SimilarityOptions<never>, isString: boolean): Similarity {
  const given = checkOptions(options, ['maxErrors', 'minLength', 'costs']);
  const { maxErrors, minLength = 1 } = given;
  if (given.costs !== undefined && typeof given.costs !== 'object') {
    throw new TypeError(
      `costs must be an object of ${EDITS.join(', ')}, not ${describe(given.costs)}`,
    );
  }
  const costs = checkOptions(given.costs, EDITS);
  const most = given.costs
    ? Math.min(checkCost('maxErrors', maxErrors) * ROUNDING, Number.MAX_VALUE)
    : checkInteger('maxErrors', maxErrors, 0);
  const [insertion, deletion, substitution] = EDITS.map((edit) => toCost(edit, costs, isString));
  const shortest = checkInteger('minLength', minLength, 1);
  return { most, minLength: shortest, insertion, deletion, substitution };
}
