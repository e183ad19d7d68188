import { KnuthMorrisPratt, type KnuthMorrisPrattStep } from 'suffixkit';
import { counted } from '../../format.js';
import {
  type FailureStep,
  type FailureTables,
  failureTables,
} from '../algorithms/failure-tables.js';
import type { Frame, Lesson, Strip } from '../lesson.js';
import { cellsOf, comparison, numberRow, quoted, record, type ToneOf } from './parts.js';
import { Slide } from './sliding.js';

type Shift = Extract<KnuthMorrisPrattStep, { type: 'shift' }>;

/** Of one table: how many entries are known, which is read and which has just been written. */
interface Marks {
  known: number;
  read?: number;
  written?: number;
}

/** `trial` lays a copy of the pattern's start under the pattern, to show a border. */
function tableStrip(
  pattern: string[],
  tables: FailureTables,
  marks: Record<keyof FailureTables, Marks>,
  trial?: FailureStep,
): Strip {
  const rowOf = (label: keyof FailureTables): Strip['rows'][number] => {
    const { known, read, written } = marks[label];
    const values = tables[label].map((value, index) => (index < known ? value : ''));
    const toneOf: ToneOf = (at) => (at === written ? 'fresh' : at === read ? 'active' : undefined);
    return { label, style: 'boxed', cells: cellsOf(values, toneOf) };
  };
  const { index = 0, border = 0 } = trial ?? {};
  const offset = index - border;
  const copy = trial ? pattern.slice(0, Math.min(border + 1, pattern.length - offset)) : [];
  const matched = border + Number(pattern[index] === pattern[border]);
  const inCopy: ToneOf = (at) =>
    at >= 0 && at < copy.length ? comparison(border, matched)(at) : undefined;
  const rows: Strip['rows'] = [
    numberRow('index', pattern.length + 1),
    { label: 'pattern', style: 'boxed', cells: cellsOf(pattern, (at) => inCopy(at - offset)) },
    ...(trial
      ? [{ label: 'its start', style: 'boxed' as const, offset, cells: cellsOf(copy, inCopy) }]
      : []),
    rowOf('prefix'),
    rowOf('strong'),
  ];
  const title = 'The prefix function and the strong table';
  return { type: 'strip', title, columns: pattern.length + 1, rows };
}

/** The line and the sentence. */
function tellTable(pattern: string[], tables: FailureTables, step: FailureStep): [string, string] {
  const { index, border } = step;
  const [symbol, follower] = [quoted(pattern[index] ?? ''), quoted(pattern[border])];
  const named =
    border === 0 ? 'the empty border' : `the border ${quoted(pattern.slice(0, border))}`;
  if (step.type === 'strengthen') {
    const result = `strong[${index}] = ${tables.strong[index]}`;
    if (index === pattern.length) {
      return ['strong', `After a whole match nothing has failed, so ${named} is kept: ${result}.`];
    }
    const opening = `If ${symbol} at ${index} fails, the prefix function would go on from ${named} and try ${follower}`;
    return step.repeats
      ? ['skip', `${opening}, which must fail too, so take strong[${border}] instead: ${result}.`]
      : ['strong', `${opening}, which may match, so ${result}.`];
  }
  const opening = `${symbol} at ${index} ${step.equal ? 'equals' : 'differs from'} the ${follower} after ${named}`;
  if (step.equal)
    return ['prefix', `${opening}, so the border grows: prefix[${index}] = ${border + 1}.`];
  if (border === 0)
    return ['prefix', `${opening}, and there is no shorter one, so prefix[${index}] = 0.`];
  return [
    'shorten',
    `${opening}, so try the next shorter border, of prefix[${border - 1}] = ${tables.prefix[border - 1]}.`,
  ];
}

