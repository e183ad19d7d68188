// The four constructions of the suffix tree.
import { lcpArray, type SuffixTreeAlgorithm, type SuffixTreeStep } from 'suffixkit';
import { counted } from '../../format.js';
import type { Figure, Frame, Lesson, Tone, Tree } from '../lesson.js';
import { codePoints, quoted, suffixTable, type ToneOf, textStrip, within } from './parts.js';
import { ROOT, TreeReplay, treeSteps } from './tree-replay.js';
import { treeSentence } from './tree-sentences.js';

/** Where the work is after a step. */
interface Work {
  node?: number;
  point?: Tree['point'];
  /** The suffix that is being inserted. */
  suffix?: number;
  /** Ukkonen's last symbol read. */
  position?: number;
}

/** After rule 3 the active point lies one symbol past the one that the step names. */
function pastSymbol(tree: TreeReplay, step: SuffixTreeStep & { type: 'extension' }): Work {
  const { node, child, length } = step.point;
  const edge = child ?? (tree.childBy(node, tree.text[step.position]) as number);
  return { node, point: { node: edge, length: length + 1 } };
}

function workAfter(tree: TreeReplay, step: SuffixTreeStep, work: Work, isNaive: boolean): Work {
  const at = (node: number | undefined, point?: Tree['point']): Work => ({ ...work, node, point });
  switch (step.type) {
    case 'suffix':
      return { ...at(isNaive ? ROOT : work.node), suffix: step.suffix };
    case 'rank':
      return { node: work.node, suffix: step.suffix };
    case 'phase':
      return { ...work, position: step.position, suffix: work.point ? work.suffix : step.position };
    case 'move':
    case 'extension': {
      const { node, child, length } = step.point;
      const here = at(node, child === undefined ? undefined : { node: child, length });
      if (step.type === 'move') return here;
      return { ...here, suffix: step.suffix, ...(step.rule === 3 && pastSymbol(tree, step)) };
    }
    case 'split':
    case 'head':
      return at(step.node);
    case 'leaf':
      return at(step.parent);
    case 'link':
      return work;
  }
}

function textTones({ suffix, position }: Work, length: number): ToneOf {
  if (position === undefined) return within(suffix ?? length, length, 'known');
  return (index) => {
    if (index >= position) return index === position ? 'active' : 'faint';
    return index >= (suffix ?? position) ? 'known' : undefined;
  };
}

function linkTone(from: number, step?: SuffixTreeStep): Tone | undefined {
  if (step?.type === 'link' && step.from === from) return 'fresh';
  return step?.type === 'move' && step.by === 'link' && step.from === from ? 'active' : undefined;
}

function lineOf(step: SuffixTreeStep): string {
  if (step.type === 'move') return step.by === 'link' ? 'follow' : step.by;
  return step.type === 'extension' ? `rule${step.rule}` : step.type;
}

function treeFrames(text: string[], algorithm: SuffixTreeAlgorithm): Frame[] {
  const steps = treeSteps(text, algorithm);
  const finished = new TreeReplay(text, steps).nodes();
  const tree = new TreeReplay(text);
  const lcp = lcpArray(codePoints(text), tree.suffixes);

  const frame = (sentence: string, work: Work, applied: number, step?: SuffixTreeStep): Frame => ({
    line: step ? lineOf(step) : applied === 0 ? 'root' : undefined,
    sentence,
    figures: (): Figure[] => {
      const now = new TreeReplay(text, steps.slice(0, applied));
      const made = step?.type === 'leaf' || step?.type === 'split' ? step.node : undefined;
      const nodes = now.nodes();
      for (const node of nodes) {
        if (node.id === work.node) node.tone = 'active';
        if (node.id === made) node.tone = 'fresh';
      }
      const links = Array.from(now.links, ([from, to]) => ({
        from,
        to,
        tone: linkTone(from, step),
      }));
      const table = suffixTable(text, now.suffixes, ['lcp'], (rank, position) => {
        const absent = nodes.some(({ suffix }) => suffix === position) ? undefined : 'faint';
        return { values: [lcp[rank]], tone: position === work.suffix ? 'active' : absent };
      });
      return [
        textStrip(now.text, textTones(work, now.text.length)),
        { type: 'tree', title: 'Suffix tree', nodes, links, point: work.point, finished },
        table,
      ];
    },
  });

  let work: Work = { node: ROOT };
  const mark = quoted(tree.text[text.length]);
  const opening = `Start with the root alone; the end mark ${mark} will give every suffix a leaf of its own.`;
  const frames = [frame(opening, work, 0)];
  for (const [index, step] of steps.entries()) {
    tree.apply(step);
    work = workAfter(tree, step, work, algorithm === 'naive');
    if (step.type === 'leaf' && algorithm === 'suffix-array') work.node = step.node;
    frames.push(frame(treeSentence(tree, step, algorithm), work, index + 1, step));
  }
  const inner = counted(finished.length - text.length - 1, 'inner node');
  const closing = `The tree is finished, with ${counted(text.length, 'leaf', 'leaves')} and ${inner} below the root; its leaves from top to bottom are the suffix array.`;
  return [...frames, frame(closing, {}, steps.length)];
}

