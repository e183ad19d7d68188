import { EnhancedSuffixArray, type SearchStep, type Span } from 'suffixkit';
import { counted } from '../../format.js';
import type { Figure, Frame, Lesson, Tone } from '../lesson.js';
import {
  cellsOf,
  codePoints,
  comparison,
  listed,
  quoted,
  record,
  suffixTable,
  type ToneOf,
  textStrip,
} from './parts.js';

type Probe = Extract<SearchStep, { type: 'probe' }>;

function sentenceOf({ bound, middle, matched, goes }: Probe, patternLength: number): string {
  const order = `sorts ${goes === 'right' ? 'before' : 'after'} the pattern`;
  const shared = matched === 0 ? '' : `shares ${counted(matched, 'symbol')} and then `;
  const finding = matched === patternLength ? 'starts with the pattern' : shared + order;
  const side = goes === 'right' ? 'below it' : bound === 'start' ? 'here or above' : 'above it';
  return `The middle suffix, at rank ${middle}, ${finding}, so the matches ${bound} ${goes === 'right' && bound === 'end' ? 'here or below' : side}.`;
}

function searchFrames(text: string[], typed: string): Frame[] {
  const pattern = [...typed];
  const array = EnhancedSuffixArray.from(codePoints(text));
  const [steps, found] = record<SearchStep, Span | undefined>((onStep) =>
    array.find(codePoints(pattern), { algorithm: 'binary', onStep }),
  );
  const inPattern =
    (matched: number): ToneOf =>
    (index) =>
      index < pattern.length ? comparison(0, matched)(index) : undefined;

  /** The ranks `open` are still in question, and `compared` share `matched` symbols. */
  const figures = (open: Span, compared: Span, matched: number): Figure[] => {
    const starts = [...array.suffixes.subarray(compared.start, compared.end)];
    const toneOf = starts.length > 0 ? inPattern(matched) : undefined;
    const inText = (index: number): Tone | undefined =>
      starts.map((start) => (index < start ? undefined : toneOf?.(index - start))).find(Boolean);
    const cells = cellsOf(pattern, toneOf);
    return [
      textStrip(text, inText, [{ label: 'pattern', style: 'boxed', offset: starts[0], cells }]),
      suffixTable(text, array.suffixes, [], (rank, position) => {
        if (starts.includes(position)) return { tone: 'active', toneOf };
        return rank >= open.start && rank < open.end ? {} : { tone: 'faint' };
      }),
    ];
  };

  const none = { start: 0, end: 0 };
  const starts = array.locate(codePoints(pattern)).map(({ start }) => start);
  return [
    {
      line: 'start',
      sentence: `The suffixes that start with ${quoted(pattern)} stand together, so one binary search finds where they start and another where they end.`,
      figures: () => figures({ start: 0, end: text.length }, none, 0),
    },
    ...(steps as Probe[]).map((probe) => {
      const { low, high, middle, matched } = probe;
      const probed = { start: middle, end: middle + 1 };
      return {
        line: probe.bound === 'start' ? 'first' : 'last',
        sentence: sentenceOf(probe, pattern.length),
        figures: (): Figure[] => figures({ start: low + 1, end: high }, probed, matched),
      };
    }),
    {
      line: 'answer',
      sentence: found
        ? `The matches are the ranks [${found.start}, ${found.end}), so the pattern occurs at ${listed(starts)}.`
        : 'Both searches end at the same rank, so the pattern does not occur.',
      figures: () => figures(none, found ?? none, pattern.length),
    },
  ];
}

export const BINARY_SEARCH_LESSON: Lesson = {
  id: 'binary-search',
  name: 'Binary search',
  summary: 'Finds the ranks of the suffixes that start with a pattern.',
  cost: 'O(m log n)',
  idea: 'Every occurrence of a pattern is the start of a suffix. In sorted order, the suffixes that start with the pattern stand side by side. So two binary searches find them all, however many there are, and the distance between the two ends is the count.',
  code: {
    start: 'twice, halve the ranks by the middle suffix:',
    first: '  start: go below it if it sorts before the pattern',
    last: '  end: go below it also if it starts with the pattern',
    answer: 'the matches are the ranks [start, end)',
  },
  text: 'abracadabra',
  pattern: { setting: 'pattern', label: 'Pattern', value: 'abra' },
  frames: searchFrames,
};
