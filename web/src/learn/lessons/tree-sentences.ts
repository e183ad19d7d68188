// One sentence for each step of a suffix tree construction.
import type { SuffixTreeAlgorithm, SuffixTreeStep, TreePoint } from 'suffixkit';
import { counted } from '../../format.js';
import { quoted } from './parts.js';
import { ROOT, type TreeReplay } from './tree-replay.js';

type StepOf<Type> = Extract<SuffixTreeStep, { type: Type }>;

function pathTo(tree: TreeReplay, { node, child, length }: TreePoint): string[] {
  return [...tree.path(node), ...(child === undefined ? [] : tree.label(child).slice(0, length))];
}

function ofMove(tree: TreeReplay, step: StepOf<'move'>, algorithm: SuffixTreeAlgorithm): string {
  const { by, from, point } = step;
  const passed = pathTo(tree, point).slice(tree.path(from).length);
  const goal = tree.name(point.node);
  const isInside = point.child !== undefined;
  if (by === 'link') {
    return `Follow the suffix link from ${tree.name(from)} to ${goal}, which drops the first symbol and so lies on the path of the next suffix.`;
  }
  if (by === 'climb') {
    return algorithm === 'mccreight'
      ? `Go up from the last head, ${tree.name(from)}, to its parent, ${goal}.`
      : `Climb the path of the last leaf from ${tree.name(from)} to ${goal}.`;
  }
  if (by === 'skip') {
    const end = isInside ? 'stop inside the edge' : `land on ${goal}`;
    return `${quoted(passed)} is known to be in the tree, so skip it by its length, without comparing, and ${end}.`;
  }
  const end = isInside ? 'the next symbol on the edge does not' : `that leads to ${goal}`;
  return `Scan down from ${tree.name(from)} one symbol at a time: ${quoted(passed)} matches, and ${end}.`;
}

function ofExtension(tree: TreeReplay, { rule, suffix, position }: StepOf<'extension'>): string {
  const symbol = quoted(tree.text[position]);
  const place =
    suffix === position ? 'at the root' : `after ${quoted(tree.text.slice(suffix, position))}`;
  return rule === 3
    ? `${symbol} already follows ${place}, so the active point moves past it and the phase ends (rule 3).`
    : `${symbol} does not yet follow the active point, ${place}, so suffix ${suffix} must branch off here (rule 2).`;
}

function ofPhase(tree: TreeReplay, { position, isEnd }: StepOf<'phase'>): string {
  const symbol = quoted(tree.text[position]);
  if (isEnd) return `Read the end mark ${symbol}, which is new, so every suffix will get a leaf.`;
  const growth = position === 0 ? '' : ': every leaf grows by it at no cost (rule 1)';
  return `Read ${symbol} at position ${position}${growth}.`;
}

function ofRank(tree: TreeReplay, { rank, suffix, lcp }: StepOf<'rank'>): string {
  const word = quoted(tree.text.slice(suffix));
  if (rank === 0) return `Start with the least suffix, ${word}.`;
  return `Next in order is ${word}, which shares ${counted(lcp, 'symbol')} with the suffix before, so it branches off ${lcp === 0 ? 'at the root' : `that one’s path at depth ${lcp}`}.`;
}

/** `tree` has the step applied already. */
export function treeSentence(
  tree: TreeReplay,
  step: SuffixTreeStep,
  algorithm: SuffixTreeAlgorithm,
): string {
  switch (step.type) {
    case 'suffix':
      return `Insert suffix ${step.suffix}, ${quoted(tree.text.slice(step.suffix))}, starting from ${algorithm === 'naive' || step.suffix === 0 ? 'the root' : 'the head of the suffix before'}.`;
    case 'head':
      return step.node === ROOT
        ? `No edge of the root starts with ${quoted(tree.text[step.suffix])}, so the head of suffix ${step.suffix} is empty.`
        : `The head of suffix ${step.suffix}, the part that is in the tree already, is ${quoted(tree.path(step.node))}.`;
    case 'leaf':
      return `Hang leaf ${step.suffix} under ${tree.name(step.parent)}, on a new edge ${quoted(tree.label(step.node))}.`;
    case 'split':
      return `Split the edge between ${quoted(tree.label(step.node))} and ${quoted(tree.label(step.child))}, which makes ${tree.name(step.node)}.`;
    case 'link':
      return `Link ${tree.name(step.from)} to ${tree.name(step.to)}, which spells the same less its first symbol.`;
    case 'move':
      return ofMove(tree, step, algorithm);
    case 'extension':
      return ofExtension(tree, step);
    case 'phase':
      return ofPhase(tree, step);
    case 'rank':
      return ofRank(tree, step);
  }
}
