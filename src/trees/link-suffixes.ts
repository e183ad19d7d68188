import { NONE, ROOT } from './nodes.js';
import type { TreeNodes } from './tree-nodes.js';

/**
 * Sets the suffix links of a tree that was built without them, in O(n). A node above the leaf of
 * suffix p links to the node, one symbol shallower, above the leaf of suffix p + 1.
 * `suffixes` is in the order of the leaves. `splitBy[p]` is the node made for suffix p, or NONE.
 */
export function linkSuffixes(nodes: TreeNodes, suffixes: Int32Array, splitBy: Int32Array): void {
  const ancestorAtDepth = new Int32Array(splitBy.length + 1);
  for (let rank = 0; rank < suffixes.length; rank++) {
    const suffix = suffixes[rank];
    const source = suffix > 0 ? splitBy[suffix - 1] : NONE;
    if (source === NONE) continue;
    // The leaves below a node come in a row, so each node is entered here once.
    let node = nodes.parent(~suffix);
    for (; ancestorAtDepth[nodes.depth(node)] !== node; node = nodes.parent(node)) {
      ancestorAtDepth[nodes.depth(node)] = node;
    }
    nodes.setLink(source, ancestorAtDepth[nodes.depth(source) - 1]);
  }
  // The last suffix of a document has only the empty one after it.
  for (let document = 0; document < nodes.text.documentCount; document++) {
    const last = nodes.text.endOf(document) - 1;
    if (last >= 0 && splitBy[last] !== NONE) nodes.setLink(splitBy[last], ROOT);
  }
}
