import { type Dc3Step, type SuffixArrayStep, suffixArray } from 'suffixkit';
import type { Figure, Frame, Lesson, Table, Tone } from '../lesson.js';
import { cellsOf, codePoints, numberRow, record, suffixTable, textStrip, within } from './parts.js';

type Naming = Extract<Dc3Step, { type: 'triples-named' }>;

/** What is known of one level of the recursion. */
interface Level {
  depth: number;
  text: string[];
  naming?: Naming;
  sample?: number[];
  rest?: number[];
}

const PADDING = '·';

function sampleTone(position: number): Tone | undefined {
  return position % 3 === 0 ? undefined : 'known';
}

function levelStrip({ depth, text }: Level): Figure {
  if (depth === 0) return textStrip(text, sampleTone);
  const cells = cellsOf(text, sampleTone);
  return {
    type: 'strip',
    title: `Reduced text, level ${depth}`,
    columns: text.length,
    rows: [numberRow('position', text.length), { label: 'names', style: 'boxed', cells }],
  };
}

function triplesTable({ text }: Level, { sample, reduced }: Naming): Table {
  const rows = sample.map((start, slot) => ({
    values: [start, reduced[slot]],
    symbols: cellsOf([0, 1, 2].map((ahead) => text[start + ahead] ?? PADDING)),
    startsGroup: start === 2,
  }));
  return { type: 'table', title: 'Triples', headings: ['start', 'name', 'triple'], rows };
}

function orderTable(level: Level, title: string, order: number[], isKeyed?: boolean): Table {
  const table = suffixTable(level.text, order, isKeyed ? ['key'] : [], (_, start) => {
    const next = level.sample?.indexOf(start + 1) ?? -1;
    return {
      // Only the suffixes of the text itself are linked to it.
      position: level.depth === 0 ? start : undefined,
      values: isKeyed ? [`${level.text[start]}, ${next < 0 ? '–' : next}`] : [],
      toneOf: within(0, 1, sampleTone(start) ?? 'plain'),
    };
  });
  return { ...table, title };
}

function sentenceOf(step: Dc3Step, { depth, naming }: Level): string {
  const repeats = naming !== undefined && new Set(naming.reduced).size < naming.reduced.length;
  if (step.type === 'triples-named') {
    const outcome = repeats
      ? `some names repeat, so recurse on the reduced text ${step.reduced.join(' ')}`
      : 'no name repeats, so there is no need to recurse';
    return `Radix sort the triples at the positions 1 and 2 mod 3 and name each by its rank: ${outcome}.`;
  }
  if (step.type === 'sample-sorted') {
    const source = repeats ? 'The suffix array of the reduced text gives' : 'The names alone give';
    return `${source} the order of the sample, the suffixes at the positions 1 and 2 mod 3.`;
  }
  if (step.type === 'rest-sorted') {
    return 'A suffix at 0 mod 3 is one symbol and then a sample suffix whose rank is known, so one pass by that key sorts the rest.';
  }
  if (!naming) return 'A text of one symbol is sorted as it stands.';
  const result = depth === 0 ? 'the suffix array' : `the order that level ${depth - 1} waits for`;
  return `Merge the two lists, with at most two symbols and one rank to compare each time, which gives ${result}.`;
}

function tablesOf(step: Dc3Step, level: Level): Table[] {
  const { naming, sample, rest } = level;
  const sorted = sample ? [orderTable(level, 'The sample, sorted', sample)] : [];
  if (rest) sorted.push(orderTable(level, 'The rest, sorted', rest, true));
  if (step.type === 'merged') {
    return [
      ...sorted,
      orderTable(level, level.depth === 0 ? 'Suffix array' : 'Merged', step.order),
    ];
  }
  return naming && !rest ? [triplesTable(level, naming), ...sorted] : sorted;
}

function dc3Frames(text: string[]): Frame[] {
  const [steps] = record<SuffixArrayStep>((onStep) =>
    suffixArray(codePoints(text), { algorithm: 'dc3', onStep }),
  );
  const levels: Level[] = [{ depth: 0, text }];
  return (steps as Dc3Step[]).map((step) => {
    const level = { ...levels[step.level] };
    if (step.type === 'triples-named') {
      level.naming = step;
      levels[step.level + 1] = { depth: step.level + 1, text: step.reduced.map(String) };
    }
    if (step.type === 'sample-sorted') level.sample = step.order;
    if (step.type === 'rest-sorted') level.rest = step.order;
    levels[step.level] = level;
    const strips = levels.slice(0, step.level + 1).map(levelStrip);
    return {
      sentence: sentenceOf(step, level),
      figures: () => [...strips, ...tablesOf(step, level)],
    };
  });
}

export const DC3_LESSON: Lesson = {
  id: 'dc3',
  name: 'DC3',
  summary: 'Sorts two thirds of the suffixes by recursion, and the rest with their help.',
  cost: 'O(n)',
  text: 'yabbadabbado',
  frames: dc3Frames,
};
