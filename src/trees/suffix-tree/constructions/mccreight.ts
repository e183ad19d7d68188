// McCreight's construction (1976): insert the suffixes, longest first. The head of a suffix is the
// part that is in the tree already. It holds all but the first symbol of the head before, so that
// much is skipped, starting from a suffix link, and only the rest is scanned. O(n log σ) time.

import { ROOT } from '../../flat-tree.js';
import type { SuffixTreeNodes } from '../suffix-tree-nodes.js';
import { addTail, scan, skip } from './insertion.js';

/** Finds or makes the head of `suffix`, and gives the head before it its suffix link if it is new. */
function findHead(
  nodes: SuffixTreeNodes,
  lastHead: number,
  isNew: boolean,
  suffix: number,
): number {
  if (lastHead === ROOT) return scan(nodes, ROOT, suffix);
  const known = nodes.depth(lastHead) - 1;
  const parent = nodes.move('climb', lastHead, nodes.parent(lastHead));
  const start = parent === ROOT ? ROOT : nodes.move('link', parent, nodes.link(parent));
  const node = skip(nodes, start, suffix, known);
  if (nodes.depth(node) === known) {
    if (isNew) nodes.setLink(lastHead, node);
    return scan(nodes, node, suffix);
  }
  // Inside an edge the tree goes on one way only, and this suffix goes another.
  const child = nodes.childToward(node, suffix);
  nodes.onStep?.({
    type: 'move',
    by: 'skip',
    from: node,
    point: nodes.pointAt(node, child, known),
  });
  const head = nodes.split(node, child, known);
  nodes.setLink(lastHead, head);
  return head;
}

export function buildByMcCreight(nodes: SuffixTreeNodes): void {
  const { text } = nodes;
  nodes.grow();
  let isNew = false;
  for (let suffix = 0, head = ROOT; suffix <= text.end; suffix++) {
    if (text.isEnd(suffix)) {
      if (head !== ROOT && isNew) nodes.setLink(head, ROOT);
      head = ROOT;
      continue;
    }
    nodes.onStep?.({ type: 'suffix', suffix });
    const { innerEnd } = nodes;
    head = findHead(nodes, head, isNew, suffix);
    isNew = nodes.innerEnd > innerEnd;
    addTail(nodes, head, suffix);
  }
}
