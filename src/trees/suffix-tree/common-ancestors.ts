import { Minima } from '../../arrays/range-minimum.js';
import type { TreeNodes } from './tree-nodes.js';

/** Each node's place in a list of all nodes. */
export function numberNodes(nodes: TreeNodes, order: Int32Array): (node: number) => number {
  const leaves = nodes.text.end + 1;
  const places = new Int32Array(leaves + nodes.innerEnd);
  for (let place = 0; place < order.length; place++) places[leaves + order[place]] = place;
  return (node: number): number => places[leaves + node];
}

/**
 * Lowest common ancestors in O(1), after O(n) work. In preorder, the nodes after one node and up to
 * another lie below their common ancestor, and one is its child: it is the earliest parent there.
 */
export function prepareCommonAncestors(nodes: TreeNodes): (left: number, right: number) => number {
  const order = nodes.preorder().slice();
  const placeOf = numberNodes(nodes, order);
  const parentPlaces = order.map((node) => placeOf(nodes.parent(node)));
  const minima = new Minima(parentPlaces);
  return (left: number, right: number): number => {
    if (left === right) return left;
    const first = Math.min(placeOf(left), placeOf(right)) + 1;
    const last = Math.max(placeOf(left), placeOf(right));
    return order[parentPlaces[minima.indexBetween(first, last)]];
  };
}
