// The storage of a suffix tree. The leaf of the suffix at position p is node ~p, and takes 12 bytes.
// Inner nodes count up from the root and take 32. Leaves lie before the root in `cells`, inner
// nodes after it. A node spells `depth` symbols from `head`, its first occurrence in the text.

import { sortPositions } from '../../arrays/constructions/rank-symbols.js';
import { IntegerList } from '../../arrays/integer-list.js';
import type { JoinedText } from '../../arrays/joined-text.js';
import { CHILD, FIRST_OWN_FIELD, FlatTree, NONE, ROOT } from '../flat-tree.js';
import type { SuffixTreeStep, TreePoint } from './steps.js';

const HEAD = FIRST_OWN_FIELD;
const DEPTH = HEAD + 1;
const LINK = HEAD + 2;
const LEAF_COUNT = HEAD + 3;
const INNER_SIZE = HEAD + 4;
const LEAF_SIZE = CHILD;

/** Turns a list of nodes into the suffixes of its leaves, in place. */
function keepSuffixes(nodes: Int32Array): Int32Array {
  let count = 0;
  for (let index = 0; index < nodes.length; index++) {
    if (nodes[index] < 0) nodes[count++] = ~nodes[index];
  }
  return nodes.subarray(0, count);
}

export class SuffixTreeNodes extends FlatTree {
  readonly text: JoinedText;
  onStep: ((step: SuffixTreeStep) => void) | undefined = undefined;
  /** Whether the leaf counts are those of the present tree, with a leaf for every suffix. */
  isCounted = false;
  /** One more than the highest inner node ever used. */
  innerEnd = 1;
  #origin = 0;
  readonly #freed = new IntegerList();

  constructor(text: JoinedText) {
    super();
    this.text = text;
    this.cells = new Int32Array(INNER_SIZE);
  }

  get innerCount(): number {
    return this.innerEnd - this.#freed.length;
  }

  at(node: number): number {
    return this.#origin + node * (node < 0 ? LEAF_SIZE : INNER_SIZE);
  }

