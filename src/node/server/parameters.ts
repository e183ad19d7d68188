// From the query string of a request to checked values.

import { describe } from '../../base/arguments.js';
import type { Query, QueryOptions } from '../../search/query/query.js';
import { type Kind, widthOfKind } from '../../text/kind.js';
import { parsePattern } from '../pattern-argument.js';
import { DEFAULT_RESULTS, MAX_PATTERN_CHARACTERS, MAX_RESULTS } from './limits.js';
import { Refusal } from './refusal.js';
import { parseRegex } from './regex-argument.js';

export type Parameters = Record<string, string | undefined>;

/** Without any of these, a query is exact. */
const SWITCHES = [
  'ignoreCase',
  'regex',
  'wildcard',
  'mismatches',
  'errors',
  'bothStrands',
  'iupac',
  'wholeWord',
];

export const QUERY_PARAMETERS: string[] = ['q', ...SWITCHES];

/** A misspelt name would silently change the answer. `_` is left for defeating caches. */
export function checkNames(parameters: Parameters, known: readonly string[]): void {
  for (const name in parameters) {
    if (name === '_' || known.includes(name)) continue;
    const choice = known.length > 0 ? known.join(', ') : 'none';
    throw new Refusal(400, `there is no parameter ${describe(name)}; this route takes ${choice}`);
  }
}

export function readInteger(
  parameters: Parameters,
  name: string,
  least: number = 0,
  most: number = Number.MAX_SAFE_INTEGER,
): number | undefined {
  const value = parameters[name];
  if (value === undefined || value === '') return undefined;
  if (/^\d+$/.test(value) && Number(value) >= least && Number(value) <= most) return Number(value);
  const range =
    most === Number.MAX_SAFE_INTEGER ? `of at least ${least}` : `from ${least} to ${most}`;
  throw new Refusal(400, `${name} must be a whole number ${range}, not ${describe(value)}`);
}

function readFlag(parameters: Parameters, name: string): boolean {
  const value = parameters[name];
  if (value === undefined || value === '0' || value === 'false') return false;
  if (value === '' || value === '1' || value === 'true') return true;
  throw new Refusal(400, `${name} must be true, false, 1 or 0, not ${describe(value)}`);
}

export function readLimit(parameters: Parameters, absent: number = DEFAULT_RESULTS): number {
  return readInteger(parameters, 'limit', 0, MAX_RESULTS) ?? absent;
}

export function readPattern({ q }: Parameters): string {
  if (q === undefined) throw new Refusal(400, 'q is missing: give the pattern as ?q=PATTERN');
  const characters = q.length > MAX_PATTERN_CHARACTERS ? [...q].length : q.length;
  if (characters <= MAX_PATTERN_CHARACTERS) return q;
  throw new Refusal(
    400,
    `the pattern q is too long: it has ${characters} characters, and the limit is ${MAX_PATTERN_CHARACTERS}`,
  );
}

export function isExact(parameters: Parameters): boolean {
  return SWITCHES.every((name) => parameters[name] === undefined);
}

export function readQuery(
  kind: Kind,
  parameters: Parameters,
): { query: Query; options?: QueryOptions } {
  const pattern = readPattern(parameters);
  if (isExact(parameters)) return { query: parsePattern(kind, pattern) };
  const options: QueryOptions = {
    ignoreCase: readFlag(parameters, 'ignoreCase'),
    bothStrands: readFlag(parameters, 'bothStrands'),
    iupac: readFlag(parameters, 'iupac'),
    wholeWord: readFlag(parameters, 'wholeWord'),
    wildcard: widthOfKind(kind) > 1 ? readInteger(parameters, 'wildcard') : parameters.wildcard,
    maxMismatches: readInteger(parameters, 'mismatches'),
    maxErrors: readInteger(parameters, 'errors'),
  };
  const isRegex = readFlag(parameters, 'regex');
  return { query: isRegex ? parseRegex(pattern) : parsePattern(kind, pattern), options };
}
