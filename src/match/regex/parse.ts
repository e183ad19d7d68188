// ECMAScript syntax, read by regexpp and reduced to an Expression.

import { type AST, RegExpParser, RegExpSyntaxError } from '@eslint-community/regexpp';
import { checkLength, describe } from '../../base/arguments.js';
import { caseEquivalents } from '../../text/case-folding.js';
import { CARRIAGE_RETURN, LINE_FEED } from '../../text/line-ends.js';
import {
  type CharacterSet,
  CONTEXT_COUNT,
  EDGE,
  type Expression,
  FOLDED_WORD,
  LINE_BREAK,
  LINE_END,
  LINE_START,
  NO_WORD_AFTER,
  NO_WORD_BEFORE,
  ON_A_LINE,
  OUTSIDE_CRLF,
  pairOf,
  setOf,
  WORD,
} from './expression.js';
import { respellEscapes, respellForeign } from './respell.js';

const MAX_SOURCE_LENGTH = 1_000_000;
const MAX_DEPTH = 250;
/** A class of up to this many characters has them listed, so that an index can look them up. */
const FEW_MEMBERS = 16;

interface Modes {
  ignoreCase: boolean;
  multiline: boolean;
  dotAll: boolean;
}

/** What is asked of a match beside the expression. */
export interface Surroundings {
  /** No word character may stand on either side: none of Unicode's, or none of ASCII's. */
  wholeWord?: 'unicode' | 'ascii';
  /** Each line is a text of its own, without its LF or CRLF. */
  withinLine?: boolean;
}

type SetNode = AST.Character | AST.CharacterClass | AST.CharacterSet | AST.ExpressionCharacterClass;

function refuse(feature: string, raw: string): never {
  throw new RangeError(
    `the regular expression has ${feature}, ${describe(raw)}, which is not supported`,
  );
}

function listMembers(node: SetNode | AST.CharacterClassElement): number[] | undefined {
  if (node.type === 'Character') return [node.value];
  if (node.type === 'CharacterClassRange') {
    const length = node.max.value - node.min.value + 1;
    if (length > FEW_MEMBERS) return undefined;
    return Array.from({ length }, (_, step) => node.min.value + step);
  }
  if (node.type === 'CharacterSet' && node.kind === 'digit' && !node.negate) {
    return Array.from({ length: 10 }, (_, digit) => 0x30 + digit);
  }
  if (node.type !== 'CharacterClass' || node.negate) return undefined;
  const lists = node.elements.map(listMembers);
  const members = lists.flatMap((list) => list ?? []);
  return lists.includes(undefined) || members.length > FEW_MEMBERS ? undefined : members;
}

function assertion(holds: (before: number, after: number) => boolean): Expression {
  let pairs = 0;
  for (let before = 0; before < CONTEXT_COUNT; before++) {
    for (let after = 0; after < CONTEXT_COUNT; after++) {
      if (holds(before, after)) pairs |= pairOf(before, after);
    }
  }
  return { type: 'assertion', pairs };
}

function reduceAssertion(node: AST.Assertion, modes: Modes): Expression {
  const endsLine = (context: number): boolean =>
    context === EDGE || (modes.multiline && context === LINE_BREAK);
  const isWord = (context: number): boolean =>
    context === WORD || (modes.ignoreCase && context === FOLDED_WORD);
  switch (node.kind) {
    case 'start':
      return assertion((before) => endsLine(before));
    case 'end':
      return assertion((_, after) => endsLine(after));
    case 'word':
      return assertion((before, after) => (isWord(before) === isWord(after)) === node.negate);
    case 'lookahead':
      return refuse('a look-around (lookahead)', node.raw);
    case 'lookbehind':
      return refuse('a look-around (lookbehind)', node.raw);
  }
}

function modify(modes: Modes, modifiers: AST.Modifiers | null): Modes {
  const modified = { ...modes };
  for (const mode of ['ignoreCase', 'multiline', 'dotAll'] as const) {
    if (modifiers?.add[mode]) modified[mode] = true;
    if (modifiers?.remove?.[mode]) modified[mode] = false;
  }
  return modified;
}

function withoutLineFeed(set: CharacterSet, raw: string): CharacterSet {
  const members = set.members?.filter((member) => member !== LINE_FEED);
  if (members?.length === 0) {
    throw new RangeError(`no match can hold the line feed ${raw} when lines are searched apart`);
  }
  if (members) return setOf(members);
  return { has: (codePoint: number): boolean => codePoint !== LINE_FEED && set.has(codePoint) };
}

/** `namesReturn` says that the expression asks for a carriage return, which may then end a match. */
function surround(
  expression: Expression,
  { wholeWord, withinLine }: Surroundings,
  namesReturn: boolean,
): Expression {
  if (!wholeWord && !withinLine) return expression;
  const fact = (pairs: number): Expression => ({ type: 'assertion', pairs });
  const parts = expression.type === 'sequence' ? [...expression.parts] : [expression];
  if (wholeWord) {
    const isAscii = wholeWord === 'ascii';
    parts.unshift(isAscii ? assertion((before) => before !== WORD) : fact(NO_WORD_BEFORE));
    parts.push(isAscii ? assertion((_, after) => after !== WORD) : fact(NO_WORD_AFTER));
  }
  if (withinLine) parts.push(fact(ON_A_LINE));
  if (withinLine && !namesReturn) parts.push(fact(OUTSIDE_CRLF));
  return { type: 'sequence', parts };
}

class Reducer {
  namesReturn = false;
  readonly #withinLine: boolean;
  readonly #unicodeFlag: string;
  readonly #casedBelow: number;
  /** Equal classes share one set, so that a character is tested against it once. */
  readonly #sets = new Map<string, CharacterSet>();

