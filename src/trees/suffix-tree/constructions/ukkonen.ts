// Ukkonen's construction (1995): read the text left to right, one phase per symbol. A leaf runs to
// the end of its document, so it grows for free. The suffixes that occur earlier too have no leaf
// yet: they are implicit, and the longest ends at the active point. Reading an end mark gives each
// its leaf. O(n log σ) time.

import { NONE, ROOT } from '../../flat-tree.js';
import type { SuffixTreeNodes } from '../suffix-tree-nodes.js';
import { skip } from './insertion.js';

export class Ukkonen {
  readonly #nodes: SuffixTreeNodes;
  /** The next position to read. */
  #position: number;
  /** The longest implicit suffix. */
  #suffix: number;
  /** A node on the path of that suffix. */
  #active = ROOT;

  /** Takes over a tree that is complete for the positions before `position`. */
  constructor(nodes: SuffixTreeNodes, position: number) {
    this.#nodes = nodes;
    this.#position = position;
    this.#suffix = position;
  }

  /** Whether the last end mark has been read, so that every suffix has a leaf. */
  get isClosed(): boolean {
    return this.#position > this.#nodes.text.end;
  }

  /** Reads up to the last end mark. */
  advance(): void {
    this.#nodes.grow();
    this.#nodes.isCounted = false;
    while (this.#position < this.#nodes.text.end) this.#runPhase(this.#position++);
  }

  /** Reads the last end mark, in time linear in the implicit suffixes. */
  close(): void {
    if (!this.isClosed) this.#runPhase(this.#position++);
  }

  /** Undoes `close`, in the same time: those leaves are the ones with only the mark on their edge. */
  reopen(): void {
    const nodes = this.#nodes;
    const { text } = nodes;
    if (!this.isClosed) return;
    const start = text.startOf(text.documentCount - 1);
    let suffix = text.end;
    while (suffix > start && nodes.depth(nodes.parent(~(suffix - 1))) === text.end - suffix + 1) {
      nodes.removeLeaf(~--suffix);
    }
    this.#position = text.end;
    this.#suffix = suffix;
    this.#active = ROOT;
  }

  /** The implicit suffixes start at `from`, and the text from there repeats that at `source`. */
  implicitCopy(): { from: number; source: number } | undefined {
    const nodes = this.#nodes;
    const from = this.#suffix;
    const depth = this.#position - from;
    if (depth === 0) return undefined;
    const node = skip(nodes, this.#active, from, depth);
    this.#active = node;
    const below = nodes.depth(node) === depth ? node : nodes.childToward(node, from);
    return { from, source: nodes.head(below) };
  }

  #runPhase(position: number): void {
    const nodes = this.#nodes;
    const key = nodes.text.keyAt(position);
    const isEnd = key < 0;
    let node = this.#active;
    let suffix = this.#suffix;
    let unlinked = NONE;
    nodes.onStep?.({ type: 'phase', position, isEnd });
    // The empty suffix gets no leaf.
    for (const last = isEnd ? position - 1 : position; suffix <= last; suffix++) {
      const depth = position - suffix;
      let child = nodes.childToward(node, suffix);
      while (child !== NONE && !nodes.passes(child, depth)) {
        node = nodes.move('skip', node, child);
        child = nodes.childToward(node, suffix);
      }
      const isPresent = child !== NONE && nodes.text.keyAt(nodes.head(child) + depth) === key;
      nodes.onStep?.({
        type: 'extension',
        rule: isPresent ? 3 : 2,
        suffix,
        position,
        point: nodes.pointAt(node, child, depth),
      });
      const parent = isPresent || child === NONE ? node : nodes.split(node, child, depth);
      if (unlinked !== NONE) nodes.setLink(unlinked, parent);
      unlinked = parent === node ? NONE : parent;
      if (isPresent) break;
      nodes.addLeaf(parent, suffix);
      if (node !== ROOT) node = nodes.move('link', node, nodes.link(node));
    }
    if (unlinked !== NONE) nodes.setLink(unlinked, ROOT);
    this.#active = node;
    this.#suffix = isEnd ? position + 1 : suffix;
  }
}

export function buildByUkkonen(nodes: SuffixTreeNodes): void {
  const builder = new Ukkonen(nodes, 0);
  builder.advance();
  builder.close();
}