  keyOf(parent: number, child: number): number {
    return this.text.keyAt(this.head(child) + this.#field(parent, DEPTH));
  }

  head(node: number): number {
    return node < 0 ? ~node : this.#field(node, HEAD);
  }

  /** A leaf's depth leaves out its end mark, so it may equal its parent's. */
  depth(node: number): number {
    return node < 0 ? this.text.lengthFrom(~node) : this.#field(node, DEPTH);
  }

  /** Whether the edge into `node` goes on past this depth. A leaf's always does, to its end mark. */
  passes(node: number, depth: number): boolean {
    return node < 0 || this.#field(node, DEPTH) > depth;
  }

  /** The child by which the suffix at `suffix` goes on from `node`, or NONE. */
  childToward(node: number, suffix: number): number {
    return this.find(node, this.text.keyAt(suffix + this.#field(node, DEPTH)));
  }

  link(node: number): number {
    return this.#field(node, LINK);
  }

  leafCount(node: number): number {
    return node < 0 ? 1 : this.#field(node, LEAF_COUNT);
  }

  /** The starts of the suffixes whose leaves are below `top`, in no particular order. */
  suffixesBelow(top: number): Int32Array {
    return keepSuffixes(this.subtree(top));
  }

  /** The starts of all suffixes, in the order of their leaves. */
  sortedSuffixes(): Int32Array {
    return keepSuffixes(this.preorder());
  }

  /** Makes room for exactly this many leaves and inner nodes. */
  resize(leaves: number, inner: number): void {
    const cells = new Int32Array(leaves * LEAF_SIZE + inner * INNER_SIZE);
    const used = this.cells.subarray(0, this.at(this.innerEnd));
    cells.set(used, leaves * LEAF_SIZE - this.#origin);
    this.cells = cells;
    this.#origin = leaves * LEAF_SIZE;
  }

  /** Frees the room for inner nodes that were not needed. */
  trim(): void {
    const end = this.at(this.innerEnd);
    if (end < this.cells.length) this.cells = this.cells.slice(0, end);
  }

  /** Makes room for every node that the text can need, in amortised O(1) per symbol. */
  grow(): void {
    const needed = this.text.end + 1;
    const leaves = this.#origin / LEAF_SIZE;
    if (needed <= leaves && this.at(needed) <= this.cells.length) return;
    const capacity = Math.max(needed, Math.ceil(1.5 * leaves));
    this.resize(capacity, capacity);
  }

  addLeaf(parent: number, suffix: number): void {
    this.attach(parent, ~suffix);
    this.onStep?.({
      type: 'leaf',
      node: ~suffix,
      parent,
      suffix,
      start: suffix + this.depth(parent),
      end: suffix + this.depth(~suffix),
    });
  }

  /** Puts a new node at `depth` on the edge from `parent` to `child`, and returns it. */
  split(parent: number, child: number, depth: number): number {
    const node = this.#freed.length > 0 ? this.#freed.pop() : this.innerEnd++;
    const head = this.head(child);
    this.cells[this.at(node) + HEAD] = head;
    this.cells[this.at(node) + DEPTH] = depth;
    this.attach(parent, node);
    this.attach(node, child);
    const start = head + this.depth(parent);
    this.onStep?.({ type: 'split', node, parent, child, start, end: head + depth });
    return node;
  }

  setLink(from: number, to: number): void {
    this.cells[this.at(from) + LINK] = to;
    this.onStep?.({ type: 'link', from, to });
  }

  /** Takes a leaf away, and its parent too if that no longer branches. */
  removeLeaf(leaf: number): void {
    const parent = this.parent(leaf);
    this.detach(leaf);
    if (parent === ROOT || !this.hasOneChild(parent)) return;
    this.attach(this.parent(parent), this.anyChild(parent));
    this.cells.fill(0, this.at(parent), this.at(parent + 1));
    this.#freed.push(parent);
  }

  /** Adds a finished child's leaves to its parent's count, and keeps the earlier head. */
  absorb(parent: number, child: number): void {
    const record = this.at(parent);
    this.cells[record + LEAF_COUNT] += this.leafCount(child);
    this.cells[record + HEAD] = Math.min(this.cells[record + HEAD], this.head(child));
  }

  /** O(n), unless the counts are current. Going by depth, no load waits for the one before. */
  countLeaves(): void {
    if (this.isCounted) return;
    const { cells, text } = this;
    const depths = new Uint32Array(this.innerEnd);
    for (let node = 0; node < depths.length; node++) {
      depths[node] = this.depth(node);
      cells[this.at(node) + LEAF_COUNT] = 0;
    }
    for (let suffix = 0; suffix < text.end; suffix++) {
      if (!text.isEnd(suffix)) cells[this.at(this.parent(~suffix)) + LEAF_COUNT]++;
    }
    // The root sorts first, and a freed node adds nothing to it.
    const order = sortPositions(depths);
    for (let index = order.length - 1; index > 0; index--) {
      cells[this.at(this.parent(order[index])) + LEAF_COUNT] += this.leafCount(order[index]);
    }
    this.isCounted = true;
  }

  /** The spot at `depth` on the edge from `node` to `child`. */
  pointAt(node: number, child: number, depth: number): TreePoint {
    const length = child === NONE ? 0 : depth - this.depth(node);
    return length === 0 ? { node, length } : { node, child, length };
  }

  /** Reports that the work has moved from one node to another, and returns the second. */
  move(by: 'scan' | 'skip' | 'link' | 'climb', from: number, to: number): number {
    this.onStep?.({ type: 'move', by, from, point: { node: to, length: 0 } });
    return to;
  }

  #field(inner: number, field: number): number {
    return this.cells[this.#origin + inner * INNER_SIZE + field];
  }
}
