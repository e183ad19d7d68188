// All substrings against all (Baeza-Yates and Gonnet, 1999). A walk down the tree carries the set
// of spots in the same tree that are within the threshold of the path so far. One cell of the edit
// distance table thus serves every pair of substrings that start with those two strings.
import type { Occurrence } from '../../../text/sequence.js';
import { NONE, ROOT } from '../../flat-tree.js';
import type { OnlineTree } from '../online-tree.js';
import type { SuffixTreeNodes } from '../suffix-tree-nodes.js';
import type { Similarity } from './similarity.js';

export interface SimilarPair {
  first: Occurrence;
  /** It starts at or after the end of `first`, or in a later document. */
  second: Occurrence;
  errors: number;
}

/** The first `depth` symbols of `node`, which end on the edge into it. */
interface Spot {
  node: number;
  depth: number;
}

interface Neighbour extends Spot {
  errors: number;
}

/** The nodes into whose edges a spot can move on by one symbol. */
function waysOn(nodes: SuffixTreeNodes, { node, depth }: Spot): number[] {
  if (depth < nodes.depth(node)) return [node];
  return nodes.unorderedChildren(node).filter((child) => nodes.depth(child) > depth);
}

function lastSymbol(nodes: SuffixTreeNodes, node: number, depth: number): number {
  return nodes.text.symbols[nodes.head(node) + depth - 1];
}

/** The neighbours of `spot`, with some too high or twice over, from those of the spot before it. */
function propose(
  nodes: SuffixTreeNodes,
  spot: Spot,
  before: Neighbour[],
  { most, deletion, substitution }: Similarity,
): Neighbour[] {
  const symbol = lastSymbol(nodes, spot.node, spot.depth);
  const removed = deletion.of(symbol);
  const proposed: Neighbour[] = [];
  for (const neighbour of before) {
    const { node, errors } = neighbour;
    const depth = neighbour.depth + 1;
    if (errors + removed <= most)
      proposed.push({ node, depth: depth - 1, errors: errors + removed });
    if (errors + substitution.least > most && node >= 0 && nodes.depth(node) < depth) {
      const child = nodes.find(node, symbol);
      if (child !== NONE) proposed.push({ node: child, depth, errors });
      continue;
    }
    for (const next of waysOn(nodes, neighbour)) {
      const other = lastSymbol(nodes, next, depth);
      const total = errors + (other === symbol ? 0 : substitution.of(symbol, other));
      if (total <= most) proposed.push({ node: next, depth, errors: total });
    }
  }
  return proposed;
}

/**
 * Keeps the least distance of each spot, and adds those reached by insertions. An insertion leads
 * one deeper, so the distances at one depth are final once those above are done.
 */
function settle(
  nodes: SuffixTreeNodes,
  spot: Spot,
  proposed: Neighbour[],
  { most, insertion }: Similarity,
): Neighbour[] {
  const top = proposed.reduce((least, { depth }) => Math.min(least, depth), Infinity);
  const levels: Map<number, Neighbour>[] = [];
  const offer = (neighbour: Neighbour): void => {
    const { node, depth, errors } = neighbour;
    // Two leaves fix both starts: once the second is not after the first, it never will be.
    if (spot.node < 0 && node < 0 && ~node < ~spot.node + spot.depth) return;
    levels[depth - top] ??= new Map();
    const level = levels[depth - top];
    if (errors < (level.get(node)?.errors ?? Infinity)) level.set(node, neighbour);
  };
  for (const neighbour of proposed) offer(neighbour);
  const settled: Neighbour[] = [];
  for (const level of levels) {
    for (const neighbour of level?.values() ?? []) {
      settled.push(neighbour);
      if (neighbour.errors + insertion.least > most) continue;
      const depth = neighbour.depth + 1;
      for (const node of waysOn(nodes, neighbour)) {
        const errors = neighbour.errors + insertion.of(lastSymbol(nodes, node, depth));
        if (errors <= most) offer({ node, depth, errors });
      }
    }
  }
  return settled;
}

function* pairsOf(
  nodes: SuffixTreeNodes,
  spot: Spot,
  neighbours: Neighbour[],
): Generator<SimilarPair> {
  const { text } = nodes;
  if (neighbours.length === 0) return;
  const firsts = nodes.suffixesBelow(spot.node).sort();
  for (const { node, depth, errors } of neighbours) {
    for (const second of nodes.suffixesBelow(node)) {
      for (const first of firsts) {
        if (first + spot.depth > second) break;
        yield {
          first: text.placeOf(first, spot.depth),
          second: text.placeOf(second, depth),
          errors,
        };
      }
    }
  }
}

export function* similarPairs(tree: OnlineTree, similarity: Similarity): Generator<SimilarPair> {
  const nodes = tree.closed();
  const { end } = nodes.text;
  const { minLength } = similarity;
  const root = { node: ROOT, depth: 0, errors: 0 };
  const pending: { spot: Spot; before: Neighbour[] }[] = [];
  const goOn = (spot: Spot, before: Neighbour[]): void => {
    for (const node of waysOn(nodes, spot)) {
      pending.push({ spot: { node, depth: spot.depth + 1 }, before });
    }
  };
  goOn(root, settle(nodes, root, [root], similarity));
  for (let next = pending.pop(); next; next = pending.pop()) {
    const { spot, before } = next;
    const neighbours = settle(nodes, spot, propose(nodes, spot, before, similarity), similarity);
    if (neighbours.length > 0) goOn(spot, neighbours);
    if (spot.depth < minLength) continue;
    const longEnough = neighbours.filter(({ depth }) => depth >= minLength);
    for (const pair of pairsOf(nodes, spot, longEnough)) {
      yield pair;
      if (nodes.text.end !== end) throw new TypeError('the tree grew while its pairs were read');
    }
  }
}
