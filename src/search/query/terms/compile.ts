import { describe } from '../../../base/arguments.js';
import { isRegExp } from '../../../match/regex/expression.js';
import type { Kind } from '../../../text/kind.js';
import type { Molecule } from '../../../text/molecule.js';
import { isSequence } from '../../../text/sequence.js';
import type { QueryOptions } from './options.js';
import { patternTerms } from './pattern-terms.js';
import { regexTerms } from './regex-term.js';
import type { Term } from './term.js';

/** Checks a query and its options against what is to be searched, and gives its terms. */
export function compileQuery(
  kind: Kind,
  query: unknown,
  options: QueryOptions = {},
  molecule?: Molecule,
): Term[] {
  if (isRegExp(query)) return regexTerms(kind, query.source, query.flags, options, false, molecule);
  if (isSequence(query)) return patternTerms(kind, query, options, false, molecule);
  throw new TypeError(
    `query must be a string, Uint8Array, Uint16Array, Uint32Array or RegExp, not ${describe(query)}`,
  );
}
