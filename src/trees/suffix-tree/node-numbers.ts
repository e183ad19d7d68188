import { PreorderAncestors } from '../common-ancestors.js';
import type { SuffixTreeNodes } from './suffix-tree-nodes.js';

/** Each node's place in a list of all nodes. */
export function numberNodes(nodes: SuffixTreeNodes, order: Int32Array): (node: number) => number {
  const leaves = nodes.text.end + 1;
  const places = new Int32Array(leaves + nodes.innerEnd);
  for (let place = 0; place < order.length; place++) places[leaves + order[place]] = place;
  return (node: number): number => places[leaves + node];
}

/** Lowest common ancestors in O(1), after O(n) work. */
export function prepareCommonAncestors(
  nodes: SuffixTreeNodes,
): (left: number, right: number) => number {
  const order = nodes.preorder().slice();
  const placeOf = numberNodes(nodes, order);
  const ancestors = new PreorderAncestors(order.map((node) => placeOf(nodes.parent(node))));
  return (left: number, right: number): number =>
    order[ancestors.lowest(placeOf(left), placeOf(right))];
}
