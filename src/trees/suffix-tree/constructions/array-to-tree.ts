// The suffix tree from the suffix and LCP arrays, as in Farach's construction (1997). Suffixes
// arrive in order, so each branches off the rightmost path, at the depth of its LCP value. A node
// that is climbed past is finished and never met again. O(n) steps.

import { type SortedSuffixes, sortJoined } from '../../../arrays/constructions/sort-joined.js';
import { IntegerList } from '../../../arrays/integer-list.js';
import { NONE, ROOT } from '../../flat-tree.js';
import type { SuffixTreeNodes } from '../suffix-tree-nodes.js';
import { linkSuffixes } from './link-suffixes.js';

const BLOCK = 128;

/** Knowing the number lets the tree be allocated once. */
function countInnerNodes(lcp: Int32Array): number {
  const depths = new IntegerList();
  depths.push(0);
  let count = 1;
  for (let rank = 1; rank < lcp.length; rank++) {
    while (depths.last() > lcp[rank]) depths.pop();
    if (depths.last() === lcp[rank]) continue;
    depths.push(lcp[rank]);
    count++;
  }
  return count;
}

/** Climbs from a leaf to the highest node that is deeper than `depth`, finishing those below it. */
function climb(nodes: SuffixTreeNodes, leaf: number, depth: number): number {
  let node = leaf;
  for (let parent = nodes.parent(node); nodes.depth(parent) > depth; parent = nodes.parent(node)) {
    nodes.absorb(parent, node);
    node = nodes.move('climb', node, parent);
  }
  return node;
}

/** Returns the node on the rightmost path at `depth`, which is made if there is none. */
function branchPoint(nodes: SuffixTreeNodes, lastLeaf: number, depth: number): number {
  const finished = climb(nodes, lastLeaf, depth);
  const above = nodes.move('climb', finished, nodes.parent(finished));
  const node = nodes.depth(above) === depth ? above : nodes.split(above, finished, depth);
  nodes.absorb(node, finished);
  return node;
}

/** Loads what a block of ranks will touch in one tight loop, so that the cache misses overlap. */
function readAhead(
  nodes: SuffixTreeNodes,
  { suffixes, lcp }: SortedSuffixes,
  first: number,
  end: number,
): number {
  const { cells, text } = nodes;
  const { symbols } = text;
  let sum = 0;
  for (let rank = first; rank < end; rank++) {
    sum ^= cells[nodes.at(~suffixes[rank])] ^ symbols[suffixes[rank] + lcp[rank]];
  }
  return sum;
}

/** Inserts the leaves of some ranks. In place of each one's LCP value it leaves the node made for it. */
function insertBlock(
  nodes: SuffixTreeNodes,
  { suffixes, lcp }: SortedSuffixes,
  first: number,
  end: number,
): void {
  for (let rank = first; rank < end; rank++) {
    const suffix = suffixes[rank];
    nodes.onStep?.({ type: 'rank', rank, suffix, lcp: lcp[rank] });
    const firstNew = nodes.innerEnd;
    const parent = rank === 0 ? ROOT : branchPoint(nodes, ~suffixes[rank - 1], lcp[rank]);
    lcp[rank] = parent === firstNew ? parent : NONE;
    nodes.addLeaf(parent, suffix);
  }
}

export function buildFromArrays(nodes: SuffixTreeNodes): void {
  const sorted = sortJoined(nodes.text);
  const { suffixes, lcp } = sorted;
  const splitBy = new Int32Array(nodes.text.end + 1);
  nodes.resize(splitBy.length, countInnerNodes(lcp));
  for (let first = 0; first < suffixes.length; first += BLOCK) {
    const end = Math.min(first + BLOCK, suffixes.length);
    // Storing the sum keeps the loads from being optimised away. No suffix starts at that position.
    splitBy[nodes.text.end] = readAhead(nodes, sorted, first, end);
    insertBlock(nodes, sorted, first, end);
    for (let rank = first; rank < end; rank++) splitBy[suffixes[rank]] = lcp[rank];
  }
  if (suffixes.length > 0) branchPoint(nodes, ~suffixes[suffixes.length - 1], 0);
  nodes.isCounted = true;
  splitBy[nodes.text.end] = NONE;
  linkSuffixes(nodes, suffixes, splitBy);
}