function marksOf(step: FailureStep, length: number): Record<keyof FailureTables, Marks> {
  const { index, border } = step;
  if (step.type === 'strengthen') {
    const strong = { known: index + 1, written: index, read: step.repeats ? border : undefined };
    return { prefix: { known: length, read: index - 1 }, strong };
  }
  const isSettled = step.equal || border === 0;
  const prefix = isSettled
    ? { known: index + 1, written: index }
    : { known: index, read: border - 1 };
  return { prefix, strong: { known: 0 } };
}

function ofShift({ prefix, strong }: FailureTables, { from, to, index, kept }: Shift): string {
  const left = kept === 0 ? 'starts afresh' : `keeps ${counted(kept, 'symbol')} matched`;
  const weak = prefix[index - 1] ?? -1;
  const contrast =
    weak === strong[index]
      ? ''
      : `; the prefix function would slide it by only ${index - weak}, to fail again`;
  return `Since strong[${index}] = ${strong[index]}, the pattern slides by ${to - from} and ${left}${contrast}.`;
}

function kmpFrames(text: string[], typed: string): Frame[] {
  const pattern = [...typed];
  const { length } = pattern;
  const slide = new Slide(text, pattern);
  const [building, tables] = record<FailureStep, FailureTables>((onStep) =>
    failureTables(pattern, onStep),
  );
  const show = (marks: Record<keyof FailureTables, Marks>, trial?: FailureStep): void => {
    slide.tables = [tableStrip(pattern, tables, marks, trial)];
  };
  show({ prefix: { known: 1, written: 0 }, strong: { known: 0 } });
  slide.say(
    'first',
    'Let prefix[i] be the length of the longest border of the pattern up to index i; one symbol has none, so prefix[0] = 0.',
  );
  for (const step of building) {
    if (step.type === 'strengthen' && step.index === 1) {
      show({ prefix: { known: length }, strong: { known: 1, written: 0 } });
      slide.say(
        'first',
        'Now let strong[i] be how many symbols stay matched when index i fails; strong[0] = -1 moves the pattern past the failure.',
      );
    }
    show(marksOf(step, length), step);
    slide.say(...tellTable(pattern, tables, step));
  }

  const showWhole = (read?: number): void =>
    show({ prefix: { known: length }, strong: { known: length + 1, read } });
  const [steps] = record<KnuthMorrisPrattStep>((onStep) =>
    new KnuthMorrisPratt(typed, { onStep }).findAll(text.join('')),
  );
  for (const step of steps) {
    showWhole(step.type === 'shift' ? step.index : undefined);
    if (step.type === 'shift') {
      slide.moveTo(step.to, step.kept);
      slide.say(step.index === length ? 'match' : 'shift', ofShift(tables, step));
    } else if (step.type !== 'table') slide.follow(step);
  }
  showWhole();
  return slide.finish();
}

export const KMP_LESSON: Lesson = {
  id: 'kmp',
  name: 'Knuth-Morris-Pratt',
  summary: 'Slides the pattern without ever going back in the text.',
  cost: 'O(n + m)',
  idea: 'A border of a word is a shorter word that both starts and ends it. After a mismatch, the pattern can slide until a border of the part that matched lines up. The prefix function gives the longest such border. The strong table passes over any border that is followed by the symbol that has just failed, so it may slide further.',
  code: {
    first: 'prefix[0] ← 0, and strong[0] ← −1',
    loop: 'for each i of the pattern P, from b ← prefix[i − 1]:',
    shorten: '  while b > 0 and P[b] ≠ P[i]: b ← prefix[b − 1]',
    prefix: '  prefix[i] ← b, plus 1 if P[b] = P[i]',
    skip: 'for each i and b = prefix[i − 1]: if P[b] = P[i], use strong[b]',
    strong: '  otherwise strong[i] ← b',
    compare: 'for each symbol of the text: if it is P[k], k ← k + 1',
    shift: '  if not, k ← strong[k] and try again; −1 passes it',
    match: '  if k = m, report a match, and k ← strong[m]',
  },
  text: 'abaabacababacaba',
  pattern: { setting: 'pattern', label: 'Pattern', value: 'abacaba' },
  frames: kmpFrames,
};
