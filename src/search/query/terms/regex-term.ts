// A regular expression as a term, and the literals that its matches cannot do without.

import { mayCross } from '../../../match/regex/crossing.js';
import {
  bytesIn,
  type Expression,
  longestMatch,
  shortestMatch,
} from '../../../match/regex/expression.js';
import { LazyDfa } from '../../../match/regex/lazy-dfa.js';
import { parseExpression } from '../../../match/regex/parse.js';
import { RegexScanner } from '../../../match/regex/regex-scanner.js';
import { casedBelow, type Kind, widthOfKind } from '../../../text/kind.js';
import { type Molecule, respellExpression } from '../../../text/molecule.js';
import type { Symbols } from '../../../text/sequence.js';
import {
  characterLength,
  codePointAt,
  isContinuation,
  MAX_CHARACTER_BYTES,
  wholeLength,
} from '../../../text/utf8.js';
import { MAX_LOOKUP_LENGTH } from '../../shard/sets.js';
import type { Plan, Planner, Requirement } from '../plan/planner.js';
import { NO_REACH, type Reach } from '../plan/reach.js';
import { activeOptions, type QueryOptions } from './options.js';
import type { Term, TextScanner } from './term.js';

/** A set with more members than a letter has cases is slow to start a lookup with. */
const NARROW = 4;
/** For a symbol, in nanoseconds. Where there is anything to look up, there is something to skim for. */
const SCAN_COST = 0.5;

const WITH_REGEX = ['ignoreCase', 'wholeWord'];

/** The parts in a row, with the iterations that a repeat must make written out. */
function flatten(expression: Expression, parts: Expression[] = []): Expression[] {
  if (expression.type === 'sequence') {
    for (const part of expression.parts) flatten(part, parts);
  } else if (expression.type === 'repeat' && expression.min > 0) {
    const { body, min, max } = expression;
    const copies = longestMatch(body) === 0 ? 0 : Math.min(min, MAX_LOOKUP_LENGTH);
    for (let copy = 0; copy < copies; copy++) flatten(body, parts);
    if (max > copies) parts.push({ ...expression, min: 0, max: max - copies });
  } else if (expression.type !== 'assertion') parts.push(expression);
  return parts;
}

function membersOf(part: Expression | undefined): readonly number[] | undefined {
  return part?.type === 'character' ? part.set.members : undefined;
}

/** `reach`, with `part` coming first. */
function prepend(part: Expression, reach: Reach, characterBytes: number): Reach {
  const longest = longestMatch(part);
  if (longest < Infinity) {
    const isAscii = membersOf(part)?.every((member) => member < 0x80);
    return { ...reach, fixed: reach.fixed + (isAscii ? 1 : longest * characterBytes) };
  }
  return { fixed: 0, run: bytesIn(part), next: reach };
}

/** `before` and `after` are how far a whole match extends beyond this part of it. */
function requirementOf(
  expression: Expression,
  before: Reach,
  after: Reach,
  characterBytes: number,
): Requirement {
  const parts = flatten(expression);
  /** From the start of each part to the end of the match. */
  const afters = new Array<Reach>(parts.length + 1).fill(after);
  for (let place = parts.length - 1; place >= 0; place--) {
    afters[place] = prepend(parts[place], afters[place + 1], characterBytes);
  }
  const all: Requirement[] = [];
  let reach = before;
  for (const [place, part] of parts.entries()) {
    const members = membersOf(part);
    const previous = membersOf(parts[place - 1]);
    if (part.type === 'choice') {
      const ofOption = (option: Expression): Requirement =>
        requirementOf(option, reach, afters[place + 1], characterBytes);
      all.push({ any: part.parts.map(ofOption) });
    } else if (members && (!previous || (previous.length > NARROW && members.length <= NARROW))) {
      const sets = parts.slice(place, place + MAX_LOOKUP_LENGTH).map(membersOf);
      if (sets.includes(undefined)) sets.length = sets.indexOf(undefined);
      all.push({ sets: sets as number[][], before: reach, after: afters[place] });
    }
    reach = prepend(part, reach, characterBytes);
  }
  return { all };
}

function* wholeCharacters(kind: Kind, symbols: Symbols): Generator<number> {
  if (kind !== 'text') return yield* symbols;
  const end = wholeLength(symbols);
  for (let at = 0; at < end; at += characterLength(symbols[at])) {
    if (!isContinuation(symbols[at])) yield codePointAt(symbols, at);
  }
}

/**
 * On bytes, each byte counts as the code point of its value. DNA matches whatever its case. With
 * `withinLine` no match leaves its line, and empty matches count.
 */
export function regexTerms(
  kind: Kind,
  source: string,
  flags: string,
  options: QueryOptions,
  withinLine: boolean = false,
  molecule?: Molecule,
): Term[] {
  const other = activeOptions(kind, options).find((name) => !WITH_REGEX.includes(name));
  if (other) throw new TypeError(`${other} does not combine with a regular expression`);
  if (widthOfKind(kind) > 1) {
    throw new TypeError(`a regular expression needs text or bytes, not ${kind} tokens`);
  }
  const words = kind === 'text' ? 'unicode' : 'ascii';
  const expression = parseExpression(
    respellExpression(source, molecule),
    options.ignoreCase || kind === 'dna' ? `${flags}i` : flags,
    casedBelow(kind),
    { wholeWord: options.wholeWord ? words : undefined, withinLine },
  );
  const dfa = new LazyDfa(expression, undefined, withinLine);
  const characterBytes = kind === 'text' ? MAX_CHARACTER_BYTES : 1;
  const narrow = (planner: Planner): Plan | undefined =>
    planner.plan(requirementOf(expression, NO_REACH, NO_REACH, characterBytes));
  const createScanner = (): TextScanner => new RegexScanner(dfa, kind === 'text');
  return [
    {
      countsErrors: false,
      longest: Number.POSITIVE_INFINITY,
      mayBeEmpty: shortestMatch(expression) === 0,
      hasRivals: true,
      mayCross: (before: Symbols, after: Symbols): boolean =>
        mayCross(dfa.automaton, wholeCharacters(kind, before), wholeCharacters(kind, after)),
      scanCost: SCAN_COST,
      narrow,
      createScanner,
    },
  ];
}
