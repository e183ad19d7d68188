import { AhoCorasick, type AhoCorasickState, type AhoCorasickStep } from 'suffixkit';
import { counted } from '../../format.js';
import type { Figure, Frame, Lesson, Tone, TreeNode } from '../lesson.js';
import { quoted, record, textStrip, within } from './parts.js';

function trieNodes(states: AhoCorasickState[]): TreeNode[] {
  const nodes: TreeNode[] = [];
  for (const [id, { parent, symbol, patterns }] of states.entries()) {
    const label = id === 0 ? [] : [String.fromCodePoint(symbol)];
    const above = id === 0 ? undefined : parent;
    const word = (nodes[parent]?.word ?? '') + label.join('');
    nodes.push({ id, parent: above, label, word, isOutput: patterns.length > 0 });
  }
  const tips = nodes.filter(({ id }) => states.every(({ parent }) => parent !== id));
  tips.sort((a, b) => (a.word < b.word ? -1 : 1));
  // Free rows between branches leave room for the failure links.
  for (const [rank, tip] of tips.entries()) tip.row = 3 * rank;
  return nodes;
}

function automatonFrames(text: string[], typed: string): Frame[] {
  const words = typed.split(',').map((word) => word.trim());
  const patterns = [...new Set(words)].filter((word) => word !== '');
  if (patterns.length === 0) throw new RangeError('Type some patterns, with commas between them');
  const [steps, matches] = record<AhoCorasickStep, unknown[]>((onStep) =>
    new AhoCorasick(patterns, { onStep }).findAll(text.join('')),
  );
  const { states } = steps[0] as Extract<AhoCorasickStep, { type: 'automaton' }>;
  const finished = trieNodes(states);
  const name = (state: number): string => (state === 0 ? 'the root' : quoted(finished[state].word));

  /** The text up to `end` spells `state`. The links to the root are drawn only as they are taken. */
  const figures = (state: number, end: number, tone: Tone, failed?: number) => (): Figure[] => {
    const nodes = finished.map((node) => (node.id === state ? { ...node, tone } : node));
    const links = states.flatMap(({ failure }, from) => {
      if (from === failed) return { from, to: failure, tone: 'active' as const };
      return from > 0 && failure > 0 ? { from, to: failure } : [];
    });
    const spelt = within(end - states[state].depth, end, tone === 'fresh' ? 'same' : 'known');
    const toneOf = (index: number): Tone | undefined => {
      if (index < end) return spelt(index);
      return index === end && failed !== undefined ? 'different' : 'faint';
    };
    return [textStrip(text, toneOf), { type: 'tree', title: 'Automaton', nodes, links, finished }];
  };

  const frameOf = (step: AhoCorasickStep): Frame => {
    if (step.type === 'automaton') {
      const sentence = `Put the patterns in a trie, and link each state to its longest proper suffix there; the links to the root are left out.`;
      return { line: 'build', sentence, figures: figures(0, 0, 'active') };
    }
    if (step.type === 'match') {
      const sentence = `The pattern ${name(step.state)} ends here, so it occurs at position ${step.start}.`;
      return { line: 'match', sentence, figures: figures(step.state, step.end, 'fresh') };
    }
    const { position, from, to } = step;
    const symbol = quoted(text[position]);
    if (step.type === 'fail') {
      const sentence = `No edge for ${symbol} leaves ${name(from)}, so take the failure link to ${name(to)}.`;
      return { line: 'fail', sentence, figures: figures(to, position, 'active', from) };
    }
    const sentence =
      to === 0
        ? `No pattern starts with ${symbol}, so stay at the root.`
        : `Read ${symbol} at position ${position}, and take its edge from ${name(from)} to ${name(to)}.`;
    return { line: 'move', sentence, figures: figures(to, position + 1, 'active') };
  };

  const sentence = `One pass over the text has found ${counted(matches.length, 'match', 'matches')} of ${counted(patterns.length, 'pattern')}.`;
  return [...steps.map(frameOf), { sentence, figures: figures(0, text.length, 'plain') }];
}

export const AHO_CORASICK_LESSON: Lesson = {
  id: 'aho-corasick',
  name: 'Aho-Corasick',
  summary: 'Finds many patterns at once, in one pass.',
  cost: 'O(n + m) plus the matches',
  idea: 'The patterns share a trie, and the text walks down it. The state always spells the longest end of the text so far that starts some pattern. Where no edge fits, a failure link leads to the next longest. Each link gives up depth that reading had gained, so there are no more failures than symbols.',
  code: {
    build: 'build the trie of the patterns, and its failure links',
    loop: 'for each symbol c of the text:',
    fail: '  while not at the root and no edge has c: take the link',
    move: '  take the edge for c, if there is one',
    match: '  report each pattern that ends in this state',
  },
  text: 'the earth hears',
  pattern: {
    setting: 'patterns',
    label: 'Patterns',
    value: 'he, hear, ear, earth, art',
  },
  frames: automatonFrames,
};
