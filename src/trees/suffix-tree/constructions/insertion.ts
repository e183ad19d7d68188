// The two ways down the tree, shared by the constructions that work in text order.
import { NONE } from '../../flat-tree.js';
import type { SuffixTreeNodes } from '../suffix-tree-nodes.js';

/**
 * Follows a suffix from `from`, symbol by symbol, until it leaves the tree. Returns the node there,
 * splitting an edge if need be. Its end mark is unique, so it always leaves.
 */
export function scan(nodes: SuffixTreeNodes, from: number, suffix: number): number {
  const { text } = nodes;
  for (let node = from; ; ) {
    const child = nodes.childToward(node, suffix);
    if (child === NONE) return node;
    const head = nodes.head(child);
    const end = nodes.depth(child);
    let depth = nodes.depth(node) + 1;
    while (depth < end && text.keyAt(head + depth) === text.keyAt(suffix + depth)) depth++;
    if (nodes.passes(child, depth)) {
      nodes.onStep?.({
        type: 'move',
        by: 'scan',
        from: node,
        point: nodes.pointAt(node, child, depth),
      });
      return nodes.split(node, child, depth);
    }
    node = nodes.move('scan', node, child);
  }
}

/**
 * Skip and count: follows `depth` symbols of a suffix that are known to be in the tree, reading
 * one symbol per edge. Returns the last node on the way.
 */
export function skip(nodes: SuffixTreeNodes, from: number, suffix: number, depth: number): number {
  let node = from;
  while (nodes.depth(node) < depth) {
    const child = nodes.childToward(node, suffix);
    if (nodes.passes(child, depth)) break;
    node = nodes.move('skip', node, child);
  }
  return node;
}

/** Hangs the leaf of a suffix under its head. */
export function addTail(nodes: SuffixTreeNodes, head: number, suffix: number): void {
  nodes.onStep?.({ type: 'head', suffix, node: head, length: nodes.depth(head) });
  nodes.addLeaf(head, suffix);
}
