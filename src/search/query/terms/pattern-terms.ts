// A pattern that is no regular expression, as one term for each strand.

import { checkInteger, describe } from '../../../base/arguments.js';
import {
  ApproximateScanner,
  type ApproximateSearch,
  fastestSearch,
} from '../../../match/approximate/approximate-search.js';
import { MaskedTemplate, type Template } from '../../../match/approximate/template.js';
import { checkTolerance, slackOf, type Tolerance } from '../../../match/approximate/tolerance.js';
import { caseEquivalents } from '../../../text/case-folding.js';
import { toCodePoints } from '../../../text/code-points.js';
import { type Kind, widthOfKind } from '../../../text/kind.js';
import { type Molecule, THYMINE, URACIL } from '../../../text/molecule.js';
import type { Symbols } from '../../../text/sequence.js';
import { decodeUtf8, MAX_CHARACTER_BYTES } from '../../../text/utf8.js';
import { toPattern } from '../pattern.js';
import { planFragments } from '../plan/fragments.js';
import type { Plan, Planner } from '../plan/planner.js';
import type { Bounds } from './bounds/bounds.js';
import { BoundedEditScanner } from './bounds/edit-scanner.js';
import { filteredTerm } from './bounds/filter.js';
import { basesOf, checkMolecule, reverseComplement } from './dna.js';
import {
  caselessScanner,
  exactScanCost,
  exactScanner,
  wildcardScanner,
} from './literal-scanners.js';
import { activeOptions, type QueryOptions } from './options.js';
import type { Shape, Term, TextScanner } from './term.js';
import { byCharacter } from './utf8-scanner.js';

/** Bit masks cost O(nm / 32) on repetitive text, so a longer literal is folded and found in O(n). */
const LONGEST_MASKED = 256;
/** The time to skim a symbol with one word of bit masks, in nanoseconds. */
const WORD_COST = 1.5;

/** Whether finding the fragments between its wildcards costs less than bit masks, at worst. */
function hasFewGaps(pattern: readonly (number | undefined)[]): boolean {
  const gaps = pattern.filter(
    (symbol, at) => symbol === undefined && pattern[at + 1] !== undefined,
  );
  return pattern.includes(undefined) && pattern.length > LONGEST_MASKED * (1 + gaps.length / 8);
}

function charactersOf(kind: Kind, stored: Symbols): Symbols {
  return kind === 'text' ? toCodePoints(decodeUtf8(stored as Uint8Array)).symbols : stored;
}

function checkWildcard(kind: Kind, wildcard: unknown): number | undefined {
  if (wildcard === undefined) return undefined;
  const width = widthOfKind(kind);
  if (width > 1 || (kind === 'bytes' && typeof wildcard === 'number')) {
    return checkInteger('wildcard', wildcard, 0, 256 ** width - 1);
  }
  if (typeof wildcard !== 'string') {
    throw new TypeError(`wildcard must be a string of one character, not ${describe(wildcard)}`);
  }
  const characters = charactersOf(kind, toPattern(kind, 'wildcard', wildcard));
  if (characters.length === 1) return characters[0];
  const unit = kind === 'text' ? 'character' : 'ASCII character';
  throw new RangeError(`wildcard must be one ${unit}, not ${describe(wildcard)}`);
}

/** Bytes may be in any encoding, so among them only ASCII letters have case. */
function casesOf(kind: Kind, symbol: number): readonly number[] {
  if (kind === 'text') return caseEquivalents(symbol);
  return symbol < 0x80 ? caseEquivalents(symbol).slice(0, 2) : [symbol];
}

/** Its matches are always looked up whole, so it has nothing to narrow. */
function exactTerm(kind: Kind, exact: Symbols): Term {
  return {
    countsErrors: false,
    exact,
    longest: exact.length,
    hasRivals: false,
    scanCost: exactScanCost(kind, exact),
    narrow: (): undefined => undefined,
    createScanner: (): TextScanner => exactScanner(kind, exact),
  };
}

function templateTerm(kind: Kind, template: Template, tolerance: Tolerance): Term {
  let search: ApproximateSearch | undefined;
  const characterBytes = kind === 'text' ? MAX_CHARACTER_BYTES : 1;
  const slack = slackOf(tolerance);
  const isSets = tolerance.most === 0 && !template.includes(undefined);
  return {
    countsErrors: false,
    sets: isSets ? (template as number[][]) : undefined,
    shape: { template, tolerance },
    longest: (template.length + slack) * characterBytes,
    hasRivals: slack > 0,
    scanCost: WORD_COST * Math.ceil((3 * tolerance.most + 1) / 32),
    narrow: (planner: Planner): Plan | undefined =>
      planFragments(planner, template, tolerance, characterBytes),
    createScanner(): TextScanner {
      search ??= fastestSearch(template, tolerance);
      return byCharacter(kind, new ApproximateScanner(search));
    },
  };
}

