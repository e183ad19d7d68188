import { type Dc3Step, type SuffixArrayStep, suffixArray } from 'suffixkit';
import { counted } from '../../format.js';
import { type MergeStep, mergeSuffixes } from '../algorithms/dc3-merge.js';
import type { Figure, Frame, Lesson, Strip, Table, Tone } from '../lesson.js';
import {
  cellsOf,
  codePoints,
  comparison,
  numberRow,
  quoted,
  record,
  suffixTable,
  textStrip,
  within,
} from './parts.js';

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
const LINES = {
  'triples-named': 'name',
  'sample-sorted': 'sample',
  'rest-sorted': 'rest',
  merged: 'finish',
};

function sampleTone(position: number): Tone | undefined {
  return position % 3 === 0 ? undefined : 'known';
}

function levelStrip({ depth, text }: Level): Strip {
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
  return `One list has run out, so the rest of the other follows, which gives ${result}.`;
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

function ofComparison(
  { text }: Level,
  { sampled, other, equal, ranks, merged }: MergeStep,
): string {
  const shared = equal === 0 ? '' : `share ${counted(equal, 'symbol')} and then `;
  const [first, second] = [sampled, other].map((start, side) => {
    if (start + equal >= text.length) return 'nothing';
    return ranks ? `sample rank ${ranks[side]}` : quoted(text[start + equal]);
  });
  return `Suffixes ${sampled} and ${other} ${shared}${equal === 0 ? 'start' : 'go on'} with ${first} and ${second}, so suffix ${merged.at(-1)} comes next.`;
}

/** The frames of a merge, and the order that it gives. */
function mergeFrames(level: Required<Level>, strips: Strip[]): [Frame[], number[]] {
  const { naming, sample, rest } = level;
  const [steps, order] = record<MergeStep, number[]>((onStep) =>
    mergeSuffixes(naming.text, sample, rest, onStep),
  );
  const frames = steps.map((step): Frame => {
    const { sampled, other, equal, ranks, merged } = step;
    const toneOf = ranks ? within(0, equal, 'same') : comparison(0, equal);
    const listOf = (title: string, starts: number[]): Table => {
      const table = orderTable(level, title, starts);
      const rows = table.rows.map((row, rank): Table['rows'][number] => {
        const start = starts[rank];
        if (start === sampled || start === other) {
          return { ...row, tone: 'active', symbols: cellsOf(level.text.slice(start), toneOf) };
        }
        const isConsulted = ranks && [sampled, other].includes(start - equal);
        return {
          ...row,
          tone: isConsulted ? 'known' : merged.includes(start) ? 'faint' : undefined,
        };
      });
      return { ...table, rows };
    };
    const figures = (): Figure[] => {
      const strip = strips[level.depth];
      const slots = level.text.map((_, rank) => merged[rank] ?? '');
      const cells = cellsOf(slots, within(merged.length - 1, merged.length, 'fresh'));
      return [
        ...strips.slice(0, -1),
        { ...strip, rows: [...strip.rows, { label: 'merged', style: 'boxed', cells }] },
        listOf('The sample, sorted', sample),
        listOf('The rest, sorted', rest),
      ];
    };
    return { line: ranks ? 'ranks' : 'symbols', sentence: ofComparison(level, step), figures };
  });
  return [frames, order];
}

function dc3Frames(text: string[]): Frame[] {
  const [steps] = record<SuffixArrayStep>((onStep) =>
    suffixArray(codePoints(text), { algorithm: 'dc3', onStep }),
  );
  const levels: Level[] = [{ depth: 0, text }];
  return (steps as Dc3Step[]).flatMap((step) => {
    const level = { ...levels[step.level] };
    if (step.type === 'triples-named') {
      level.naming = step;
      levels[step.level + 1] = { depth: step.level + 1, text: step.reduced.map(String) };
    }
    if (step.type === 'sample-sorted') level.sample = step.order;
    if (step.type === 'rest-sorted') level.rest = step.order;
    levels[step.level] = level;
    const strips = levels.slice(0, step.level + 1).map(levelStrip);
    const frameOf = (shown: Dc3Step): Frame => ({
      line: LINES[shown.type],
      sentence: sentenceOf(shown, level),
      figures: () => [...strips, ...tablesOf(shown, level)],
    });
    if (step.type !== 'merged' || !level.naming) return frameOf(step);
    const [merging, order] = mergeFrames(level as Required<Level>, strips);
    return [...merging, frameOf({ ...step, order })];
  });
}

export const DC3_LESSON: Lesson = {
  id: 'dc3',
  name: 'DC3',
  summary: 'Sorts two thirds of the suffixes by recursion, and the rest with their help.',
  cost: 'O(n)',
  idea: 'The sample is the suffixes at positions 1 and 2 mod 3. Naming their first three symbols makes a text two thirds as long, whose suffixes sort as they do. Any other suffix is one symbol before the sample. And any two suffixes both reach the sample within two symbols, so each comparison of the merge takes constant time.',
  code: {
    name: 'name the triples at 1 and 2 mod 3 by their order',
    sample: 'sort that sample by the names, by recursion if any repeat',
    rest: 'sort the rest by a symbol and the next sample rank',
    loop: 'merge the two lists, taking the lesser head:',
    symbols: '  compare up to two symbols, until both are in the sample',
    ranks: '  if those are equal, compare the sample ranks',
    finish: 'add what is left of either list',
  },
  text: 'yabbadabbado',
  frames: dc3Frames,
};
