// The suffix tree from the suffix and LCP arrays. Suffixes arrive in order, so each branches off
// the rightmost path, at the depth of its LCP value. A node that is climbed past is finished and
// never met again. O(n) steps.
import { IntegerList } from '../arrays/integer-list.js';
import { sortJoined } from '../arrays/sort-joined.js';
import { linkSuffixes } from './link-suffixes.js';
import { NONE, ROOT } from './nodes.js';
import type { TreeNodes } from './tree-nodes.js';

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
function climb(nodes: TreeNodes, leaf: number, depth: number): number {
  let node = leaf;
  for (let parent = nodes.parent(node); nodes.depth(parent) > depth; parent = nodes.parent(node)) {
    nodes.absorb(parent, node);
    node = nodes.move('climb', node, parent);
  }
  return node;
}

/** Returns the node on the rightmost path at `depth`, which is made if there is none. */
function branchPoint(nodes: TreeNodes, lastLeaf: number, depth: number): number {
  const finished = climb(nodes, lastLeaf, depth);
  const above = nodes.move('climb', finished, nodes.parent(finished));
  const node = nodes.depth(above) === depth ? above : nodes.split(above, finished, depth);
  nodes.absorb(node, finished);
  return node;
}

export function buildFromArrays(nodes: TreeNodes): void {
  const { text } = nodes;
  const { suffixes, lcp } = sortJoined(text);
  const splitBy = new Int32Array(text.end + 1);
  nodes.resize(text.end + 1, countInnerNodes(lcp));
  let lastLeaf = NONE;
  for (let rank = 0; rank < suffixes.length; rank++) {
    const suffix = suffixes[rank];
    nodes.onStep?.({ type: 'rank', rank, suffix, lcp: lcp[rank] });
    const firstNew = nodes.innerEnd;
    const parent = lastLeaf === NONE ? ROOT : branchPoint(nodes, lastLeaf, lcp[rank]);
    if (parent === firstNew) splitBy[suffix] = parent;
    nodes.addLeaf(parent, suffix);
    lastLeaf = ~suffix;
  }
  if (lastLeaf !== NONE) branchPoint(nodes, lastLeaf, 0);
  nodes.isCounted = true;
  linkSuffixes(nodes, suffixes, splitBy);
}
