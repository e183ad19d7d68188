import { EnhancedSuffixArray, type IntervalStep, type LcpInterval } from 'suffixkit';
import { counted } from '../../format.js';
import type { Bracket, Figure, Frame, Lesson, Tone } from '../lesson.js';
import { codePoints, quoted, record, suffixTable, textStrip, within } from './parts.js';
import { TreeReplay, treeSteps } from './tree-replay.js';

/** An interval with the steps that open and close it. */
interface Traced extends LcpInterval {
  word: string;
  level: number;
  opened: number;
  closed: number;
}

function sentenceOf(step: IntervalStep, word: string, innermost: number): string {
  if (step.type === 'read') {
    if (step.lcp < 0) return 'The array ends here, which closes every interval that is still open.';
    const outcomes = [
      'less, so it ends',
      'the same, so it goes on',
      'more, so a deeper one begins',
    ];
    const outcome = outcomes[Math.sign(step.lcp - innermost) + 1];
    return `Read lcp[${step.rank}] = ${step.lcp} against the innermost open interval’s ${innermost}: it is ${outcome}.`;
  }
  if (step.type === 'open') {
    return step.lcp === 0
      ? 'Open the root interval, whose suffixes need share nothing.'
      : `Open an interval at rank ${step.start} for the suffixes that start with ${quoted(word)}.`;
  }
  const node = step.lcp === 0 ? 'the root' : `node ${quoted(word)}`;
  return `Close the interval [${step.start}, ${step.rank}): it is ${node} of the suffix tree, with ${counted(step.rank - step.start, 'leaf', 'leaves')}.`;
}

function intervalFrames(text: string[]): Frame[] {
  const array = EnhancedSuffixArray.from(codePoints(text));
  const [steps, found] = record<IntervalStep, LcpInterval[]>((onStep) => [
    ...array.intervals({ onStep }),
  ]);
  const finished = new TreeReplay(text, treeSteps(text, 'suffix-array')).nodes();
  const intervals = found.map((interval): Traced => {
    const { start, end, lcp } = interval;
    const indexOf = (type: string): number =>
      steps.findIndex(
        (step) => step.type === type && step.lcp === lcp && 'start' in step && step.start === start,
      );
    const outer = found.filter(
      (other) => other.lcp < lcp && other.start <= start && other.end >= end,
    );
    const word = text.slice(array.suffixes[start]).slice(0, lcp).join('');
    return {
      ...interval,
      word,
      level: outer.length,
      opened: indexOf('open'),
      closed: indexOf('close'),
    };
  });
  const levels = Math.max(...intervals.map(({ level }) => level)) + 1;

  return steps.map((step, now) => {
    const subject = intervals.find(({ opened, closed }) => opened === now || closed === now);
    const open = intervals.filter(({ opened, closed }) => opened <= now && now < closed);
    const toneOf = ({ opened, closed }: Traced): Tone => {
      if (now < opened) return 'faint';
      if (now === closed) return 'fresh';
      return now < closed ? 'active' : 'plain';
    };
    const figures = (): Figure[] => {
      const shown = intervals
        .filter(({ opened }) => opened <= now)
        .map((interval): Bracket => {
          const end = Math.min(interval.end, step.rank + 1);
          return { ...interval, end, label: String(interval.lcp), tone: toneOf(interval) };
        });
      const marked = shown.find(({ word }) => word === subject?.word);
      const table = suffixTable(text, array.suffixes, ['lcp'], (rank) => ({
        values: [array.lcp(rank)],
        tone: rank === step.rank ? 'active' : rank > step.rank ? 'faint' : undefined,
        toneOf:
          marked && rank >= marked.start && rank < marked.end
            ? within(0, step.lcp, 'known')
            : undefined,
      }));
      const nodes = finished.map((node) => {
        const interval = intervals.find(({ word }) => word === node.word);
        if (node.row === undefined) return { ...node, tone: interval && toneOf(interval) };
        return node.row > step.rank ? { ...node, tone: 'faint' as const } : node;
      });
      return [
        textStrip(text),
        { type: 'tree', title: 'The tree that is never built', nodes, links: [], finished },
        { ...table, brackets: { levels, shown } },
      ];
    };
    const innermost = Math.max(0, ...open.map(({ lcp }) => lcp));
    const line = step.type === 'open' && step.lcp === 0 ? 'root' : step.type;
    return { line, sentence: sentenceOf(step, subject?.word ?? '', innermost), figures };
  });
}

export const LCP_INTERVALS_LESSON: Lesson = {
  id: 'lcp-intervals',
  name: 'lcp-intervals',
  summary: 'Visits the nodes of the suffix tree bottom up, in one scan of the LCP array.',
  cost: 'O(n)',
  idea: 'The leaves below a node of the suffix tree are a run of ranks whose suffixes share that node’s string. Such a run begins where the LCP values rise, and ends where they fall below that length. A stack of the open runs therefore meets every node, children first, with no tree in memory.',
  code: {
    root: 'push the root, of depth 0',
    read: 'for each rank r, read lcp[r]:',
    close: '  while the top is deeper: pop it, a finished node',
    open: '  if the top is shallower: push a node of depth lcp[r]',
  },
  text: 'mississippi',
  frames: intervalFrames,
};
