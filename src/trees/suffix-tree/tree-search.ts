// Exact searches in a suffix tree. All but `suffixesBetween` also work with implicit suffixes.
// Matching statistics are Chang and Lawler's (1990): after each position of the query, a suffix
// link drops the first symbol of its match, and the next match goes on from there.
import { IntegerList } from '../../arrays/integer-list.js';
import type { Symbols } from '../../text/sequence.js';
import { NONE, ROOT } from '../flat-tree.js';
import type { SuffixTreeNodes } from './suffix-tree-nodes.js';

/** The highest node whose string starts with `pattern`. */
export function findNode(nodes: SuffixTreeNodes, pattern: Symbols): number | undefined {
  let node = ROOT;
  for (let depth = 0; depth < pattern.length; ) {
    node = nodes.find(node, pattern[depth++]);
    if (node === NONE) return undefined;
    const head = nodes.head(node);
    for (; depth < pattern.length && nodes.passes(node, depth); depth++) {
      if (nodes.text.keyAt(head + depth) !== pattern[depth]) return undefined;
    }
  }
  return node;
}

/** For each position of `query`, the length of the longest match that starts there. */
export function matchingStatistics(nodes: SuffixTreeNodes, query: Symbols): Int32Array {
  const lengths = new Int32Array(query.length);
  for (let start = 0, node = ROOT, matched = 0; start < query.length; start++) {
    const most = query.length - start;
    while (nodes.depth(node) < most) {
      const child = nodes.find(node, query[start + nodes.depth(node)]);
      if (child === NONE) break;
      // The first `matched` symbols are known to be in the tree, so they are not read again.
      const head = nodes.head(child);
      while (
        matched < most &&
        nodes.passes(child, matched) &&
        nodes.text.keyAt(head + matched) === query[start + matched]
      ) {
        matched++;
      }
      if (nodes.passes(child, matched)) break;
      node = child;
    }
    lengths[start] = matched;
    matched = Math.max(matched - 1, 0);
    node = nodes.link(node);
  }
  return lengths;
}

/**
 * The sign of a node's string against `bound`, read from the top of its edge. It is 0 if the bound
 * is a prefix of the string, and undefined if the string ends first and only the children can tell.
 */
function compareEdge(nodes: SuffixTreeNodes, node: number, bound: Symbols): number | undefined {
  const head = nodes.head(node);
  const top = node === ROOT ? 0 : nodes.depth(nodes.parent(node));
  for (let depth = top; depth < bound.length; depth++) {
    if (!nodes.passes(node, depth)) return undefined;
    const difference = nodes.text.keyAt(head + depth) - bound[depth];
    if (difference !== 0) return Math.sign(difference);
  }
  return 0;
}

/** The suffixes that are at least `low`, and at most `high` when cut to its length. */
export function suffixesBetween(nodes: SuffixTreeNodes, low: Symbols, high: Symbols): Int32Array {
  const found = new IntegerList();
  // Only the nodes on the paths of the two bounds are undecided.
  const pending = [{ node: ROOT, onLow: true, onHigh: true }];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const toLow = next.onLow ? compareEdge(nodes, next.node, low) : 0;
    const toHigh = next.onHigh ? compareEdge(nodes, next.node, high) : 0;
    if (toLow === -1 || toHigh === 1) continue;
    const [onLow, onHigh] = [toLow === undefined, toHigh === undefined];
    if (onLow || onHigh) {
      for (const node of nodes.unorderedChildren(next.node)) pending.push({ node, onLow, onHigh });
    } else {
      for (const suffix of nodes.suffixesBelow(next.node)) found.push(suffix);
    }
  }
  return found.view();
}
