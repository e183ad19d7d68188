// Checks for the arguments that several matchers take.
import { checkFlag, checkInteger, describe } from '../base/arguments.js';
import { collectList, isSequence, type Sequence, widthOf } from '../text/sequence.js';
import { checkText, type PatternType, typeOfPattern } from './matcher.js';

/** All must be strings, or all typed arrays. An empty list has no type. */
export function checkPatternList(
  name: string,
  patterns: Iterable<Sequence>,
): { list: readonly Sequence[]; type: PatternType | undefined } {
  const list = collectList(name, patterns);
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

/** The wildcard as a symbol. Among bytes it may be given as an ASCII character, as on an index. */
export function checkWildcard(wildcard: unknown, pattern: Sequence): number | undefined {
  if (wildcard === undefined) return undefined;
  const isString = typeof pattern === 'string';
  if (!isString && (widthOf(pattern) > 1 || typeof wildcard !== 'string')) {
    return checkInteger('wildcard', wildcard, 0, 2 ** 32 - 1);
  }
  if (typeof wildcard !== 'string') {
    throw new TypeError(`wildcard must be one character, not ${describe(wildcard)}`);
  }
  if ((isString ? /^.$/su : /^\p{ASCII}$/u).test(wildcard)) return wildcard.codePointAt(0);
  const unit = isString ? 'character' : 'ASCII character';
  throw new RangeError(`wildcard must be one ${unit}, not ${describe(wildcard)}`);
}
