// The Z algorithm, Knuth-Morris-Pratt and Boyer-Moore.
import {
  BoyerMoore,
  type BoyerMooreStep,
  KnuthMorrisPratt,
  type KnuthMorrisPrattStep,
  ZMatcher,
  type ZStep,
} from 'suffixkit';
import { counted } from '../../format.js';
import type { Frame, Lesson, Strip } from '../lesson.js';
import { cellsOf, quoted, record, within } from './parts.js';
import { Slide } from './sliding.js';

function zFrames(text: string[], pattern: string): Frame[] {
  const slide = new Slide(text, [...pattern]);
  const values: (number | string)[] = text.map(() => '');
  let z: number[] = [];
  const show = (left: number, right: number, used?: number): void => {
    const cells = cellsOf(values, within(left, right, 'active'));
    slide.rows = [{ label: 'Z', style: 'boxed', cells }];
    slide.tables = [slide.table('Z values of the pattern', 'z', z, used)];
  };
  const [steps] = record<ZStep>((onStep) =>
    new ZMatcher(pattern, { onStep }).findAll(text.join('')),
  );
  for (const step of steps) {
    if (step.type === 'table') {
      z = step.z;
      show(0, 0);
      slide.say('First find z[i], how many symbols from i on repeat the start of the pattern.');
    } else if (step.type === 'box') {
      const { start, left, right, known } = step;
      show(left, right, start - left);
      slide.moveTo(start, known);
      slide.say(
        `Position ${start} lies in the box [${left}, ${right}), a copy of the pattern’s start, so z[${start - left}] = ${z[start - left]} tells that ${counted(known, 'symbol matches', 'symbols match')} there${start + known === right ? ', up to the box’s end' : ', and no more'}.`,
      );
    } else if (step.type === 'value') {
      values[step.start] = step.length;
      show(step.start, step.start + 1);
      slide.say(
        `So the text from ${step.start} shares ${counted(step.length, 'symbol')} with the pattern, which is its Z value.`,
      );
    } else {
      show(0, 0);
      slide.follow(step);
    }
  }
  show(0, 0);
  return slide.finish();
}

function kmpFrames(text: string[], pattern: string): Frame[] {
  const slide = new Slide(text, [...pattern]);
  let failure: number[] = [];
  const show = (used?: number): void => {
    slide.tables = [slide.table('Failure function', 'failure', failure, used)];
  };
  const [steps] = record<KnuthMorrisPrattStep>((onStep) =>
    new KnuthMorrisPratt(pattern, { onStep }).findAll(text.join('')),
  );
  for (const step of steps) {
    if (step.type === 'table') failure = step.failure;
    show(step.type === 'shift' ? step.index : undefined);
    if (step.type === 'table') {
      slide.say(
        'First find failure[i], how many symbols stay matched after a mismatch at i, or -1 where the pattern can move past it.',
      );
    } else if (step.type === 'shift') {
      const { from, to, index, kept } = step;
      const left = kept === 0 ? 'starts afresh' : `keeps ${counted(kept, 'symbol')} matched`;
      slide.moveTo(to, kept);
      slide.say(
        `Since failure[${index}] = ${failure[index]}, the pattern slides by ${to - from} and ${left}.`,
      );
    } else slide.follow(step);
  }
  show();
  return slide.finish();
}

function lastPlaces(entries: { symbol: number; last: number }[], used?: string): Strip {
  const symbols = entries.map(({ symbol }) => String.fromCodePoint(symbol));
  const column = used === undefined ? -1 : [...symbols, used].indexOf(used);
  const places = cellsOf(
    [...entries.map(({ last }) => last), -1],
    within(column, column + 1, 'active'),
  );
  const rows: Strip['rows'] = [
    { label: 'symbol', style: 'boxed', cells: cellsOf([...symbols, '…']) },
    { label: 'last at', style: 'boxed', cells: places },
  ];
  return { type: 'strip', title: 'Bad character rule', columns: places.length, rows };
}

function boyerMooreFrames(text: string[], pattern: string): Frame[] {
  const slide = new Slide(text, [...pattern]);
  const [steps] = record<BoyerMooreStep>((onStep) =>
    new BoyerMoore(pattern, { onStep }).findAll(text.join('')),
  );
  const rules = steps[0] as Extract<BoyerMooreStep, { type: 'table' }>;
  const show = (index?: number, symbol?: string): void => {
    const shifts = slide.table('Good suffix rule', 'shift', rules.goodSuffix, index);
    slide.tables = [shifts, lastPlaces(rules.badCharacter, symbol)];
  };
  for (const [number, step] of steps.entries()) {
    const before = steps[number - 1];
    show();
    if (step.type === 'table') {
      slide.say(
        'First find how far the pattern may slide after each mismatch, by two rules; then compare from its right end.',
      );
    } else if (step.type !== 'shift') {
      slide.follow(step);
    } else if (before.type === 'compare') {
      const symbol = text[before.start + before.index];
      show(before.index, symbol);
      slide.moveTo(step.to, step.kept);
      slide.say(
        `The bad character ${quoted(symbol)} allows a shift of ${step.badCharacter} and the good suffix one of ${step.goodSuffix}, so the pattern slides by ${step.to - step.from}.`,
      );
    } else {
      const galil = `, and by Galil’s rule ${counted(step.kept, 'symbol needs', 'symbols need')} no second look`;
      slide.moveTo(step.to, step.kept);
      slide.say(`The pattern slides by its period, ${rules.period}${step.kept > 0 ? galil : ''}.`);
    }
  }
  show();
  return slide.finish();
}

function patternInput(value: string): Lesson['pattern'] {
  return { setting: 'pattern', label: 'Pattern', value };
}

export const MATCHER_LESSONS: Lesson[] = [
  {
    id: 'z',
    name: 'Z algorithm',
    summary: 'Finds how much of the pattern starts at each place, reusing earlier matches.',
    cost: 'O(n + m)',
    text: 'aabaabcaabaaba',
    pattern: patternInput('aabaa'),
    frames: zFrames,
  },
  {
    id: 'kmp',
    name: 'Knuth-Morris-Pratt',
    summary: 'Slides the pattern without ever going back in the text.',
    cost: 'O(n + m)',
    text: 'abaabacababacaba',
    pattern: patternInput('abacaba'),
    frames: kmpFrames,
  },
  {
    id: 'boyer-moore',
    name: 'Boyer-Moore',
    summary: 'Compares from the right, and leaps over text that it never reads.',
    cost: 'O(n + m)',
    text: 'a bandana, a banana',
    pattern: patternInput('anana'),
    frames: boyerMooreFrames,
  },
];
