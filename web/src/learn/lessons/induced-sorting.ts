import { EMPTY, type InducedStep, inducedSort } from '../algorithms/induced-sort.js';
import type { Figure, Frame, Lesson, Table, Tone } from '../lesson.js';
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
} from './parts.js';

/** What the steps so far have settled. */
interface Progress {
  types: string[];
  lms: number[];
  names: number[];
  order: number[];
  isFinal: boolean;
}

function progressAfter(before: Progress, step: InducedStep): Progress {
  if (step.type !== 'classify') return { ...before, ...step };
  const types = [...before.types];
  types[step.position] = step.isSmall ? 'S' : 'L';
  return { ...before, types };
}

function ofType(text: string[], position: number, type: string): string {
  if (position === text.length - 1) {
    return `Add a least end mark ${quoted(text[position])}, whose suffix counts as S-type, and go leftwards from it.`;
  }
  const [symbol, next] = [quoted(text[position]), quoted(text[position + 1])];
  if (symbol === next) {
    return `${symbol} equals the next symbol, so suffix ${position} has the type of the next suffix, ${type}.`;
  }
  const [order, size] = type === 'S' ? ['before', 'smaller'] : ['after', 'larger'];
  return `${symbol} sorts ${order} ${next}, so suffix ${position} is ${size} than the next suffix: ${type}-type.`;
}

function tell(text: string[], step: InducedStep, now: Progress): Omit<Frame, 'figures'> {
  switch (step.type) {
    case 'classify':
      return { line: 'types', sentence: ofType(text, step.position, now.types[step.position]) };
    case 'mark':
      return {
        line: 'mark',
        sentence: `An S-type suffix just after an L-type one is leftmost-S, or LMS: here ${listed(step.lms)}.`,
      };
    case 'seed':
      return step.isFinal
        ? {
            line: 'again',
            sentence: `Start again with the LMS suffixes at the ends of their buckets, now in their true order.`,
          }
        : {
            line: 'seed',
            sentence: `Give each first symbol a bucket, and put the LMS suffixes at the ends of theirs, in any order.`,
          };
    case 'induce': {
      const [source, placed] = [step.order[step.from], step.order[step.to]];
      const [way, type, side] = step.isSmall ? ['up', 'S', 'last'] : ['down', 'L', 'first'];
      return {
        line: step.isSmall ? 'small' : 'large',
        sentence: `Scanning ${way}, rank ${step.from} holds suffix ${source}; suffix ${placed} before it is ${type}-type, so it takes the ${side} place in bucket ${quoted(text[placed])} that this scan has not filled.`,
      };
    }
    case 'name':
      return {
        line: 'name',
        sentence: `The LMS substrings, from each LMS position to the next, are now in order, and naming each by its rank gives the reduced text ${step.names.join(' ')}.`,
      };
    case 'order':
      return {
        line: 'order',
        sentence: `${step.isRecursive ? 'Some names repeat, so the same algorithm sorts the reduced text, which' : 'No name repeats, so that'} puts the LMS suffixes in the order ${step.sorted.join(', ')}.`,
      };
  }
}

function bucketTable(text: string[], firsts: string[], now: Progress, step: InducedStep): Table {
  const toneOf = (rank: number): Tone | undefined => {
    if (step.type !== 'induce') return now.lms.includes(now.order[rank]) ? 'known' : undefined;
    return rank === step.to ? 'fresh' : rank === step.from ? 'active' : undefined;
  };
  const rows = now.order.map((position, rank) => ({
    tone: toneOf(rank),
    startsGroup: rank > 0 && firsts[rank] !== firsts[rank - 1],
    ...(position === EMPTY
      ? { values: [rank, firsts[rank], '', ''], symbols: [] }
      : {
          position,
          values: [rank, firsts[rank], position, now.types[position]],
          symbols: cellsOf(text.slice(position)),
        }),
  }));
  const title = now.isFinal ? 'Second pass: the suffixes' : 'First pass: the LMS substrings';
  return { type: 'table', title, headings: ['rank', 'bucket', 'start', 'type', 'suffix'], rows };
}

function textTones(step: InducedStep, { lms }: Progress): ToneOf {
  return (index) => {
    if (step.type === 'classify') return index === step.position ? 'active' : undefined;
    if (step.type === 'induce' && index === step.order[step.to]) return 'fresh';
    if (step.type === 'induce' && index === step.order[step.from]) return 'active';
    return lms.includes(index) ? 'known' : undefined;
  };
}

function inducedFrames(characters: string[]): Frame[] {
  const text = [...characters, endMark(characters)];
  const [symbols] = numbered(characters);
  const [steps, suffixes] = record<InducedStep, number[]>((onStep) => inducedSort(symbols, onStep));
  const firsts = suffixes.map((position) => text[position]);
  const order = text.map(() => EMPTY);
  let progress: Progress = { types: text.map(() => ''), lms: [], names: [], order, isFinal: false };
  const frames = steps.map((step): Frame => {
    progress = progressAfter(progress, step);
    const now = progress;
    const figures = (): Figure[] => {
      const names = text.map((_, position) => now.names[now.lms.indexOf(position)] ?? '');
      const strip = textStrip(text, textTones(step, now), [
        { label: 'type', style: 'bare', cells: cellsOf(now.types) },
        { label: 'name', style: 'bare', cells: cellsOf(names) },
      ]);
      return [strip, bucketTable(text, firsts, now, step)];
    };
    return { ...tell(text, step, progress), figures };
  });
  const result = (): Figure[] => [
    textStrip(text),
    suffixTable(characters, suffixes.slice(1), [], () => ({})),
  ];
  const sentence = 'Every suffix is in its place, so less the end mark this is the suffix array.';
  return [...frames, { sentence, figures: result }];
}

export const INDUCED_SORTING_LESSON: Lesson = {
  id: 'sais',
  name: 'Induced sorting',
  summary: 'Sorts a few suffixes, and lets them put all the others in place.',
  cost: 'O(n)',
  idea: 'Two suffixes with the same first symbol sort as the suffixes after that symbol do. So a scan of suffixes that are in order can place the suffix just before each. The scans start from the LMS suffixes, at most half of all, and a first pass of the same scans helps to sort those. This is SA-IS, which the library uses by default.',
  code: {
    types: 'type each suffix: S if less than the next, else L',
    mark: 'LMS ← the S suffixes that follow an L',
    seed: 'put LMS at the ends of their buckets, then induce:',
    large: '  scan down: if i − 1 is L, add it at its bucket’s front',
    small: '  scan up: if i − 1 is S, add it at its bucket’s end',
    name: 'name the LMS substrings by their order',
    order: 'sort LMS by those names, by recursion if any repeat',
    again: 'put the sorted LMS in their buckets, and induce again',
  },
  hint: 'Pale blue marks the LMS suffixes. In a scan, the blue row is read and the green one written.',
  text: 'mississippi',
  frames: inducedFrames,
};
