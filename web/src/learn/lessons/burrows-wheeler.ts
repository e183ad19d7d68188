import { type Span, suffixArray } from 'suffixkit';
import { counted } from '../../format.js';
import {
  type BackwardStep,
  backwardSearch,
  burrowsWheeler,
} from '../algorithms/backward-search.js';
import type { Figure, Frame, Lesson, Strip, Table, Tone } from '../lesson.js';
import {
  cellsOf,
  endMark,
  listed,
  numbered,
  quoted,
  record,
  suffixTable,
  type ToneOf,
  textStrip,
  within,
} from './parts.js';

/** What one frame shows. */
interface View {
  /** How many symbols of the transform are known. */
  filled: number;
  rows?: Span;
  /** How many symbols at the end of the pattern those rows start with. */
  matched?: number;
  /** The symbol that is looked for in their last column, and the one whose count is used. */
  sought?: string;
  used?: string;
  /** The row whose last symbol has just been taken. */
  taken?: number;
}

function range({ start, end }: Span): string {
  return `[${start}, ${end})`;
}

function rotationTable(text: string[], suffixes: number[], last: string[], view: View): Table {
  const { rows = { start: 0, end: 0 }, matched = 0, sought, taken } = view;
  const table = suffixTable(text, suffixes, ['last'], (rank, position) => {
    const isInside = rank >= rows.start && rank < rows.end;
    const toneOf = (index: number): Tone | undefined => {
      if (index === text.length - 1 && (rank === taken || (isInside && last[rank] === sought))) {
        return 'same';
      }
      return isInside && index < matched ? 'known' : undefined;
    };
    return {
      values: [rank < view.filled ? last[rank] : ''],
      symbols: cellsOf([...text.slice(position), ...text.slice(0, position)], toneOf),
      tone: isInside || rank === taken ? 'active' : view.rows && 'faint',
    };
  });
  return { ...table, title: 'Sorted rotations', headings: ['rank', 'start', 'last', 'rotation'] };
}

function countStrip(firsts: string[], used: string | undefined): Strip {
  const symbols = [...new Set(firsts)];
  const toneOf: ToneOf = (column) => (symbols[column] === used ? 'active' : undefined);
  const less = symbols.map((symbol) => firsts.indexOf(symbol));
  const rows: Strip['rows'] = [
    { label: 'symbol', style: 'boxed', cells: cellsOf(symbols) },
    { label: 'less', style: 'boxed', cells: cellsOf(less, toneOf) },
  ];
  return { type: 'strip', title: 'Lesser symbols in the text', columns: symbols.length, rows };
}

function tellSearch(step: BackwardStep, pattern: string[]): [string, string] {
  const { index, from, to, less } = step;
  const [symbol, word] = [quoted(pattern[index]), quoted(pattern.slice(index))];
  const [above, inside] = [to.start - less, to.end - to.start];
  return [
    `Next from the right is ${symbol}, which the last column holds ${counted(inside, 'time')} in the rows ${range(from)} and ${counted(above, 'time')} above them.`,
    inside === 0
      ? `None of those rows has ${symbol} before it, so no row starts with ${word}.`
      : `The rows that start with ${symbol} begin at ${less}, in the same order, so pass over ${above} and take ${inside}: the rows ${range(to)} start with ${word}.`,
  ];
}

function transformFrames(characters: string[], typed: string): Frame[] {
  const text = [...characters, endMark([...characters, ...typed])];
  const pattern = [...typed];
  const [symbols, sought] = numbered(characters, pattern);
  const suffixes = [...suffixArray(Uint32Array.from(symbols))];
  const transform = burrowsWheeler(symbols, suffixes);
  const last = transform.map((symbol) => text[symbols.indexOf(symbol)]);
  const [steps, found] = record<BackwardStep, Span>((onStep) =>
    backwardSearch(transform, sought, onStep),
  );

  const frame = (line: string, sentence: string, view: View): Frame => ({
    line,
    sentence,
    figures: (): Figure[] => {
      const known = pattern.length - (view.matched ?? 0);
      const inPattern: ToneOf = (index) =>
        index >= known ? 'known' : view.sought && index === known - 1 ? 'same' : undefined;
      const shown = last.map((symbol, rank) => (rank < view.filled ? symbol : ''));
      const taken = view.taken ?? -1;
      const strip = textStrip(text, undefined, [
        {
          label: 'last',
          style: 'boxed',
          cells: cellsOf(shown, within(taken, taken + 1, 'fresh')),
        },
        { label: 'pattern', style: 'boxed', cells: cellsOf(pattern, inPattern) },
      ]);
      const firsts = suffixes.map((position) => text[position]);
      const counts = view.rows ? [countStrip(firsts, view.used)] : [];
      return [strip, rotationTable(text, suffixes, last, view), ...counts];
    },
  });

  const filled = text.length;
  const starts = suffixes.slice(found.start, found.end).sort((a, b) => a - b);
  const mark = quoted(text[characters.length]);
  return [
    frame(
      'sort',
      `Add a least end mark ${mark} and sort the rotations, which then stand as the suffixes do.`,
      { filled: 0 },
    ),
    ...last.map((symbol, taken) =>
      frame(
        'take',
        `Row ${taken} starts at position ${suffixes[taken]}, so it ends with the symbol before that, ${quoted(symbol)}.`,
        { filled: taken + 1, taken },
      ),
    ),
    frame(
      'start',
      `The transform is ${quoted(last)}, and the search needs only that and its counts: start with all the rows.`,
      {
        filled,
        rows: { start: 0, end: filled },
      },
    ),
    ...steps.flatMap((step) => {
      const [counting, mapping] = tellSearch(step, pattern);
      const [symbol, matched] = [pattern[step.index], pattern.length - step.index];
      return [
        frame('count', counting, { filled, rows: step.from, matched: matched - 1, sought: symbol }),
        frame('map', mapping, { filled, rows: step.to, matched, used: symbol }),
      ];
    }),
    frame(
      'answer',
      starts.length === 0
        ? 'No rows are left, so the pattern does not occur.'
        : `That leaves ${counted(starts.length, 'row')}, and the suffix array tells that the pattern occurs at ${listed(starts)}.`,
      { filled, rows: found, matched: starts.length === 0 ? 0 : pattern.length },
    ),
  ];
}

export const BURROWS_WHEELER_LESSON: Lesson = {
  id: 'bwt',
  name: 'Burrows-Wheeler',
  summary: 'Transforms the text, and searches the transform backwards.',
  cost: 'O(n), then O(m) a search',
  idea: 'The transform lists the symbol before each suffix, in sorted order. The copies of one symbol come in the same order in this last column as in the first. So counting them takes the rows that start with some word to the rows that start with one more symbol before it. Backward search does that for each symbol of the pattern, and never reads the text.',
  code: {
    sort: 'sort the rotations of the text',
    take: 'last[r] ← the last symbol of row r',
    start: 'start, end ← 0, the number of rows',
    loop: 'for each symbol c of the pattern, from the right:',
    count: '  i, j ← copies of c in last above start, above end',
    map: '  start, end ← less[c] + i, less[c] + j',
    answer: 'the matches are the rows [start, end)',
  },
  hint: 'The blue rows start with the part of the pattern read so far. Green is the symbol to put before it.',
  text: 'abracadabra',
  pattern: { setting: 'pattern', label: 'Pattern', value: 'abra' },
  frames: transformFrames,
};
