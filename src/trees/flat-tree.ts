// Nodes in one flat array, for the suffix tree and the tries. The children of a node form a digital
// search tree: the bits of a child's first symbol, lowest first, lead to it. That finds a child in
// O(log σ) for any alphabet, with two words per node and nothing to rebalance.
import { IntegerList } from '../arrays/integer-list.js';

export const ROOT = 0;
/** No child. The root is nobody's child, so its number is free for this. */
export const NONE = 0;

// Every record starts with these fields. A negative node has no children, and ends before CHILD.
const ZERO_SIBLING = 0;
const ONE_SIBLING = 1;
const PARENT = 2;
export const CHILD = 3;
export const FIRST_OWN_FIELD = 4;

export abstract class FlatTree {
  cells: Int32Array = new Int32Array(0);

  /** Where a node's record starts in `cells`. */
  abstract at(node: number): number;

  /** The first symbol on the edge from `parent` to `child`. */
  abstract keyOf(parent: number, child: number): number;

  parent(node: number): number {
    return this.cells[this.at(node) + PARENT];
  }

  /** The child whose edge starts with `key`, or NONE. */
  find(parent: number, key: number): number {
    return this.cells[this.#slotOf(parent, key)];
  }

  /** Some child of a node that is not negative, or NONE. */
  anyChild(parent: number): number {
    return this.cells[this.at(parent) + CHILD];
  }

  hasOneChild(parent: number): boolean {
    const child = this.anyChild(parent);
    return child !== NONE && this.#slotBelow(child) < 0;
  }

  /** Adds `child`, in the place of the one with the same first symbol if there is one. */
  attach(parent: number, child: number): void {
    const slot = this.#slotOf(parent, this.keyOf(parent, child));
    this.#occupy(slot, child);
    this.cells[this.at(child) + PARENT] = parent;
  }

  detach(child: number): void {
    const parent = this.parent(child);
    const slot = this.#slotOf(parent, this.keyOf(parent, child));
    // Any sibling below shares the bits that lead here, so one from the fringe can move up.
    let fringe = slot;
    for (let below = slot; below >= 0; below = this.#slotBelow(this.cells[below])) fringe = below;
    const moved = this.cells[fringe];
    this.cells[fringe] = NONE;
    if (fringe !== slot) this.#occupy(slot, moved);
  }

  /** In no particular order. */
  unorderedChildren(parent: number): number[] {
    if (parent < 0 || this.anyChild(parent) === NONE) return [];
    const children = [this.anyChild(parent)];
    for (let index = 0; index < children.length; index++) {
      const record = this.at(children[index]);
      for (let field = ZERO_SIBLING; field <= ONE_SIBLING; field++) {
        if (this.cells[record + field] !== NONE) children.push(this.cells[record + field]);
      }
    }
    return children;
  }

  /** In order of their first symbols. */
  children(parent: number): number[] {
    return this.unorderedChildren(parent).sort(
      (left, right) => this.keyOf(parent, left) - this.keyOf(parent, right),
    );
  }

  /** `top` and every node below it, each after its parent but in no other order. */
  subtree(top: number): Int32Array {
    const found = new IntegerList();
    found.push(top);
    for (let index = 0; index < found.length; index++) {
      const node = found.values[index];
      const record = this.at(node);
      if (node >= 0 && this.cells[record + CHILD] !== NONE) found.push(this.cells[record + CHILD]);
      for (let field = ZERO_SIBLING; index > 0 && field <= ONE_SIBLING; field++) {
        if (this.cells[record + field] !== NONE) found.push(this.cells[record + field]);
      }
    }
    return found.view();
  }

  /** Every node, depth first, with children in order. */
  preorder(): Int32Array {
    const order = new IntegerList();
    const pending = new IntegerList();
    pending.push(ROOT);
    while (pending.length > 0) {
      const node = pending.pop();
      order.push(node);
      if (node < 0) continue;
      const children = this.children(node);
      for (let index = children.length - 1; index >= 0; index--) pending.push(children[index]);
    }
    return order.view();
  }

  /** The cell that holds the child with this key, or the empty one where it belongs. */
  #slotOf(parent: number, key: number): number {
    const { cells } = this;
    let slot = this.at(parent) + CHILD;
    for (let bits = key; cells[slot] !== NONE; bits >>>= 1) {
      if (this.keyOf(parent, cells[slot]) === key) break;
      slot = this.at(cells[slot]) + (bits & 1);
    }
    return slot;
  }

  /** A cell of `node` that holds a sibling, or -1. */
  #slotBelow(node: number): number {
    const record = this.at(node);
    if (this.cells[record + ZERO_SIBLING] !== NONE) return record + ZERO_SIBLING;
    return this.cells[record + ONE_SIBLING] !== NONE ? record + ONE_SIBLING : -1;
  }

  /** Puts `node` in a slot, above the siblings that its last holder had below it. */
  #occupy(slot: number, node: number): void {
    const { cells } = this;
    const holder = cells[slot];
    for (let field = ZERO_SIBLING; field <= ONE_SIBLING; field++) {
      cells[this.at(node) + field] = holder === NONE ? NONE : cells[this.at(holder) + field];
    }
    cells[slot] = node;
  }
}
