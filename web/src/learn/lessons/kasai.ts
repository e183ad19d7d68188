import { type LcpStep, lcpArray, suffixArray } from 'suffixkit';
import { counted } from '../../format.js';
import type { Figure, Frame, Lesson } from '../lesson.js';
import { codePoints, comparison, record, suffixTable, textStrip } from './parts.js';

function sentenceOf({ position, rank, previous, carried, length }: LcpStep): string {
  if (previous === undefined) {
    return `Suffix ${position} is the least, with nothing before it to compare, so lcp[0] = 0.`;
  }
  const found =
    carried === 0
      ? `they share ${counted(length, 'symbol')}`
      : `${counted(carried, 'symbol is', 'symbols are')} carried over unread, and comparing adds ${length - carried}`;
  return `Set suffix ${position} against suffix ${previous}, one rank before: ${found}, so lcp[${rank}] = ${length}.`;
}

function kasaiFrames(text: string[]): Frame[] {
  const suffixes = suffixArray(codePoints(text));
  const [steps, lcp] = record<LcpStep, Int32Array>((onStep) =>
    lcpArray(codePoints(text), suffixes, { onStep }),
  );
  const figures = (filled: number, step?: LcpStep): Figure[] => {
    const toneOf = step?.previous === undefined ? undefined : comparison(step.carried, step.length);
    return [
      textStrip(text, (index) =>
        step && index >= step.position ? toneOf?.(index - step.position) : undefined,
      ),
      suffixTable(text, suffixes, ['lcp'], (rank, position) => ({
        values: [position < filled ? lcp[rank] : ''],
        tone: position === step?.position ? 'active' : undefined,
        toneOf: position === step?.position || position === step?.previous ? toneOf : undefined,
      })),
    ];
  };
  return [
    {
      line: 'loop',
      sentence:
        'Take the suffixes in text order, since each then shares all but one of the symbols that the last one shared.',
      figures: () => figures(0),
    },
    ...steps.map((step) => ({
      line: step.previous === undefined ? 'least' : step.carried > 0 ? 'carry' : 'compare',
      sentence: sentenceOf(step),
      figures: (): Figure[] => figures(step.position + 1, step),
    })),
    {
      sentence: `The LCP array is complete, and its greatest value, ${Math.max(...lcp)}, is the length of the longest repeat.`,
      figures: () => figures(text.length),
    },
  ];
}

export const KASAI_LESSON: Lesson = {
  id: 'kasai',
  name: 'Kasai’s LCP',
  summary: 'Finds how much each suffix shares with the one before it in the array.',
  cost: 'O(n)',
  idea: 'Suppose a suffix shares h symbols with the one before it in the array. Drop the first symbol of both, and they are still in order and share h − 1. So the next suffix of the text shares at least that many with its own neighbour, and those need no comparing. As h falls by only one each time, it can rise only 2n times in all.',
  code: {
    loop: 'h ← 0; for each suffix i, in text order:',
    least: '  if it has rank 0: h ← 0',
    compare: '  else if h = 0: compare it with the suffix a rank before',
    carry: '  else: pass over h symbols, and compare from there',
    store: '  lcp[rank of i] ← the length shared; h ← one less, or 0',
  },
  text: 'abracadabra',
  frames: kasaiFrames,
};