  constructor(unicodeFlag: string, casedBelow: number, withinLine: boolean) {
    this.#withinLine = withinLine;
    this.#unicodeFlag = unicodeFlag;
    this.#casedBelow = casedBelow;
  }

  reduceChoice(alternatives: AST.Alternative[], modes: Modes): Expression {
    const parts = alternatives.map(({ elements }): Expression => {
      const reduced = elements.map((element) => this.#reduce(element, modes));
      return reduced.length === 1 ? reduced[0] : { type: 'sequence', parts: reduced };
    });
    return parts.length === 1 ? parts[0] : { type: 'choice', parts };
  }

  #reduce(node: AST.Element, modes: Modes): Expression {
    switch (node.type) {
      case 'Assertion':
        if (this.#withinLine && (node.kind === 'start' || node.kind === 'end')) {
          return { type: 'assertion', pairs: node.kind === 'start' ? LINE_START : LINE_END };
        }
        return reduceAssertion(node, modes);
      case 'Backreference':
        return refuse('a back-reference (backreference)', node.raw);
      case 'CapturingGroup':
        return this.reduceChoice(node.alternatives, modes);
      case 'Group':
        return this.reduceChoice(node.alternatives, modify(modes, node.modifiers));
      case 'Quantifier': {
        const { min, max, greedy } = node;
        return { type: 'repeat', body: this.#reduce(node.element, modes), min, max, greedy };
      }
      default: {
        const flags = `${modes.ignoreCase ? 'i' : ''}${modes.dotAll || this.#withinLine ? 's' : ''}`;
        const key = `${flags}/${node.raw}`;
        let set = this.#sets.get(key);
        if (!set) {
          set = this.#createSet(node, flags);
          if (this.#withinLine) set = withoutLineFeed(set, node.raw);
          if (set.members?.includes(CARRIAGE_RETURN)) this.namesReturn = true;
          this.#sets.set(key, set);
        }
        return { type: 'character', set };
      }
    }
  }

  /** The engine is asked about one character at a time: it has the Unicode tables, and we ship none. */
  #createSet(node: SetNode, flags: string): CharacterSet {
    const members = listMembers(node);
    const casedBelow = flags.includes('i') ? this.#casedBelow : 0;
    if (members) {
      const casesOf = (member: number): readonly number[] =>
        member < casedBelow ? caseEquivalents(member) : [member];
      return setOf([...new Set(members.flatMap(casesOf))]);
    }
    try {
      const cased = new RegExp(node.raw, flags + this.#unicodeFlag);
      const plain = new RegExp(node.raw, cased.flags.replace('i', ''));
      const has = (codePoint: number): boolean =>
        (codePoint < casedBelow ? cased : plain).test(String.fromCodePoint(codePoint));
      return { has };
    } catch {
      return refuse('a class that this JavaScript engine does not know', node.raw);
    }
  }
}

/** Refuses, before any parser recurses into them, deep nesting and classes that hold strings. */
function checkShape(source: string, unicodeSets: boolean): void {
  checkLength('the regular expression', source.length, MAX_SOURCE_LENGTH);
  const tokens = unicodeSets ? /\\p\{\w*\}|\\.|[()[\]]/gs : /\\.|\[(?:\\.|[^\\\]])*\]?|[()]/gs;
  let depth = 0;
  for (const [token] of source.matchAll(tokens)) {
    if (token === '(' || token === '[') depth++;
    else if (token === ')' || token === ']') depth--;
    else if (unicodeSets && /^\\(q|p\{(RGI_|Basic_Emoji|Emoji_Keycap))/.test(token)) {
      refuse('a class of strings', token);
    }
    if (depth > MAX_DEPTH) {
      throw new RangeError(`the regular expression nests deeper than the limit of ${MAX_DEPTH}`);
    }
  }
}

/** Foreign spellings are tried second, so that whatever ECMAScript accepts keeps its meaning. */
function parsePattern(source: string, unicodeSets: boolean): AST.Pattern {
  const parse = (spelling: string): AST.Pattern => {
    checkShape(spelling, unicodeSets);
    const modes = { unicode: !unicodeSets, unicodeSets };
    return new RegExpParser().parsePattern(respellEscapes(spelling), 0, undefined, modes);
  };
  try {
    return parse(source);
  } catch (error) {
    if (!(error instanceof RegExpSyntaxError)) throw error;
    return parse(respellForeign(source));
  }
}

/**
 * Reads `source` as a RegExp with `flags` and the `u` flag would, except that only the code
 * points below `casedBelow` have case. O(length).
 */
export function parseExpression(
  source: string,
  flags: string,
  casedBelow: number = Number.POSITIVE_INFINITY,
  surroundings: Surroundings = {},
): Expression {
  const unknownFlag = /[^dgimsuv]/.exec(flags)?.[0];
  if (unknownFlag) refuse(unknownFlag === 'y' ? 'the sticky flag' : 'a flag', unknownFlag);
  const unicodeSets = flags.includes('v');
  try {
    const { alternatives } = parsePattern(source, unicodeSets);
    const withinLine = surroundings.withinLine === true;
    const reducer = new Reducer(unicodeSets ? 'v' : 'u', casedBelow, withinLine);
    const expression = reducer.reduceChoice(alternatives, {
      ignoreCase: flags.includes('i'),
      multiline: flags.includes('m'),
      dotAll: flags.includes('s'),
    });
    return surround(expression, surroundings, reducer.namesReturn);
  } catch (error) {
    if (!(error instanceof RegExpSyntaxError)) throw error;
    const reason = error.message.slice(error.message.lastIndexOf(': ') + 2).toLowerCase();
    throw new RangeError(`the regular expression ${describe(source)} is not valid: ${reason}`);
  }
}
