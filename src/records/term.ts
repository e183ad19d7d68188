// One word of a query, and how to find it with errors: seed and extend. A term with k errors is cut
// into k + 1 fragments, of which one must occur intact (Wu and Manber, 1992), unless a swap spans a
// cut. Those cases get seeds of their own. Each occurrence of a seed is then extended both ways.
import { isHighSurrogate, isLowSurrogate } from '../text/code-points.js';
import { foldText } from '../text/folding.js';
import type { Span } from '../text/sequence.js';
import { SEPARATOR_UNIT } from './partition.js';

const WORD_CHARACTER = /[\p{L}\p{M}\p{N}]/u;
const [LEFT, RIGHT] = [-1, 1];

/** What lies beyond one end of a match. A lower one is better. */
export const Edge = { value: 0, word: 1, none: 2 } as const;

/** A part of a term that is looked up exactly. */
export interface Seed {
  text: string;
  /** The swaps that were made in `text`. */
  errors: number;
  /** The term's code points on each side of it, nearest first. */
  before: number[];
  after: number[];
}

export interface Term {
  maxErrors: number;
  /** Every match holds one of them. */
  seeds: Seed[];
}

export interface Query {
  /** The whole query, folded, with single spaces. */
  text: string;
  /** Longest first, since long terms tend to be rare. */
  terms: Term[];
}

export interface Match extends Span {
  errors: number;
}

function toTerm(word: string, typos: boolean): Term {
  const characters = [...word];
  const maxErrors = !typos || characters.length < 4 ? 0 : characters.length < 8 ? 1 : 2;
  const codePoints = characters.map((character) => character.codePointAt(0) as number);
  const cut = (fragment: number): number =>
    Math.round((fragment * characters.length) / (maxErrors + 1));
  const seeds: Seed[] = [];
  // Each run of fragments, with a swap across every cut inside it.
  for (let first = 0; first <= maxErrors; first++) {
    const swapped = [...characters];
    for (let last = first; last <= maxErrors; last++) {
      const at = cut(last);
      if (last > first) [swapped[at - 1], swapped[at]] = [swapped[at], swapped[at - 1]];
      seeds.push({
        text: swapped.slice(cut(first), cut(last + 1)).join(''),
        errors: last - first,
        before: codePoints.slice(0, cut(first)).reverse(),
        after: codePoints.slice(cut(last + 1)),
      });
    }
  }
  return { maxErrors, seeds };
}

export function parseQuery(query: string, typos: boolean): Query {
  const words = foldText(query).match(/\S+/g) ?? [];
  const distinct = [...new Set(words)].sort((a, b) => b.length - a.length);
  return { text: words.join(' '), terms: distinct.map((word) => toTerm(word, typos)) };
}

function splitsPair(text: string, position: number): boolean {
  return (
    isLowSurrogate(text.charCodeAt(position)) && isHighSurrogate(text.charCodeAt(position - 1))
  );
}

/** The code point that is met on leaving `position` in a direction. */
function codePointFrom(text: string, position: number, direction: number): number {
  const at = direction === RIGHT ? position : position - 1;
  const unit = text.charCodeAt(at);
  if (unit < 0xd800) return unit;
  return text.codePointAt(direction === LEFT && splitsPair(text, at) ? at - 1 : at) as number;
}

function step(position: number, codePoint: number, direction: number): number {
  return position + (codePoint > 0xffff ? 2 * direction : direction);
}

/** By UTF-16 unit: the `Edge` that it makes, plus 1, or 0 where it has not been asked yet. */
let edges: Uint8Array | undefined;

function edgeOf(codePoint: number): number {
  if (codePoint === SEPARATOR_UNIT) return Edge.value;
  edges ??= new Uint8Array(0x10000);
  if (codePoint <= 0xffff && edges[codePoint] > 0) return edges[codePoint] - 1;
  const edge = WORD_CHARACTER.test(String.fromCodePoint(codePoint)) ? Edge.none : Edge.word;
  if (codePoint <= 0xffff) edges[codePoint] = edge + 1;
  return edge;
}

export function edgeBefore(text: string, start: number): number {
  return edgeOf(codePointFrom(text, start, LEFT));
}

export function edgeAfter(text: string, end: number): number {
  return edgeOf(codePointFrom(text, end, RIGHT));
}

// An extension is one integer, so that the best is the least: its errors, then its `Edge`, then
// the units of text that it covers.
const PER_EDGE = 1 << 26;
const PER_ERROR = 4 * PER_EDGE;
const FAILED = 3 * PER_ERROR;

/**
 * The best way to match `rest`, from `index` on, with the text beyond `origin`, or `FAILED`. Equal
 * characters are always paired, and a mismatch tries each kind of error: O(m 4^budget) time.
 */
function extend(
  text: string,
  origin: number,
  direction: number,
  rest: number[],
  index: number,
  budget: number,
): number {
  let position = origin;
  let next = index;
  let found = codePointFrom(text, position, direction);
  for (; next < rest.length && rest[next] === found; next++) {
    position = step(position, found, direction);
    found = codePointFrom(text, position, direction);
  }
  const covered = (position - origin) * direction;
  if (next === rest.length) return edgeOf(found) * PER_EDGE + covered;
  if (budget === 0) return FAILED;

  let best = extend(text, position, direction, rest, next + 1, budget - 1);
  if (found !== SEPARATOR_UNIT) {
    const past = step(position, found, direction);
    const inserted = extend(text, past, direction, rest, next, budget - 1);
    const replaced = extend(text, past, direction, rest, next + 1, budget - 1);
    best = Math.min(best, Math.min(inserted, replaced) + (past - position) * direction);
    const canSwap = next + 1 < rest.length && rest[next + 1] === found;
    if (canSwap && rest[next] === codePointFrom(text, past, direction)) {
      const pastBoth = step(past, rest[next], direction);
      const swapped = extend(text, pastBoth, direction, rest, next + 2, budget - 1);
      best = Math.min(best, swapped + (pastBoth - position) * direction);
    }
  }
  return Math.min(best + PER_ERROR + covered, FAILED);
}

/**
 * Whether the occurrence of `seed` at `start` extends to the whole term. If so, it writes `match`.
 * `text` has a separator at each end.
 */
export function matchAt(
  text: string,
  start: number,
  { maxErrors }: Term,
  seed: Seed,
  match: Match,
): boolean {
  const end = start + seed.text.length;
  if (splitsPair(text, start) || splitsPair(text, end)) return false;
  let errors = seed.errors;
  let left = 0;
  let right = 0;
  if (maxErrors > 0) {
    right = extend(text, end, RIGHT, seed.after, 0, maxErrors - errors);
    errors += Math.floor(right / PER_ERROR);
    if (errors > maxErrors) return false;
    left = extend(text, start, LEFT, seed.before, 0, maxErrors - errors);
    errors += Math.floor(left / PER_ERROR);
    if (errors > maxErrors) return false;
  }
  match.start = start - (left % PER_EDGE);
  match.end = end + (right % PER_EDGE);
  match.errors = errors;
  return true;
}

/** Calls `visit` with each position in `[start, end)` where `pattern` occurs. */
export function scan(
  text: string,
  start: number,
  end: number,
  pattern: string,
  visit: (position: number) => void,
): void {
  const part = text.slice(start, end);
  for (let at = part.indexOf(pattern); at >= 0; at = part.indexOf(pattern, at + 1)) {
    visit(start + at);
  }
}
