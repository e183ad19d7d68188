// The radix trie, after PATRICIA (Morrison, 1968): a trie in which each path that neither branches
// nor passes a key is joined into one edge.
import {
  allocateSymbols,
  type Sequence,
  type Symbols,
  type SymbolWidth,
  widthOf,
} from '../../text/sequence.js';
import { FIRST_OWN_FIELD, NONE, ROOT } from '../flat-tree.js';
import { PrefixMap } from './prefix-map.js';
import { TrieNodes } from './trie-nodes.js';

const LABEL_START = FIRST_OWN_FIELD;
const LABEL_LENGTH = FIRST_OWN_FIELD + 1;

/** Every node but the root holds a key or branches. Edge labels are ranges of one pool. */
class CompressedNodes extends TrieNodes {
  #pool: Symbols = new Uint8Array(0);
  #poolEnd = 0;

  constructor() {
    super(2);
  }

  edgeLength(node: number): number {
    return this.cells[this.at(node) + LABEL_LENGTH];
  }

  symbolAt(node: number, offset: number): number {
    return this.#pool[this.#labelStart(node) + offset];
  }

  insert(key: Symbols): number {
    let { node, depth } = this.follow(key);
    const child = depth < key.length ? this.find(node, key[depth]) : NONE;
    if (child !== NONE) {
      const shared = this.matchEdge(child, key, depth);
      node = this.#split(child, shared);
      depth += shared;
    }
    if (depth === key.length) return node;
    const length = key.length - depth;
    const start = this.#reserve(length, widthOf(key));
    for (let offset = 0; offset < length; offset++)
      this.#pool[start + offset] = key[depth + offset];
    const leaf = this.allocate();
    this.#setLabel(leaf, start, length);
    this.attach(node, leaf);
    return leaf;
  }

  prune(from: number, holdsKey: (node: number) => boolean): void {
    const node = this.removeDeadEnd(from, holdsKey);
    if (node === ROOT || holdsKey(node) || !this.hasOneChild(node)) return;
    const child = this.anyChild(node);
    const length = this.edgeLength(node) + this.edgeLength(child);
    let start = this.#labelStart(node);
    if (start + this.edgeLength(node) !== this.#labelStart(child)) {
      start = this.#reserve(length, 1);
      this.#pool.set(this.#label(node), start);
      this.#pool.set(this.#label(child), start + this.edgeLength(node));
    }
    this.#setLabel(child, start, length);
    this.attach(this.parent(node), child);
    this.free(node);
  }

  /** Puts a new node `length` symbols down the edge into `child`. */
  #split(child: number, length: number): number {
    const node = this.allocate();
    const start = this.#labelStart(child);
    this.#setLabel(node, start, length);
    this.attach(this.parent(child), node);
    this.#setLabel(child, start + length, this.edgeLength(child) - length);
    this.attach(node, child);
    return node;
  }

  /** The start of `length` free symbols in the pool. */
  #reserve(length: number, width: SymbolWidth): number {
    if (this.#poolEnd + length > this.#pool.length || width > widthOf(this.#pool)) {
      this.#movePool(length, Math.max(width, widthOf(this.#pool)) as SymbolWidth);
    }
    this.#poolEnd += length;
    return this.#poolEnd - length;
  }

  /** Only the labels in use move to the new pool, so deleted keys leave nothing behind. */
  #movePool(extra: number, width: SymbolWidth): void {
    let needed = extra;
    for (let node = 0; node < this.end; node++) needed += this.edgeLength(node);
    const pool = allocateSymbols(width, 2 * needed + this.end);
    let end = 0;
    for (let node = 0; node < this.end; node++) {
      const length = this.edgeLength(node);
      for (let offset = 0; offset < length; offset++)
        pool[end + offset] = this.symbolAt(node, offset);
      this.#setLabel(node, end, length);
      end += length;
    }
    this.#pool = pool;
    this.#poolEnd = end;
  }

  #labelStart(node: number): number {
    return this.cells[this.at(node) + LABEL_START];
  }

  #label(node: number): Symbols {
    const start = this.#labelStart(node);
    return this.#pool.subarray(start, start + this.edgeLength(node));
  }

  #setLabel(node: number, start: number, length: number): void {
    this.cells[this.at(node) + LABEL_START] = start;
    this.cells[this.at(node) + LABEL_LENGTH] = length;
  }
}

/**
 * An ordered map with at most two nodes per key, however long. O(m log σ) per operation.
 *
 * @example
 * const routes = new RadixTrie().set('/api', 1).set('/api/users', 2);
 * routes.longestPrefix('/api/orders'); // => ['/api', 1]
 */
export class RadixTrie<Value = unknown, Key extends Sequence = string> extends PrefixMap<
  Value,
  Key
> {
  constructor(entries?: Iterable<readonly [Key, Value]>) {
    super(() => new CompressedNodes(), entries);
  }
}
