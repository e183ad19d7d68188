import { counted } from '../../format.js';
import { editTable, neighbour, type TableStep } from '../algorithms/edit-table.js';
import type { Figure, Frame, Lesson, Strip, Tone } from '../lesson.js';
import { cellsOf, quoted, record } from './parts.js';

const GAP = '–';

/** The text runs along the top, and the second text down the side. */
interface Pair {
  top: string[];
  side: string[];
  table: number[][];
}

/** Shows the cells up to `current` if it is being filled, only the edges without it, or else all. */
function tableStrip(
  { top, side, table }: Pair,
  current?: TableStep,
  path: TableStep[] = [],
): Strip {
  const { row = 0, column = 0, type = 'fill' } = current ?? {};
  const source = current && neighbour(row, column, current.move);
  const isKnown = (i: number, j: number): boolean =>
    type === 'trace' || i === 0 || j === 0 || i < row || (i === row && j <= column);
  const toneOf = (i: number, j: number): Tone | undefined => {
    if (!current) return isKnown(i, j) ? 'known' : undefined;
    if (i === row && j === column) return 'fresh';
    if (i === source?.[0] && j === source[1]) return 'active';
    if (type === 'trace')
      return path.some((on) => on.row === i && on.column === j) ? 'same' : undefined;
    return i <= row && i >= row - 1 && j <= column && j >= column - 1 ? 'known' : undefined;
  };
  const symbolTone = (isHere: boolean): Tone | undefined => {
    if (!isHere || type === 'trace') return undefined;
    return side[row - 1] === top[column - 1] ? 'same' : 'different';
  };
  const rows: Strip['rows'] = [
    {
      label: '',
      style: 'text',
      offset: 1,
      cells: cellsOf(top, (j) => symbolTone(j + 1 === column)),
    },
    ...table.map((values, i) => ({
      label: '',
      symbol: i > 0 ? { text: side[i - 1], tone: symbolTone(i === row) } : undefined,
      style: 'grid' as const,
      cells: cellsOf(
        values.map((value, j) => (isKnown(i, j) ? value : '')),
        (j) => toneOf(i, j),
      ),
    })),
  ];
  return { type: 'strip', title: 'Edit distances', columns: top.length + 1, rows };
}

/** The columns that `path` has found, at the end of a row of `length`. */
function alignmentStrip({ top, side }: Pair, path: TableStep[], length: number): Strip {
  const steps = [...path].reverse();
  const upper = steps.map(({ move, column }) => (move === 'up' ? GAP : top[column - 1]));
  const lower = steps.map(({ move, row }) => (move === 'left' ? GAP : side[row - 1]));
  const toneOf = (at: number): Tone =>
    steps[at].move === 'diagonal' && upper[at] === lower[at] ? 'same' : 'different';
  const offset = length - path.length;
  const rows: Strip['rows'] = [
    { label: 'text', style: 'boxed', offset, cells: cellsOf(upper, toneOf) },
    { label: 'second', style: 'boxed', offset, cells: cellsOf(lower, toneOf) },
  ];
  return { type: 'strip', title: 'Alignment', columns: length, rows };
}

function ofFill({ top, side }: Pair, { row, column, offers, move }: TableStep): string {
  const [upper, lower] = [top[column - 1], side[row - 1]];
  const pairing =
    upper === lower ? 'match, so the diagonal offers its own' : 'differ, so the diagonal offers';
  return `${quoted(upper)} and ${quoted(lower)} ${pairing} ${offers.diagonal}; a gap makes it ${offers.up} from above or ${offers.left} from the left, and the least is ${offers[move]}.`;
}

function ofTrace({ top, side }: Pair, { row, column, offers, move }: TableStep): string {
  const [upper, lower] = [top[column - 1], side[row - 1]];
  const opening = `This ${offers[move]} came from`;
  if (move === 'up') return `${opening} above, so ${quoted(lower)} is inserted.`;
  if (move === 'left') return `${opening} the left, so ${quoted(upper)} is deleted.`;
  return `${opening} the diagonal, so ${quoted(upper)} ${upper === lower ? 'stays' : `becomes ${quoted(lower)}`}.`;
}

function alignmentFrames(top: string[], second: string): Frame[] {
  const side = [...second];
  const [steps, table] = record<TableStep, number[][]>((onStep) => editTable(side, top, onStep));
  const pair = { top, side, table };
  const fills = steps.filter(({ type }) => type === 'fill');
  const path = steps.slice(fills.length);
  const traced = (count: number) => (): Figure[] => [
    tableStrip(pair, path[count - 1], path.slice(0, count)),
    alignmentStrip(pair, path.slice(0, count), path.length),
  ];
  const distance = table[side.length][top.length];
  return [
    {
      line: 'edges',
      sentence:
        'Against an empty text every symbol is one edit, so the first row and column count up from 0.',
      figures: () => [tableStrip(pair)],
    },
    ...fills.map((step) => ({
      line: step.move,
      sentence: ofFill(pair, step),
      figures: (): Figure[] => [tableStrip(pair, step)],
    })),
    ...path.map((step, done) => ({
      line: 'trace',
      sentence: ofTrace(pair, step),
      figures: traced(done + 1),
    })),
    {
      sentence: `The edit distance is ${distance}, and this alignment turns ${quoted(top)} into ${quoted(side)} with ${counted(distance, 'edit')}.`,
      figures: traced(path.length),
    },
  ];
}

export const ALIGNMENT_LESSON: Lesson = {
  id: 'alignment',
  name: 'Alignment table',
  summary: 'Finds the fewest edits that turn one text into another.',
  cost: 'O(mn)',
  idea: 'A cell holds the edit distance between the starts of the two texts, up to its column and its row. An alignment of those ends with a pair of symbols, or with one symbol against a gap, so three neighbours decide each cell. The last cell is the answer, and the choices that led there spell the alignment.',
  code: {
    edges: 'D[i][0] ← i, and D[0][j] ← j',
    loop: 'for each row i and column j, D[i][j] ← the least of',
    diagonal: '  D[i − 1][j − 1], plus 1 if the symbols differ',
    up: '  D[i − 1][j] + 1, an insertion',
    left: '  D[i][j − 1] + 1, a deletion',
    trace: 'from the last cell, follow the choices back',
  },
  hint: 'Green is the cell in hand, and the outlined blue one is where its value comes from.',
  text: 'kitten',
  pattern: { setting: 'second', label: 'Second text', noun: 'second text', value: 'sitting' },
  frames: alignmentFrames,
};
