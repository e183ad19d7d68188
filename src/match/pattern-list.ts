// Checks for the arguments of the matchers that are built on Aho-Corasick.
import { checkFlag, describe } from '../text/arguments.js';
import { isSequence, type Sequence } from '../text/sequence.js';
import { checkText, type PatternType, typeOfPattern } from './matcher.js';

/** A sequence is iterable too, but one given for a list is a mistake. */
export function checkList<T>(name: string, value: Iterable<T>): Iterable<T> {
  if (!isSequence(value) && typeof value?.[Symbol.iterator] === 'function') return value;
  throw new TypeError(`${name} must be a list of strings or typed arrays, not ${describe(value)}`);
}

/** All must be strings, or all typed arrays. An empty list has no type. */
export function checkPatternList(
  name: string,
  patterns: Iterable<Sequence>,
): { list: Sequence[]; type: PatternType | undefined } {
  const list = Array.from(checkList(name, patterns));
  const type = isSequence(list[0]) ? typeOfPattern(list[0]) : undefined;
  const odd = list.findIndex((pattern) => !isSequence(pattern) || typeOfPattern(pattern) !== type);
  if (odd >= 0) checkText(`${name}[${odd}]`, list[odd], type, `${name}[0]`);
  return { list, type };
}

export function checkIgnoreCase(value: unknown, type: PatternType | undefined): boolean {
  const ignoreCase = checkFlag('ignoreCase', value);
  if (ignoreCase && type === 'array') {
    throw new TypeError('ignoreCase needs strings, because the numbers of an array have no case');
  }
  return ignoreCase;
}
