// All substrings against all (Baeza-Yates and Gonnet). A walk down the tree carries the set of
// spots in the same tree that are within the threshold of the path so far. One cell of the edit
// distance table thus serves every pair of substrings that start with those two strings.
import type { Occurrence } from '../../text/sequence.js';
import { NONE, ROOT } from '../nodes.js';
import type { OnlineTree } from './online-tree.js';
import type { SimilarityOptions } from './similar-substrings.js';
import type { TreeNodes } from './tree-nodes.js';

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
function waysOn(nodes: TreeNodes, { node, depth }: Spot): number[] {
  if (depth < nodes.depth(node)) return [node];
  return nodes.unorderedChildren(node).filter((child) => nodes.depth(child) > depth);
}

function lastSymbol(nodes: TreeNodes, node: number, depth: number): number {
  return nodes.text.symbols[nodes.head(node) + depth - 1];
}

/** The neighbours of `spot`, with some too high or twice over, from those of the spot before it. */
function propose(nodes: TreeNodes, spot: Spot, before: Neighbour[], most: number): Neighbour[] {
  const symbol = lastSymbol(nodes, spot.node, spot.depth);
  const proposed: Neighbour[] = [];
  for (const neighbour of before) {
    const { node, errors } = neighbour;
    const depth = neighbour.depth + 1;
    if (errors < most) proposed.push({ node, depth: depth - 1, errors: errors + 1 });
    if (errors === most && node >= 0 && nodes.depth(node) < depth) {
      const child = nodes.find(node, symbol);
      if (child !== NONE) proposed.push({ node: child, depth, errors });
      continue;
    }
    for (const next of waysOn(nodes, neighbour)) {
      const total = errors + (lastSymbol(nodes, next, depth) === symbol ? 0 : 1);
      if (total <= most) proposed.push({ node: next, depth, errors: total });
    }
  }
  return proposed;
}

/** Keeps the least distance of each spot, and adds those reached by insertions. */
function settle(nodes: TreeNodes, spot: Spot, proposed: Neighbour[], most: number): Neighbour[] {
  const byErrors: Neighbour[][] = [];
  const offer = (neighbour: Neighbour): void => {
    byErrors[neighbour.errors] ??= [];
    byErrors[neighbour.errors].push(neighbour);
  };
  for (const neighbour of proposed) offer(neighbour);
  const settled = new Map<number, Neighbour>();
  for (let errors = 0; errors < byErrors.length; errors++) {
    for (const neighbour of byErrors[errors] ?? []) {
      const { node, depth } = neighbour;
      // Two leaves fix both starts: once the second is not after the first, it never will be.
      if (spot.node < 0 && node < 0 && ~node < ~spot.node + spot.depth) continue;
      // A spot is named by its first occurrence; depths here lie within `most` of the spot's.
      const name =
        (depth - Math.max(spot.depth - most, 0)) * (nodes.text.end + 1) + nodes.head(node);
      if (settled.has(name)) continue;
      settled.set(name, neighbour);
      if (errors === most) continue;
      for (const next of waysOn(nodes, neighbour)) {
        offer({ node: next, depth: depth + 1, errors: errors + 1 });
      }
    }
  }
  return [...settled.values()];
}

function* pairsOf(nodes: TreeNodes, spot: Spot, neighbours: Neighbour[]): Generator<SimilarPair> {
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

export function* similarPairs(
  tree: OnlineTree,
  { maxErrors, minLength }: Required<SimilarityOptions>,
): Generator<SimilarPair> {
  const nodes = tree.closed();
  const { end } = nodes.text;
  const root = { node: ROOT, depth: 0, errors: 0 };
  const pending: { spot: Spot; before: Neighbour[] }[] = [];
  const goOn = (spot: Spot, before: Neighbour[]): void => {
    for (const node of waysOn(nodes, spot)) {
      pending.push({ spot: { node, depth: spot.depth + 1 }, before });
    }
  };
  goOn(root, settle(nodes, root, [root], maxErrors));
  for (let next = pending.pop(); next; next = pending.pop()) {
    const { spot, before } = next;
    const neighbours = settle(nodes, spot, propose(nodes, spot, before, maxErrors), maxErrors);
    if (neighbours.length > 0) goOn(spot, neighbours);
    if (spot.depth < minLength) continue;
    const longEnough = neighbours.filter(({ depth }) => depth >= minLength);
    for (const pair of pairsOf(nodes, spot, longEnough)) {
      yield pair;
      if (nodes.text.end !== end) throw new TypeError('the tree grew while its pairs were read');
    }
  }
}
