import { checkChoice, checkOptions } from '../base/arguments.js';
import { type CodePoints, offsetOf, toCodePoints } from '../text/code-points.js';
import { reversed, type Sequence, type Span, type Symbols } from '../text/sequence.js';
import { Hirschberg, type Run } from './hirschberg.js';
import { checkCells, checkPair } from './pair.js';
import { ScoreRow } from './score-row.js';
import { Scoring, type ScoringOptions } from './scoring.js';

export const ALIGN_MODES = ['global', 'local', 'semi-global'] as const;

/** Two sequences of 100,000 characters, which take a few minutes. */
const MAX_ALIGN_CELLS = 1e10;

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
      const partner = scoring.columns.subarray(column, column + 1);
      score += scoring.against(scoring.rows[row], partner)[partner[0]];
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
 * A best alignment of `a` with `b`, with affine gaps. O(mn) time and O(m + n) space.
 * The product of the lengths may be up to 10^10.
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
  ]);
  const mode = checkChoice('mode', known.mode ?? 'global', ALIGN_MODES);
  const [first, second] = [toCodePoints(a), toCodePoints(b)];
  checkCells(first.symbols.length, second.symbols.length, MAX_ALIGN_CELLS);
  const scoring = new Scoring(first.symbols, second.symbols, known, typeof a === 'string');
  const [rows, columns] = findRanges(scoring, mode);
  const { score, cigar } = describePath(
    new Hirschberg(scoring).trace(rows, columns),
    { row: rows.start, column: columns.start },
    scoring,
    (row, column) => first.symbols[row] === second.symbols[column],
  );
  return { score, a: toOffsets(first, rows), b: toOffsets(second, columns), cigar };
}
