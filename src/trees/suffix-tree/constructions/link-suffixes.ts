import { NONE, ROOT } from '../../flat-tree.js';
import type { SuffixTreeNodes } from '../suffix-tree-nodes.js';

/** Ranks per block. Each lookup runs over a whole block, so that its cache misses overlap. */
const BLOCK = 256;

/**
 * Sets the suffix links of a tree that was built without them, in O(n). A node above the leaf of
 * suffix p links to the node, one symbol shallower, above the leaf of suffix p + 1.
 * `suffixes` is in the order of the leaves. `splitBy[p]` is the node made for suffix p, or NONE.
 */
export function linkSuffixes(
  nodes: SuffixTreeNodes,
  suffixes: Int32Array,
  splitBy: Int32Array,
): void {
  const ancestorAtDepth = new Int32Array(splitBy.length + 1);
  const [sources, depths, parents] = [0, 1, 2].map(() => new Int32Array(BLOCK));
  const linkBlock = (first: number, count: number): void => {
    for (let at = 0; at < count; at++) {
      const suffix = suffixes[first + at];
      sources[at] = suffix > 0 ? splitBy[suffix - 1] : NONE;
    }
    for (let at = 0; at < count; at++) depths[at] = nodes.depth(sources[at]);
    for (let at = 0; at < count; at++) parents[at] = nodes.parent(~suffixes[first + at]);
    for (let at = 0; at < count; at++) {
      if (sources[at] === NONE) continue;
      // The leaves below a node come in a row, so each node is entered here once.
      let node = parents[at];
      for (; ancestorAtDepth[nodes.depth(node)] !== node; node = nodes.parent(node)) {
        ancestorAtDepth[nodes.depth(node)] = node;
      }
      nodes.setLink(sources[at], ancestorAtDepth[depths[at] - 1]);
    }
  };
  for (let first = 0; first < suffixes.length; first += BLOCK) {
    linkBlock(first, Math.min(BLOCK, suffixes.length - first));
  }
  // The last suffix of a document has only the empty one after it.
  for (let document = 0; document < nodes.text.documentCount; document++) {
    const last = nodes.text.endOf(document) - 1;
    if (last >= 0 && splitBy[last] !== NONE) nodes.setLink(splitBy[last], ROOT);
  }
}
