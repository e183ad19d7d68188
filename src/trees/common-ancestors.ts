// Lowest common ancestors in constant time (Schieber and Vishkin, 1988).
//
// In a complete binary tree numbered in order, a node's height is the lowest set bit of its number,
// and an ancestor is found by masking bits. Any tree is mapped onto one: number its nodes from 1 in
// preorder, and label each with the number in its subtree that stands highest in the binary tree.
// The nodes with one label form a path, and the labels of a node's ancestors are ancestors of its
// label. So one word for each node can tell which of them there are, by their heights.

import { checkInteger, describe } from '../base/arguments.js';
import { seeThroughProxies } from '../base/proxies.js';

const NO_PARENT = -1;

/** Negating flips every bit above the lowest set one. So `-bit` also masks `bit` and all above. */
function keepLowestBit(word: number): number {
  return word & -word;
}

function keepHighestBit(word: number): number {
  return 1 << (31 - Math.clz32(word));
}

/** For a tree whose nodes are numbered from 0 in preorder. It takes 12 bytes per node. */
export class PreorderAncestors {
  readonly #labels: Int32Array;
  /** By node: the heights of its ancestors' labels, its own included, as bits. */
  readonly #heights: Int32Array;
  /** By label: the parent of the top of its path. */
  readonly #exits: Int32Array;

  constructor(parents: Int32Array) {
    const labels = parents.map((_, node) => node + 1);
    for (let node = parents.length - 1; node > 0; node--) {
      const parent = parents[node];
      if (keepLowestBit(labels[node]) > keepLowestBit(labels[parent]))
        labels[parent] = labels[node];
    }
    this.#labels = labels;
    this.#heights = labels.map(keepLowestBit);
    this.#exits = new Int32Array(parents.length + 1);
    for (let node = 1; node < parents.length; node++) {
      this.#heights[node] |= this.#heights[parents[node]];
      if (labels[node] !== labels[parents[node]]) this.#exits[labels[node]] = parents[node];
    }
  }

  lowest(a: number, b: number): number {
    // The answer's label is the lowest that both have, at or above where their own labels meet.
    const meeting = keepHighestBit((this.#labels[a] ^ this.#labels[b]) | 1);
    const height = keepLowestBit(this.#heights[a] & this.#heights[b] & -meeting);
    return Math.min(this.#entry(a, height), this.#entry(b, height));
  }

  /** The lowest ancestor of `node` on the path whose label has this height. */
  #entry(node: number, height: number): number {
    const below = this.#heights[node] & (height - 1);
    if (below === 0) return node;
    const last = keepHighestBit(below);
    return this.#exits[(this.#labels[node] & -last) | last];
  }
}

function checkParents(parents: ArrayLike<number>): Int32Array {
  if (!Array.isArray(parents) && !(ArrayBuffer.isView(parents) && 'length' in parents)) {
    throw new TypeError(`parents must be an array of numbers, not ${describe(parents)}`);
  }
  const copy = new Int32Array(parents.length);
  for (let node = 0; node < copy.length; node++) {
    const parent = parents[node];
    const isValid = Number.isInteger(parent) && parent >= NO_PARENT && parent < copy.length;
    copy[node] = isValid ? parent : checkInteger(`parents[${node}]`, parent, -1, copy.length - 1);
  }
  return copy;
}

function findRoot(parents: Int32Array): number {
  const [first, last] = [parents.indexOf(NO_PARENT), parents.lastIndexOf(NO_PARENT)];
  if (first >= 0 && first === last) return first;
  const fault = first < 0 ? 'there is none' : `both ${first} and ${last} are roots`;
  throw new RangeError(`parents must have one root, whose parent is -1, but ${fault}`);
}

/** The nodes that the root leads to, depth first. */
function preorder(parents: Int32Array): Int32Array {
  const unvisitedChild = new Int32Array(parents.length).fill(-1);
  const nextSibling = new Int32Array(parents.length);
  for (const [node, parent] of parents.entries()) {
    if (parent === NO_PARENT) continue;
    nextSibling[node] = unvisitedChild[parent];
    unvisitedChild[parent] = node;
  }
  const order = new Int32Array(parents.length).fill(findRoot(parents));
  let count = 1;
  for (let node = order[0]; node !== NO_PARENT; ) {
    const child = unvisitedChild[node];
    if (child < 0) node = parents[node];
    else {
      unvisitedChild[node] = nextSibling[child];
      node = order[count++] = child;
    }
  }
  return order.subarray(0, count);
}

/**
 * Lowest common ancestors in any rooted tree, in O(1) after O(n) work, with 20 bytes per node.
 * `parents[node]` is the parent of each node from 0 on, in any order, and -1 for the root.
 *
 * @example
 * new CommonAncestors([-1, 0, 0, 1, 1]).lowest(3, 4); // => 1
 */
export class CommonAncestors {
  readonly #order: Int32Array;
  readonly #places: Int32Array;
  readonly #ancestors: PreorderAncestors;

  constructor(parents: ArrayLike<number>) {
    const checked = checkParents(parents);
    const order = preorder(checked);
    const places = new Int32Array(checked.length).fill(-1);
    for (let place = 0; place < order.length; place++) places[order[place]] = place;
    if (order.length < checked.length) {
      throw new RangeError(
        `parents must form a tree, but those of node ${places.indexOf(-1)} go round in a circle`,
      );
    }
    this.#order = order;
    this.#places = places;
    this.#ancestors = new PreorderAncestors(
      order.map((node, place) => (place === 0 ? NO_PARENT : places[checked[node]])),
    );
    seeThroughProxies(this, CommonAncestors);
  }

  /**
   * The deepest node that is an ancestor of both. A node is an ancestor of itself. O(1).
   *
   * @example
   * new CommonAncestors([-1, 0, 0, 1, 1]).lowest(3, 4); // => 1
   */
  lowest(a: number, b: number): number {
    const last = this.#order.length - 1;
    const first = this.#places[checkInteger('a', a, 0, last)];
    const second = this.#places[checkInteger('b', b, 0, last)];
    return this.#order[this.#ancestors.lowest(first, second)];
  }
}
