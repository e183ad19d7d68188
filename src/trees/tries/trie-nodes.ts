import { IntegerList } from '../../arrays/integer-list.js';
import type { Symbols } from '../../text/sequence.js';
import { FIRST_OWN_FIELD, FlatTree, NONE, ROOT } from '../flat-tree.js';

/** What the plain and the compressed trie share: records of one size, and the walk along a key. */
export abstract class TrieNodes extends FlatTree {
  /** One more than the highest node ever used. */
  protected end = 1;
  readonly #size: number;
  readonly #freed = new IntegerList();

  constructor(ownFields: number) {
    super();
    this.#size = FIRST_OWN_FIELD + ownFields;
    this.cells = new Int32Array(this.#size);
  }

  get nodeCount(): number {
    return this.end - this.#freed.length;
  }

  /** The number of symbols on the edge into `node`. */
  abstract edgeLength(node: number): number;

  abstract symbolAt(node: number, offset: number): number;

  /** The node that spells `key`, which is made if there is none. */
  abstract insert(key: Symbols): number;

  /** Removes the nodes that only served the key of `node`, which is gone. */
  abstract prune(node: number, holdsKey: (node: number) => boolean): void;

  at(node: number): number {
    return node * this.#size;
  }

  keyOf(_parent: number, child: number): number {
    return this.symbolAt(child, 0);
  }

  /** How many symbols of the edge into `child` match `key` from `depth` on. The first one does. */
  matchEdge(child: number, key: Symbols, depth: number): number {
    const most = Math.min(this.edgeLength(child), key.length - depth);
    let matched = 1;
    while (matched < most && this.symbolAt(child, matched) === key[depth + matched]) matched++;
    return matched;
  }

  /** The deepest node that spells a prefix of `key`, and that prefix's length. */
  follow(key: Symbols): { node: number; depth: number } {
    let node = ROOT;
    let depth = 0;
    while (depth < key.length) {
      const child = this.find(node, key[depth]);
      if (child === NONE || this.matchEdge(child, key, depth) < this.edgeLength(child)) break;
      node = child;
      depth += this.edgeLength(child);
    }
    return { node, depth };
  }

  /** A blank node. It may move `cells`. */
  protected allocate(): number {
    if (this.#freed.length > 0) return this.#freed.pop();
    if (this.at(this.end) === this.cells.length) {
      const cells = new Int32Array(2 * this.cells.length);
      cells.set(this.cells);
      this.cells = cells;
    }
    return this.end++;
  }

  protected free(node: number): void {
    this.cells.fill(0, this.at(node), this.at(node + 1));
    this.#freed.push(node);
  }

  /** Removes `from` and its ancestors while they lead to no key. Returns the first that stays. */
  protected removeDeadEnd(from: number, holdsKey: (node: number) => boolean): number {
    let node = from;
    while (node !== ROOT && this.anyChild(node) === NONE && !holdsKey(node)) {
      const parent = this.parent(node);
      this.detach(node);
      this.free(node);
      node = parent;
    }
    return node;
  }
}
