// Manber-Myers and prefix doubling, which both double the sorted length each round.
import { type RoundStep, type SuffixArrayStep, suffixArray } from 'suffixkit';
import { counted } from '../../format.js';
import type { Figure, Frame, Lesson, Tone } from '../lesson.js';
import { cellsOf, codePoints, endMark, quoted, record, suffixTable, textStrip } from './parts.js';

interface Method {
  algorithm: 'manber-myers' | 'doubling';
  /** What it calls the suffixes that are equal so far, and several of those. */
  group: [string, string];
  pairing(half: number): string;
  sorting(half: number): string;
}

const MANBER_MYERS: Method = {
  algorithm: 'manber-myers',
  group: ['bucket', 'buckets'],
  pairing: (half) =>
    `Within a bucket the order depends on what follows ${counted(half, 'symbol')} on, and that is a suffix whose bucket is known.`,
  sorting: (half) =>
    `One scan of the array moves each suffix ${half} back from the scanned one to the front of its bucket`,
};

const DOUBLING: Method = {
  algorithm: 'doubling',
  group: ['class', 'classes'],
  pairing: (half) =>
    `The first ${2 * half} symbols of a shift are two halves of ${half}, so a pair of known classes stands for them.`,
  sorting: () => 'One counting sort orders the pairs, and equal pairs get the same new class',
};

function roundFrames(characters: string[], method: Method): Frame[] {
  const { algorithm, group } = method;
  const isCyclic = algorithm === 'doubling';
  const text = isCyclic ? [...characters, endMark(characters)] : characters;
  const [steps, suffixes] = record<SuffixArrayStep, Int32Array>((onStep) =>
    suffixArray(codePoints(characters), { algorithm, onStep }),
  );
  const rounds = steps as RoundStep[];

  /** The order of `round`, with the pairs of classes from `paired`, if any. */
  const figures = ({ order, classes, length }: RoundStep, paired?: RoundStep): Figure[] => {
    const half = paired?.length ?? length;
    const toneOf = (index: number): Tone | undefined => {
      if (index < half) return 'known';
      return paired && index < 2 * half ? 'same' : undefined;
    };
    const table = suffixTable(text, order, [group[0], 'pair'], (rank, position) => {
      const later = isCyclic ? (position + half) % text.length : position + half;
      const pair = paired ? `${paired.classes[position]}, ${paired.classes[later] ?? '–'}` : '';
      const wrapped = isCyclic ? text.slice(0, position) : [];
      return {
        values: [classes[position], pair],
        symbols: cellsOf([...text.slice(position), ...wrapped], toneOf),
        startsGroup: rank > 0 && classes[position] !== classes[order[rank - 1]],
      };
    });
    if (isCyclic) table.headings[table.headings.length - 1] = 'cyclic shift';
    return [
      textStrip(text, undefined, [{ label: group[0], style: 'bare', cells: cellsOf(classes) }]),
      { ...table, title: `Sorted by ${counted(length, 'symbol')}` },
    ];
  };

  const frames = rounds.flatMap((round, index): Frame[] => {
    const groups = counted(new Set(round.classes).size, ...group);
    const before = rounds[index - 1];
    if (!before) {
      const what = isCyclic
        ? `Add a least end mark ${quoted(text[characters.length])}, so that cyclic shifts sort as suffixes do, and sort them`
        : 'Sort the suffixes';
      const sentence = `${what} by their first symbol, which gives ${groups}.`;
      return [{ line: 'first', sentence, figures: () => figures(round) }];
    }
    return [
      {
        line: 'pair',
        sentence: method.pairing(before.length),
        figures: () => figures(before, before),
      },
      {
        line: 'sort',
        sentence: `${method.sorting(before.length)}, which gives ${groups} by ${round.length} symbols.`,
        figures: () => figures(round, before),
      },
    ];
  });
  const sentence = `Every ${group[0]} holds one suffix, so ${isCyclic ? 'less the end mark ' : ''}this is the suffix array.`;
  const result = (): Figure[] => [
    textStrip(text),
    suffixTable(characters, suffixes, [], () => ({})),
  ];
  return [...frames, { line: 'answer', sentence, figures: result }];
}

export const ROUND_LESSONS: Lesson[] = [
  {
    id: 'manber-myers',
    name: 'Manber-Myers',
    summary: 'Refines buckets of suffixes, by twice as many symbols each round.',
    cost: 'O(n log n)',
    idea: 'Suffixes that agree on their first h symbols share a bucket. What follows those symbols is another suffix, whose bucket is known too. So one scan in the present order sorts every bucket by 2h symbols, without reading the text again. After about log n rounds, each suffix is alone.',
    code: {
      first: 'bucket the suffixes by their first symbol; h ← 1',
      loop: 'while some bucket holds two suffixes:',
      pair: '  the key of suffix i is the bucket of suffix i + h',
      sort: '  scan in order, moving i − h to its bucket’s front; h ← 2h',
      answer: 'the order is the suffix array',
    },
    text: 'abracadabra',
    frames: (text) => roundFrames(text, MANBER_MYERS),
  },
  {
    id: 'doubling',
    name: 'Prefix doubling',
    summary: 'Sorts cyclic shifts by pairs of classes from the round before.',
    cost: 'O(n log n)',
    idea: 'Give equal strings of length h the same number, called their class, in sorted order. A string of length 2h is then just a pair of classes, and pairs of small numbers sort in linear time. Working on cyclic shifts means that no string runs off the end.',
    code: {
      first: 'class[i] ← the rank of the symbol at i; h ← 1',
      loop: 'while two shifts have the same class:',
      pair: '  pair[i] ← class[i], class[(i + h) mod n]',
      sort: '  sort the pairs, and number them as classes; h ← 2h',
      answer: 'less the end mark, the order is the suffix array',
    },
    text: 'abracadabra',
    frames: (text) => roundFrames(text, DOUBLING),
  },
];
