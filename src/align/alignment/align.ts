import { checkChoice, checkOptions } from '../../base/arguments.js';
import { type CodePoints, offsetOf, toCodePoints } from '../../text/code-points.js';
import { reversed, type Sequence, type Span, type Symbols } from '../../text/sequence.js';
import { checkCells, checkPair } from '../pair.js';
import { anyGapPath, checkAnyGapSize } from './any-gap.js';
import { globalPath, MAX_ALIGN_CELLS } from './global-path.js';
import type { Run } from './path.js';
import { ScoreRow } from './score-row.js';
import { Scoring, type ScoringOptions } from './scoring.js';

export const ALIGN_MODES = ['global', 'local', 'semi-global'] as const;

const ORIGINS = { global: 'corner', local: 'anywhere', 'semi-global': 'top' } as const;

export interface AlignOptions<Character = string> extends ScoringOptions<Character> {
  /**
   * `global`, the default, aligns all of both; `local` the best part of each; `semi-global` all of
   * `a` with the best part of `b`.
   */
  mode?: (typeof ALIGN_MODES)[number];
}

export interface Alignment {
  score: number;
  /** The aligned range of each sequence. */
  a: Span;
  b: Span;
  /** Runs of characters: `=` equal, `X` different, `I` only in `a`, `D` only in `b`. */
  cigar: string;
}

/** A sweep finds where a best alignment ends, and a sweep back from there where it starts. */
function findRanges(scoring: Scoring, mode: (typeof ALIGN_MODES)[number]): [Span, Span] {
  const { rows, columns } = scoring;
  const upTo = (end: number, length: number = end): Span => ({ start: end - length, end });
  const before = (symbols: Symbols, end: number): Symbols => reversed(symbols.subarray(0, end));
  if (mode === 'global') return [upTo(rows.length), upTo(columns.length)];
  const table = new ScoreRow(scoring);
  if (mode === 'semi-global') {
    table.sweep(rows, columns, 'top');
    const end = table.bestColumn(columns.length);
    table.sweep(reversed(rows), before(columns, end), 'corner');
    return [upTo(rows.length), upTo(end, table.bestColumn(end))];
  }
  const { row, column, score } = table.sweep(rows, columns, 'anywhere');
  const back = table.sweep(before(rows, row), before(columns, column), 'corner', undefined, score);
  return [upTo(row, back.row), upTo(column, back.column)];
}

function affinePath(
  scoring: Scoring,
  mode: (typeof ALIGN_MODES)[number],
): { rows: Span; columns: Span; path: Run[] } {
  const [rows, columns] = findRanges(scoring, mode);
  return { rows, columns, path: globalPath(scoring, rows, columns) };
}

/** Walks a path from its first cell, adding up its score and spelling its CIGAR. */
function describePath(
  runs: Run[],
  from: { row: number; column: number },
  scoring: Scoring,
  isEqual: (row: number, column: number) => boolean,
): { score: number; cigar: string } {
  let { row, column } = from;
  let score = 0;
  let cigar = '';
  for (const { step, length } of runs) {
    if (step !== 'pair') {
      score += scoring.gap(length);
      cigar += `${length}${step === 'down' ? 'I' : 'D'}`;
      if (step === 'down') row += length;
      else column += length;
      continue;
    }
    for (let left = length, alike = 1; left > 0; left--, alike++, row++, column++) {
      score += scoring.pair(row, column);
      if (left > 1 && isEqual(row, column) === isEqual(row + 1, column + 1)) continue;
      cigar += `${alike}${isEqual(row, column) ? '=' : 'X'}`;
      alike = 0;
    }
  }
  return { score, cigar };
}

function toOffsets(codePoints: CodePoints, { start, end }: Span): Span {
  return { start: offsetOf(codePoints, start), end: offsetOf(codePoints, end) };
}

/**
 * A best alignment of `a` with `b`, in O(m + n) space. A global one takes O(nd) time for a distance
 * d, and the other modes O(mn); the limit is 10^10 cells. A `gap` function takes O(mn(m + n)) time
 * and O(mn) space, and about 2,000 characters each at most.
 *
 * @example
 * align('kitten', 'sitting').cigar; // => '1X3=1X1=1D'
 * align('ACGTTTTA', 'ACGA', { gap: (length) => -1 - Math.log2(length) }).score; // => 1
 */
export function align(a: string, b: string, options?: AlignOptions<string>): Alignment;
export function align(a: Symbols, b: Symbols, options?: AlignOptions<number>): Alignment;
export function align(a: Sequence, b: Sequence, options?: AlignOptions<never>): Alignment {
  checkPair(a, b);
  const known = checkOptions(options, [
    'mode',
    'match',
    'mismatch',
    'score',
    'gapOpen',
    'gapExtend',
    'gap',
  ]);
  const mode = checkChoice('mode', known.mode ?? 'global', ALIGN_MODES);
  const [first, second] = [toCodePoints(a), toCodePoints(b)];
  const [m, n] = [first.symbols.length, second.symbols.length];
  if (known.gap) checkAnyGapSize(m, n);
  else if (mode !== 'global') checkCells(m, n, MAX_ALIGN_CELLS);
  const scoring = new Scoring(first.symbols, second.symbols, known, typeof a === 'string');
  const { rows, columns, path } = known.gap
    ? anyGapPath(scoring, ORIGINS[mode])
    : affinePath(scoring, mode);
  const { score, cigar } = describePath(
    path,
    { row: rows.start, column: columns.start },
    scoring,
    (row, column) => first.symbols[row] === second.symbols[column],
  );
  return { score, a: toOffsets(first, rows), b: toOffsets(second, columns), cigar };
}
