// The Z algorithm and Boyer-Moore.
import { BoyerMoore, type BoyerMooreStep, ZMatcher, type ZStep } from 'suffixkit';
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
      slide.say(
        'table',
        'First find z[i], how many symbols from i on repeat the start of the pattern.',
      );
    } else if (step.type === 'box') {
      const { start, left, right, known } = step;
      show(left, right, start - left);
      slide.moveTo(start, known);
      slide.say(
        'box',
        `Position ${start} lies in the box [${left}, ${right}), a copy of the pattern’s start, so z[${start - left}] = ${z[start - left]} tells that ${counted(known, 'symbol matches', 'symbols match')} there${start + known === right ? ', up to the box’s end' : ', and no more'}.`,
      );
    } else if (step.type === 'value') {
      values[step.start] = step.length;
      show(step.start, step.start + 1);
      slide.say(
        'value',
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
        'table',
        'First find how far the pattern may slide after each mismatch, by two rules; then compare from its right end.',
      );
    } else if (step.type !== 'shift') {
      slide.follow(step);
    } else if (before.type === 'compare') {
      const symbol = text[before.start + before.index];
      show(before.index, symbol);
      slide.moveTo(step.to, step.kept);
      slide.say(
        'shift',
        `The bad character ${quoted(symbol)} allows a shift of ${step.badCharacter} and the good suffix one of ${step.goodSuffix}, so the pattern slides by ${step.to - step.from}.`,
      );
    } else {
      const galil = `, and by Galil’s rule ${counted(step.kept, 'symbol needs', 'symbols need')} no second look`;
      slide.moveTo(step.to, step.kept);
      slide.say(
        'period',
        `The pattern slides by its period, ${rules.period}${step.kept > 0 ? galil : ''}.`,
      );
    }
  }
  show();
  return slide.finish();
}

export const Z_LESSON: Lesson = {
  id: 'z',
  name: 'Z algorithm',
  summary: 'Finds how much of the pattern starts at each place, reusing earlier matches.',
  cost: 'O(n + m)',
  idea: 'The Z value of a position is how many symbols from there repeat the start of the pattern. The match that reaches furthest to the right is called the box. Inside it the text is a copy of the pattern, so the pattern’s own Z values already tell the answer. Only symbols past the box are ever compared.',
  code: {
    table: 'z[i] ← the Z values of the pattern itself',
    loop: 'for each position p of the text:',
    box: '  if p is in the box [l, r): k ← min(z[p − l], r − p)',
    compare: '  if that reaches r, compare on, and move the box',
    value: '  Z[p] ← the length matched',
    match: '  if that is the whole pattern, report p',
  },
  text: 'aabaabcaabaaba',
  pattern: { setting: 'pattern', label: 'Pattern', value: 'aabaa' },
  frames: zFrames,
};

export const BOYER_MOORE_LESSON: Lesson = {
  id: 'boyer-moore',
  name: 'Boyer-Moore',
  summary: 'Compares from the right, and leaps over text that it never reads.',
  cost: 'O(n + m)',
  idea: 'Comparing from the pattern’s right end lets one mismatch rule out many places. The symbol that failed must line up with a copy of itself in the pattern, and so must the part that matched. Each of these rules gives a safe shift, and the larger is taken. On ordinary text, most symbols are never read.',
  code: {
    table: 'build the bad character and good suffix tables',
    loop: 'while the pattern lies within the text:',
    compare: '  compare from its right end leftwards',
    shift: '  at a mismatch, slide by the larger of the two shifts',
    match: '  if all is equal, report a match',
    period: '    and slide by the pattern’s period',
  },
  text: 'a bandana, a banana',
  pattern: { setting: 'pattern', label: 'Pattern', value: 'anana' },
  frames: boyerMooreFrames,
};
