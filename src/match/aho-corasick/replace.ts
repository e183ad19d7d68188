import {
  joinSymbols,
  type Sequence,
  type Symbols,
  type SymbolWidth,
  widthOf,
} from '../../text/sequence.js';
import { checkText, typeOfPattern } from '../matcher.js';
import type { PatternMatch } from './keyword-scanners.js';

/** What takes a match's place: one sequence for all, one for each pattern, or a function. */
export type Replacement<T extends Sequence> =
  T | readonly T[] | ((matched: T, match: PatternMatch) => T);

type Replacer = (match: PatternMatch) => Sequence;

export function checkReplacement(
  replacement: unknown,
  text: Sequence,
  patternCount: number,
): Replacer {
  const check = (name: string, value: unknown): Sequence =>
    checkText(name, value, typeOfPattern(text), 'the text');
  if (typeof replacement === 'function') {
    return (match) =>
      check('the replacement', replacement(text.slice(match.start, match.end), { ...match }));
  }
  if (!Array.isArray(replacement)) {
    const only = check('replacement', replacement);
    return () => only;
  }
  if (replacement.length !== patternCount) {
    throw new RangeError(
      `replacement must have one entry for each of the ${patternCount} patterns, not ${replacement.length}`,
    );
  }
  return ({ pattern }) => check(`replacement[${pattern}]`, replacement[pattern]);
}

function concatenate(parts: Symbols[]): Symbols {
  const width = parts.reduce<number>(
    (widest, part) => Math.max(widest, widthOf(part)),
    1,
  ) as SymbolWidth;
  return joinSymbols(width, parts);
}

/** The matches are in order and apart. An array comes back as wide as its widest part. */
export function replaceMatches(
  text: Sequence,
  matches: PatternMatch[],
  replacer: Replacer,
): Sequence {
  const cut = (start: number, end: number): Sequence =>
    typeof text === 'string' ? text.slice(start, end) : text.subarray(start, end);
  const parts: Sequence[] = [];
  let done = 0;
  for (const match of matches) {
    parts.push(cut(done, match.start), replacer(match));
    done = match.end;
  }
  parts.push(cut(done, text.length));
  return typeof text === 'string' ? parts.join('') : concatenate(parts as Symbols[]);
}
