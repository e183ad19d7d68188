// A regular expression, reduced to what decides its spans: no groups, no flags.
import { CARRIAGE_RETURN, LINE_FEED } from '../../text/line-ends.js';
import { isWordCharacter } from '../../text/word-characters.js';

export interface CharacterSet {
  has(codePoint: number): boolean;
  /** Every member, where they are few. */
  members?: readonly number[];
}

export type Expression =
  | { type: 'character'; set: CharacterSet }
  | { type: 'sequence'; parts: Expression[] }
  /** In order of preference. */
  | { type: 'choice'; parts: Expression[] }
  | { type: 'repeat'; body: Expression; min: number; max: number; greedy: boolean }
  /** Holds between two characters if `pairs` has one of the bits of `factsOf(before, after)`. */
  | { type: 'assertion'; pairs: number };

// A context is all that an assertion can tell about a neighbouring character.
export const EDGE = 0;
export const LINE_BREAK = 1;
export const WORD = 2;
/** The long s and the Kelvin sign, which are word characters only when case is ignored. */
export const FOLDED_WORD = 3;
export const OTHER = 4;
export const CONTEXT_COUNT = 5;

// Whole words and lines need finer contexts. To JavaScript's assertions they are among those above.
const LINE_FEED_CONTEXT = 5;
const RETURN_CONTEXT = 6;
const UNICODE_WORD = 7;
const COARSE = [EDGE, LINE_BREAK, WORD, FOLDED_WORD, OTHER, LINE_BREAK, LINE_BREAK, OTHER];

// Facts about a place between two fine contexts. Their bits lie above those of the pairs.
export const NO_WORD_BEFORE: number = 1 << 25;
export const NO_WORD_AFTER: number = 1 << 26;
export const LINE_START: number = 1 << 27;
export const LINE_END: number = 1 << 28;
export const OUTSIDE_CRLF: number = 1 << 29;
/** Anywhere but at the end of a text that is empty or ends with a line feed. */
export const ON_A_LINE: number = 1 << 30;

export function needsFineContexts(pairs: number): boolean {
  return pairs >= NO_WORD_BEFORE;
}

export function fineContextOf(codePoint: number): number {
  if (codePoint === LINE_FEED) return LINE_FEED_CONTEXT;
  if (codePoint === CARRIAGE_RETURN) return RETURN_CONTEXT;
  const context = contextOf(codePoint);
  return context === OTHER && isWordCharacter(codePoint) ? UNICODE_WORD : context;
}

export function contextOf(codePoint: number): number {
  if (codePoint < 0x80 && isWordCharacter(codePoint)) return WORD;
  if (codePoint === 0x17f || codePoint === 0x212a) return FOLDED_WORD;
  const isBreak =
    codePoint === LINE_FEED || codePoint === CARRIAGE_RETURN || (codePoint | 1) === 0x2029;
  return isBreak ? LINE_BREAK : OTHER;
}

export function pairOf(before: number, after: number): number {
  return 1 << (before * CONTEXT_COUNT + after);
}

function isInWord(context: number): boolean {
  return context === WORD || context === FOLDED_WORD || context === UNICODE_WORD;
}

/** The bits of all that holds between two contexts. */
export function factsOf(before: number, after: number): number {
  const startsLine = before === EDGE || before === LINE_FEED_CONTEXT;
  const endsLine = after === EDGE || after === LINE_FEED_CONTEXT || after === RETURN_CONTEXT;
  return (
    pairOf(COARSE[before], COARSE[after]) |
    (isInWord(before) ? 0 : NO_WORD_BEFORE) |
    (isInWord(after) ? 0 : NO_WORD_AFTER) |
    (startsLine ? LINE_START : 0) |
    (endsLine ? LINE_END : 0) |
    (before === RETURN_CONTEXT && after === LINE_FEED_CONTEXT ? 0 : OUTSIDE_CRLF) |
    (startsLine && after === EDGE ? 0 : ON_A_LINE)
  );
}

export function setOf(members: readonly number[]): CharacterSet {
  return { members, has: (codePoint: number): boolean => members.includes(codePoint) };
}

/** The length in characters of the shortest match. */
export function shortestMatch(expression: Expression): number {
  switch (expression.type) {
    case 'character':
      return 1;
    case 'sequence':
      return expression.parts.reduce((sum, part) => sum + shortestMatch(part), 0);
    case 'choice':
      return expression.parts.reduce((min, part) => Math.min(min, shortestMatch(part)), Infinity);
    case 'repeat':
      return expression.min * shortestMatch(expression.body);
    case 'assertion':
      return 0;
  }
}

/** The length in characters of the longest match, which may be `Infinity`. */
export function longestMatch(expression: Expression): number {
  switch (expression.type) {
    case 'character':
      return 1;
    case 'sequence':
      return expression.parts.reduce((sum, part) => sum + longestMatch(part), 0);
    case 'choice':
      return expression.parts.reduce((max, part) => Math.max(max, longestMatch(part)), 0);
    case 'repeat':
      // Zero times infinity is no length at all.
      return expression.max * longestMatch(expression.body) || 0;
    case 'assertion':
      return 0;
  }
}

function collectSets(expression: Expression, sets: Set<CharacterSet>): Set<CharacterSet> {
  if (expression.type === 'character') sets.add(expression.set);
  else if (expression.type === 'repeat') collectSets(expression.body, sets);
  else if ('parts' in expression) for (const part of expression.parts) collectSets(part, sets);
  return sets;
}

/** A table with 1 for each byte that a match may hold. All bytes past ASCII have it. */
export function bytesIn(expression: Expression): Uint8Array {
  const table = new Uint8Array(256).fill(1, 0x80);
  for (const set of collectSets(expression, new Set())) {
    for (let byte = 0; byte < 0x80; byte++) table[byte] ||= Number(set.has(byte));
  }
  return table;
}

/** Goes by tag, since `instanceof` fails on a RegExp from another realm. */
export function isRegExp(value: unknown): value is RegExp {
  return Object.prototype.toString.call(value) === '[object RegExp]';
}
