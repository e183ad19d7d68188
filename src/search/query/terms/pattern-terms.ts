// A pattern that is no regular expression, as one term for each strand.

import { checkInteger, describe } from '../../../base/arguments.js';
import {
  ApproximateScanner,
  ApproximateSearch,
  fastestMethod,
} from '../../../match/approximate/approximate-search.js';
import { MaskedTemplate, type Template } from '../../../match/approximate/template.js';
import { checkTolerance, type Tolerance } from '../../../match/approximate/tolerance.js';
import { caseEquivalents } from '../../../text/case-folding.js';
import { toCodePoints } from '../../../text/code-points.js';
import { type Kind, widthOfKind } from '../../../text/kind.js';
import type { Symbols } from '../../../text/sequence.js';
import { decodeUtf8 } from '../../../text/utf8.js';
import { MAX_CHARACTER_BYTES } from '../blocks.js';
import { toPattern } from '../pattern.js';
import { planPieces } from '../plan/pieces.js';
import type { Plan, Planner } from '../plan/planner.js';
import { basesOf, reverseComplement } from './dna.js';
import { activeOptions, type QueryOptions } from './options.js';
import { caselessScanner, wildcardScanner } from './scan-terms.js';
import type { Term, TextScanner } from './term.js';
import { byCharacter } from './utf8-scanner.js';

/** Bit masks cost O(nm / 32) on repetitive text, so a longer literal is folded and found in O(n). */
const LONGEST_MASKED = 256;

/** Whether finding the pieces between its wildcards costs less than bit masks, at worst. */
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

function templateTerm(kind: Kind, template: Template, tolerance: Tolerance): Term {
  let search: ApproximateSearch | undefined;
  const isSets = tolerance.most === 0 && !template.includes(undefined);
  return {
    countsErrors: false,
    sets: isSets ? (template as number[][]) : undefined,
    narrow: (planner: Planner): Plan | undefined =>
      planPieces(planner, template, tolerance, kind === 'text' ? MAX_CHARACTER_BYTES : 1),
    createScanner(): TextScanner {
      if (!search) {
        const masked = new MaskedTemplate(template);
        search = new ApproximateSearch(masked, tolerance, fastestMethod(masked, tolerance));
      }
      return byCharacter(kind, new ApproximateScanner(search));
    },
  };
}

/** An empty pattern has no terms. */
export function patternTerms(kind: Kind, query: unknown, options: QueryOptions): Term[] {
  activeOptions(kind, options);
  const stored = toPattern(kind, 'query', query);
  const characters = charactersOf(kind, stored);
  const tolerance = checkTolerance(options, characters.length);
  const wildcard = checkWildcard(kind, options.wildcard);
  const foldsCase = options.ignoreCase === true && kind !== 'dna';
  if (characters.length === 0) return [];

  const termOf = (pattern: (number | undefined)[], isForward: boolean): Term => {
    const template = pattern.map((symbol) => {
      if (symbol === undefined) return undefined;
      const members = options.iupac ? basesOf(symbol) : [symbol];
      return foldsCase ? members.flatMap((member) => casesOf(kind, member)) : members;
    });
    const term = templateTerm(kind, template, tolerance);
    term.countsErrors = options.maxErrors !== undefined || options.maxMismatches !== undefined;
    if (options.bothStrands) term.strand = isForward ? '+' : '-';
    if (term.sets && !options.iupac) {
      // The other strand is ASCII, so its characters are its bytes.
      const reversed = isForward ? undefined : Uint8Array.from(pattern as number[]);
      if (foldsCase) term.caseless = reversed ?? characters;
      else term.exact = reversed ?? stored;
    }
    const { caseless } = term;
    if (caseless && caseless.length > LONGEST_MASKED) {
      term.createScanner = (): TextScanner => caselessScanner(kind, [caseless]);
    } else if (tolerance.most === 0 && !options.iupac && hasFewGaps(pattern)) {
      term.createScanner = (): TextScanner => wildcardScanner(kind, pattern, foldsCase);
    }
    return term;
  };

  const forward = Array.from(characters, (symbol) => (symbol === wildcard ? undefined : symbol));
  const terms = [termOf(forward, true)];
  if (options.bothStrands) terms.push(termOf(reverseComplement(forward), false));
  return terms;
}
