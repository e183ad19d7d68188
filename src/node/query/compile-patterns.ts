import { describe } from '../../base/arguments.js';
import type { QueryOptions } from '../../search/query/terms/options.js';
import { patternTerms } from '../../search/query/terms/pattern-terms.js';
import type { Term } from '../../search/query/terms/term.js';
import { type Kind, widthOfKind } from '../../text/kind.js';
import type { Molecule } from '../../text/molecule.js';
import { parsePattern } from '../pattern-argument.js';

/** A pattern as it was typed. It goes by that text, unless it is a FASTA record with a header. */
export interface NamedPattern {
  name: string;
  text: string;
}

/** The flags of `count` and `search` that say what a pattern matches. */
export interface PatternFlags {
  ignoreCase?: boolean;
  regex?: boolean;
  wordRegexp?: boolean;
  /** No match leaves its line. */
  lines?: boolean;
  glob?: string[];
  /** The working folder, from which globs see absolute paths. */
  folder?: string;
  wildcard?: string;
  mismatches?: number;
  errors?: number;
  bothStrands?: boolean;
  iupac?: boolean;
  /** Not a flag: what the sources turned out to hold. */
  molecule?: Molecule;
  /** Where the patterns came from. */
  file?: string;
}

export interface Compiled {
  terms: Term[];
  /** For each term, the place of its pattern in the list. */
  owners: number[];
  /** With -g: whether a file is to be searched. */
  admitsPath?(path: string): boolean;
}

/** Among tokens the wildcard may be any word: a number that the pattern lacks takes its place. */
function tokenTerms(kind: Kind, text: string, options: QueryOptions): Term[] {
  const words: string[] = text.match(/[^\s,[\]]+/g) ?? [];
  const used = new Set(words.map(Number));
  let wildcard = 0;
  while (used.has(wildcard)) wildcard++;
  const numbers = words.map((word) => (word === options.wildcard ? wildcard : word));
  return patternTerms(kind, parsePattern(kind, numbers.join(' ')), { ...options, wildcard });
}

/** The parser of regular expressions is loaded only for -E. */
async function compilerFor(
  kind: Kind,
  flags: PatternFlags,
  hasEmpty: boolean = false,
): Promise<(text: string) => Term[]> {
  const { ignoreCase, wildcard, mismatches, errors, bothStrands, iupac } = flags;
  const { wordRegexp: wholeWord, lines } = flags;
  if (flags.regex) {
    const { regexTerms } = await import('../../search/query/terms/regex-term.js');
    return (text) => regexTerms(kind, text, 'm', { ignoreCase, wholeWord }, lines, flags.molecule);
  }
  const tolerance = { maxMismatches: mismatches, maxErrors: errors };
  const options = { ignoreCase, wholeWord, wildcard, bothStrands, iupac, ...tolerance };
  if (wildcard !== undefined && widthOfKind(kind) > 1) {
    return (text) => tokenTerms(kind, text, options);
  }
  // As in grep, the empty pattern is on every line.
  const ofEmpty =
    lines && hasEmpty ? await compilerFor(kind, { ...flags, regex: true }) : undefined;
  return (text) => {
    if (lines && text.includes('\n')) {
      throw new RangeError(
        'no match can hold a line feed when lines are searched apart; give each line with -e',
      );
    }
    if (ofEmpty && text === '') return ofEmpty(wholeWord ? '' : '^');
    return patternTerms(kind, parsePattern(kind, text), options, lines, flags.molecule);
  };
}

/** `sentenceOf` words a refusal. */
export async function compilePatterns(
  kind: Kind,
  patterns: NamedPattern[],
  flags: PatternFlags,
  sentenceOf: (error: Error) => string = String,
): Promise<Compiled> {
  const compile = await compilerFor(
    kind,
    flags,
    patterns.some(({ text }) => text === ''),
  );
  const compiled: Compiled = { terms: [], owners: [] };
  for (const [owner, { name, text }] of patterns.entries()) {
    try {
      for (const term of compile(text)) {
        compiled.terms.push(term);
        compiled.owners.push(owner);
      }
    } catch (error) {
      if (!(error instanceof TypeError || error instanceof RangeError)) throw error;
      const place = flags.file === undefined ? '' : `${flags.file}, pattern ${describe(name)}: `;
      throw new RangeError(place + sentenceOf(error), { cause: error });
    }
  }
  if (flags.glob) {
    compiled.admitsPath = (await import('./globs.js')).globFilter(flags.glob, flags.folder ?? '');
  }
  // The shared scanners are half of a search's code, and a lone term has no use for them.
  if (compiled.terms.length > 1) {
    (await import('../../search/query/terms/batch.js')).asBatch(compiled.terms);
  }
  return compiled;
}
