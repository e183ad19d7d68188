// The deepest nodes of two kinds. Preorder is sorted order, so the first of equals sorts first.
import { ROOT } from '../flat-tree.js';
import type { OnlineTree } from './online-tree.js';
import type { SuffixTreeNodes } from './suffix-tree-nodes.js';

/** Every inner node spells a repeat (Weiner, 1973). The root stands for none. */
export function deepestInnerNode(nodes: SuffixTreeNodes): number {
  let best = ROOT;
  for (const node of nodes.preorder()) {
    if (node > 0 && nodes.depth(node) > nodes.depth(best)) best = node;
  }
  return best;
}

/**
 * By inner node, how many documents have a leaf below it (Hui, 1992): its leaves, less one for
 * each two of them that follow each other among the leaves of their document.
 */
function countDocuments(tree: OnlineTree, order: Int32Array): Int32Array {
  const { nodes, text } = tree;
  const counts = new Int32Array(nodes.innerEnd);
  const lastLeaves = new Int32Array(text.documentCount).fill(ROOT);
  for (const node of order) {
    if (node >= 0) continue;
    const document = text.documentAt(~node);
    if (lastLeaves[document] !== ROOT) counts[tree.commonAncestor(lastLeaves[document], node)]--;
    lastLeaves[document] = node;
  }
  for (let place = order.length - 1; place > 0; place--) {
    const node = order[place];
    counts[nodes.parent(node)] += node < 0 ? 1 : counts[node];
  }
  return counts;
}

/** The deepest node in at least `least` documents; of several, the one in most. */
export function deepestSharedNode(tree: OnlineTree, least: number): number {
  const nodes = tree.closed();
  const order = nodes.preorder();
  const counts = countDocuments(tree, order);
  const countOf = (node: number): number => (node < 0 ? 1 : counts[node]);
  let best = ROOT;
  for (const node of order) {
    if (countOf(node) < least) continue;
    if ((nodes.depth(node) - nodes.depth(best) || countOf(node) - countOf(best)) > 0) best = node;
  }
  return best;
}
