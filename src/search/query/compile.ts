import { isRegExp } from '../../match/regex/expression.js';
import { describe } from '../../text/arguments.js';
import { type Kind, widthOfKind } from '../../text/kind.js';
import { isSequence } from '../../text/sequence.js';
import { activeOptions, type QueryOptions } from './options.js';
import { patternTerms } from './pattern-terms.js';
import { regexTerm } from './regex-term.js';
import type { Term } from './term.js';

/** The terms of a regular expression that is given as text, and has not been checked. */
export function compileRegex(
  kind: Kind,
  source: string,
  flags: string,
  options?: QueryOptions,
): Term[] {
  const other = activeOptions(kind, options).find((name) => name !== 'ignoreCase');
  if (other) throw new TypeError(`${other} does not combine with a regular expression`);
  if (widthOfKind(kind) > 1) {
    throw new TypeError(`a regular expression needs text or bytes, not ${kind} tokens`);
  }
  return [regexTerm(kind, source, options?.ignoreCase ? `${flags}i` : flags)];
}

/** Checks a query and its options against what is to be searched, and gives its terms. */
export function compileQuery(kind: Kind, query: unknown, options?: QueryOptions): Term[] {
  if (isRegExp(query)) return compileRegex(kind, query.source, query.flags, options);
  if (!isSequence(query)) {
    throw new TypeError(
      `query must be a string, Uint8Array, Uint16Array, Uint32Array or RegExp, not ${describe(query)}`,
    );
  }
  activeOptions(kind, options);
  return patternTerms(kind, query, options ?? {});
}
