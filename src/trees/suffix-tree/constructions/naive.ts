// The naive construction, which is folklore. Each suffix is spelt out from the root, and gets a
// leaf where it leaves the tree. The suffix links are added afterwards.
import { ROOT } from '../../flat-tree.js';
import type { SuffixTreeNodes } from '../suffix-tree-nodes.js';
import { addTail, scan } from './insertion.js';
import { linkSuffixes } from './link-suffixes.js';

/** Inserts every suffix from the root. O(n²) time on repetitive text, O(n log n) on random text. */
export function buildNaively(nodes: SuffixTreeNodes): void {
  const { text } = nodes;
  const splitBy = new Int32Array(text.end + 1);
  nodes.grow();
  for (let suffix = 0; suffix < text.end; suffix++) {
    if (text.isEnd(suffix)) continue;
    nodes.onStep?.({ type: 'suffix', suffix });
    const firstNew = nodes.innerEnd;
    const head = scan(nodes, ROOT, suffix);
    if (head === firstNew) splitBy[suffix] = head;
    addTail(nodes, head, suffix);
  }
  linkSuffixes(nodes, nodes.sortedSuffixes(), splitBy);
}