function treeLesson(algorithm: SuffixTreeAlgorithm, about: Omit<Lesson, 'frames'>): Lesson {
  return { ...about, frames: (text: string[]): Frame[] => treeFrames(text, algorithm) };
}

export const TREE_LESSONS: Lesson[] = [
  treeLesson('naive', {
    id: 'naive',
    name: 'Naive insertion',
    summary: 'Walks each suffix down from the root.',
    cost: 'O(n²) at worst',
    idea: 'A suffix tree is a trie of all the suffixes, with every unbranched path joined into one edge. The plain way to build it is to insert them one by one. Each walks down from the root for as long as it matches, and branches off there. On a repetitive text those walks are long, which the other constructions avoid.',
    code: {
      root: 'start with the root',
      suffix: 'for each suffix, longest first:',
      scan: '  walk down from the root while the symbols match',
      split: '  if that ends inside an edge, split the edge',
      head: '  the node reached is the suffix’s head',
      leaf: '  hang the rest of the suffix there, as a leaf',
      link: 'link each inner node to its string less the first symbol',
    },
    text: 'banana',
  }),
  treeLesson('mccreight', {
    id: 'mccreight',
    name: 'McCreight',
    summary: 'Inserts the suffixes longest first, with suffix links as short cuts.',
    cost: 'O(n)',
    idea: 'The head of a suffix is the part of it that is in the tree already. Less its first symbol, one head is the start of the next. A suffix link leads towards that place, and the known part is skipped edge by edge without comparing. Only new symbols are scanned, so the work in all is linear.',
    code: {
      root: 'start with the root',
      suffix: 'for each suffix, longest first:',
      climb: '  if the last head has no link yet, go up to its parent',
      follow: '  follow the suffix link',
      skip: '  skip down the symbols that were climbed',
      link: '  link the last head to this place',
      scan: '  scan on while the symbols match',
      split: '  where a walk ends inside an edge, split it',
      head: '  the node reached is the head',
      leaf: '  hang the leaf there',
    },
    text: 'abaababaab',
  }),
  treeLesson('ukkonen', {
    id: 'ukkonen',
    name: 'Ukkonen',
    summary: 'Builds the tree online, one symbol at a time.',
    cost: 'O(n)',
    idea: 'After each symbol, the tree holds every suffix of the text so far. Leaves grow by themselves, as their edges are left open. The active point marks the longest suffix that has occurred before, and so has no leaf yet. A new symbol either moves that point on, or makes suffixes branch off one by one, with suffix links leading from each to the next.',
    code: {
      root: 'start with the active point at the root',
      phase: 'for each symbol c, the leaves grow (rule 1); repeat:',
      rule3: '  if c follows the point: pass it, and stop (rule 3)',
      rule2: '  otherwise a suffix branches off here (rule 2):',
      split: '    split the edge, if the point is inside one',
      leaf: '    add a leaf for c',
      link: '    link the node made before to this one',
      follow: '    follow the suffix link',
      skip: '    skip down to the next suffix’s point',
    },
    text: 'mississippi',
  }),
  treeLesson('suffix-array', {
    id: 'array-to-tree',
    name: 'Array to tree',
    summary: 'Adds the suffixes in sorted order, each at the depth of its LCP value.',
    cost: 'O(n)',
    idea: 'In sorted order, each new leaf hangs off the path to the leaf before it. Its LCP value says at what depth. So climb that path, split an edge if need be, and add the leaf. What was climbed is never visited again, so the work in all is linear.',
    code: {
      root: 'start with the root',
      rank: 'for each suffix in sorted order, with its lcp:',
      climb: '  climb from the last leaf to a depth of at most lcp',
      split: '  if the depth is less, split the edge below at lcp',
      leaf: '  hang the leaf there',
      link: 'link each inner node to its string less the first symbol',
    },
    text: 'mississippi',
  }),
];