function boundedTerm(kind: Kind, term: Term, bounds: Bounds): Term {
  if (!term.hasRivals) return filteredTerm(kind, term, bounds);
  const { template, tolerance } = term.shape as Shape;
  const coding = kind === 'text' ? 'codePoints' : 'bytes';
  let masked: MaskedTemplate | undefined;
  const createScanner = (): TextScanner => {
    masked ??= new MaskedTemplate(template);
    return byCharacter(kind, new BoundedEditScanner(masked, tolerance.most, bounds, coding));
  };
  return { ...term, shape: undefined, unbounded: term, createScanner };
}

/** The patterns of a batch share these, which saves most of their memory. */
const singletons: (readonly number[])[] = [];

function setOf(symbol: number): readonly number[] {
  if (symbol > 0xff) return [symbol];
  singletons[symbol] ??= [symbol];
  return singletons[symbol];
}

/** An empty pattern has no terms. `withinLine` is for a pattern that holds no line feed itself. */
export function patternTerms(
  kind: Kind,
  query: unknown,
  options: QueryOptions,
  withinLine: boolean = false,
  molecule?: Molecule,
): Term[] {
  const isPlain = activeOptions(kind, options).length === 0;
  checkMolecule(molecule, options);
  const isWildcardABase = !isPlain && /^[tu]$/i.test(String(options.wildcard));
  const stored = toPattern(kind, 'query', query, isWildcardABase ? undefined : molecule);
  if (isPlain) return stored.length === 0 ? [] : [exactTerm(kind, stored)];
  const characters = charactersOf(kind, stored);
  const tolerance = checkTolerance(options, characters.length);
  const wildcard = checkWildcard(kind, options.wildcard);
  const foldsCase = options.ignoreCase === true && kind !== 'dna';
  if (characters.length === 0) return [];

  const termOf = (pattern: (number | undefined)[], isForward: boolean): Term => {
    // Among both DNA and RNA, a pattern with no T or U does not say which of them pairs with A.
    const isEither =
      !isForward && molecule === 'mixed' && !stored.includes(THYMINE) && !stored.includes(URACIL);
    const isLiteral =
      tolerance.most === 0 && !isEither && !options.iupac && !pattern.includes(undefined);
    // The other strand is ASCII, so its characters are its bytes.
    const reversed = isLiteral && !isForward ? Uint8Array.from(pattern as number[]) : undefined;
    if (isLiteral && !foldsCase) return exactTerm(kind, reversed ?? stored);
    const template = pattern.map((symbol) => {
      if (symbol === undefined) return undefined;
      const members =
        options.iupac || (isEither && symbol === THYMINE) ? basesOf(symbol) : setOf(symbol);
      return foldsCase ? members.flatMap((member) => casesOf(kind, member)) : members;
    });
    const term = templateTerm(kind, template, tolerance);
    const caseless = isLiteral ? (reversed ?? characters) : undefined;
    term.caseless = caseless;
    if (caseless && caseless.length > LONGEST_MASKED) {
      term.createScanner = (): TextScanner => caselessScanner(kind, caseless);
      term.shape = undefined;
    } else if (tolerance.most === 0 && !options.iupac && !isEither && hasFewGaps(pattern)) {
      term.createScanner = (): TextScanner => wildcardScanner(kind, pattern, foldsCase);
      term.shape = undefined;
    }
    return term;
  };

  const forward: (number | undefined)[] = [];
  for (const symbol of characters) forward.push(symbol === wildcard ? undefined : symbol);
  let terms = [termOf(forward, true)];
  if (options.bothStrands) terms.push(termOf(reverseComplement(forward, molecule), false));
  const bounds = {
    wholeWord: options.wholeWord === true,
    withinLine: withinLine && (tolerance.most > 0 || forward.includes(undefined)),
  };
  if (bounds.wholeWord || bounds.withinLine) {
    terms = terms.map((term) => boundedTerm(kind, term, bounds));
  }
  for (const [place, term] of terms.entries()) {
    term.countsErrors = options.maxErrors !== undefined || options.maxMismatches !== undefined;
    if (options.bothStrands) term.strand = place === 0 ? '+' : '-';
  }
  return terms;
}
