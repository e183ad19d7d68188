import { IntegerList } from '../../arrays/integer-list.js';
import { describe } from '../../base/arguments.js';
import { seeThroughProxies } from '../../base/proxies.js';
import {
  allocateSymbols,
  checkList,
  checkSequence,
  fromUnits,
  type Sequence,
  type Symbols,
  type SymbolWidth,
  toElements,
  widthOf,
} from '../../text/sequence.js';
import { NONE, ROOT } from '../flat-tree.js';
import type { TrieNodes } from './trie-nodes.js';

function isAfter(key: Sequence, other: Sequence): boolean {
  let depth = 0;
  while (depth < key.length && key[depth] === other[depth]) depth++;
  return depth < key.length && (depth === other.length || key[depth] > other[depth]);
}

/**
 * A map whose keys are kept in order of their elements: UTF-16 units for a string. The keys are all
 * strings, or all typed arrays of one type. For a key of m symbols each operation takes O(m log σ).
 */
export abstract class PrefixMap<Value, Key extends Sequence> implements Iterable<[Key, Value]> {
  readonly #create: () => TrieNodes;
  #nodes: TrieNodes;
  /** By node. A value is boxed, so that `undefined` can be one. */
  #boxes: ({ value: Value } | undefined)[] = [];
  #size = 0;
  /** The width of the keys' arrays, or 0 for strings. */
  #width: SymbolWidth | 0 = 0;
  /** Rises whenever a key comes or goes. */
  #version = 0;

  /** @internal */
  constructor(create: () => TrieNodes, entries: Iterable<readonly [Key, Value]> = []) {
    this.#create = create;
    this.#nodes = create();
    for (const entry of checkList('entries', entries, '[key, value] pairs')) {
      if (!Array.isArray(entry)) {
        throw new TypeError(`each of entries must be a [key, value] pair, not ${describe(entry)}`);
      }
      this.set(entry[0], entry[1]);
    }
    seeThroughProxies(this, PrefixMap);
  }

  /** The number of keys. */
  get size(): number {
    return this.#size;
  }

  /** The number of nodes, the root included. */
  get nodeCount(): number {
    return this.#nodes.nodeCount;
  }

  /**
   * Adds a key or replaces its value, and returns the map. O(m log σ).
   *
   * @example
   * new Trie().set('tea', 1).set('tea', 2).get('tea'); // => 2
   */
  set(key: Key, value: Value): this {
    const node = this.#nodes.insert(this.#elementsOf('key', key));
    // Growing it one entry at a time keeps the array dense.
    while (this.#boxes.length <= node) this.#boxes.push(undefined);
    if (!this.#boxes[node]) {
      this.#size++;
      this.#version++;
    }
    this.#boxes[node] = { value };
    return this;
  }

  /**
   * The value of a key, or undefined. O(m log σ).
   *
   * @example
   * new Trie([['tea', 1], ['ten', 2]]).get('ten'); // => 2
   */
  get(key: Key): Value | undefined {
    const node = this.#nodeOf(key);
    return node === undefined ? undefined : this.#boxes[node]?.value;
  }

  /**
   * Whether this whole key is there. O(m log σ).
   *
   * @example
   * new Trie([['tea', 1], ['ten', 2]]).has('te'); // => false
   */
  has(key: Key): boolean {
    return this.#nodeOf(key) !== undefined;
  }

  /**
   * Removes a key, and returns whether it was there. Its nodes are used again. O(m log σ).
   *
   * @example
   * new Trie([['tea', 1], ['ten', 2]]).delete('tea'); // => true
   */
  delete(key: Key): boolean {
    const node = this.#nodeOf(key);
    if (node === undefined) return false;
    this.#boxes[node] = undefined;
    this.#nodes.prune(node, (other) => this.#boxes[other] !== undefined);
    this.#size--;
    this.#version++;
    return true;
  }

  /**
   * Removes every key. O(1).
   *
   * @example
   * const words = new Trie([['tea', 1], ['ten', 2]]);
   * words.clear();
   * words.size; // => 0
   */
  clear(): void {
    this.#nodes = this.#create();
    this.#boxes = [];
    this.#size = 0;
    this.#version++;
  }

  /**
   * The entry with the longest key that `text` starts with. O(m log σ).
   *
   * @example
   * new Trie([['tea', 1], ['ten', 2]]).longestPrefix('teapot'); // => ['tea', 1]
   */
  longestPrefix(text: Key): [Key, Value] | undefined {
    const nodes = this.#nodes;
    const symbols = this.#elementsOf('text', text);
    for (let { node, depth } = nodes.follow(symbols); ; node = nodes.parent(node)) {
      const box = this.#boxes[node];
      if (box) return [this.#toKey(symbols.subarray(0, depth)), box.value];
      if (node === ROOT) return undefined;
      depth -= nodes.edgeLength(node);
    }
  }

  /**
   * The entries whose keys start with `prefix`, in order and lazily. The map may change meanwhile:
   * a deleted key is not visited, and a new one may or may not be. O(m log σ), plus the walk below
   * the prefix.
   *
   * @example
   * [...new Trie([['tea', 1], ['ten', 2]]).withPrefix('tea')]; // => [['tea', 1]]
   */
  withPrefix(prefix: Key): IterableIterator<[Key, Value]> {
    return this.#iterate(this.#elementsOf('prefix', prefix).slice());
  }

  /**
   * The entries, lazily and in the order of the keys. A whole walk takes O(log σ) for each symbol
   * of the keys.
   *
   * @example
   * [...new Trie([['tea', 1], ['ten', 2]]).entries()]; // => [['tea', 1], ['ten', 2]]
   */
  entries(): IterableIterator<[Key, Value]> {
    return this.#iterate(new Uint8Array(0));
  }

  /**
   * The keys in order, at the cost of `entries`.
   *
   * @example
   * [...new Trie([['tea', 1], ['ten', 2]]).keys()]; // => ['tea', 'ten']
   */
  *keys(): IterableIterator<Key> {
    for (const [key] of this) yield key;
  }

  /**
   * The values in the order of their keys, at the cost of `entries`.
   *
   * @example
   * [...new Trie([['tea', 1], ['ten', 2]]).values()]; // => [1, 2]
   */
  *values(): IterableIterator<Value> {
    for (const [, value] of this) yield value;
  }

  /**
   * Visits each entry in order, at the cost of `entries`.
   *
   * @example
   * const seen = [];
   * new Trie([['tea', 1], ['ten', 2]]).forEach((value, key) => seen.push(key + value));
   * seen; // => ['tea1', 'ten2']
   */
  forEach(visit: (value: Value, key: Key, map: this) => void): void {
    for (const [key, value] of this) visit(value, key, this);
  }

  [Symbol.iterator](): IterableIterator<[Key, Value]> {
    return this.entries();
  }

  *#iterate(prefix: Symbols): Generator<[Key, Value]> {
    const version = this.#version;
    for (const entry of this.#walk(prefix)) {
      const [last] = entry;
      yield entry;
      if (this.#version === version) continue;
      // The walk's nodes may be gone, so it goes on from a list of the keys that are left.
      for (const [key] of [...this.#walk(prefix)]) {
        if (isAfter(key, last) && this.has(key)) yield [key, this.get(key) as Value];
      }
      return;
    }
  }

  *#walk(prefix: Symbols): Generator<[Key, Value]> {
    const nodes = this.#nodes;
    const { node: top, depth } = nodes.follow(prefix);
    const path = new IntegerList();
    for (const symbol of prefix.subarray(0, depth)) path.push(symbol);
    // Pairs of a node and the depth at the top of its edge.
    const pending = [top, depth - nodes.edgeLength(top)];
    if (depth < prefix.length) {
      const child = nodes.find(top, prefix[depth]);
      if (child === NONE || depth + nodes.matchEdge(child, prefix, depth) < prefix.length) return;
      pending.splice(0, 2, child, depth);
    }
    while (pending.length > 0) {
      path.length = pending.pop() as number;
      const node = pending.pop() as number;
      for (let offset = 0; offset < nodes.edgeLength(node); offset++) {
        path.push(nodes.symbolAt(node, offset));
      }
      for (const child of nodes.children(node).reverse()) pending.push(child, path.length);
      const box = this.#boxes[node];
      if (box) yield [this.#toKey(path.view()), box.value];
    }
  }

  #nodeOf(key: Key): number | undefined {
    const { node, depth } = this.#nodes.follow(this.#elementsOf('key', key));
    return depth === key.length && this.#boxes[node] ? node : undefined;
  }

  /** An empty map takes any type of key. */
  #elementsOf(name: string, key: Sequence): Symbols {
    const width = typeof checkSequence(name, key) === 'string' ? 0 : widthOf(key as Symbols);
    if (this.#size === 0) this.#width = width;
    if (width === this.#width) return toElements(key);
    const type = this.#width === 0 ? 'string' : `Uint${8 * this.#width}Array`;
    throw new TypeError(`${name} must be a ${type} like the stored keys, not ${describe(key)}`);
  }

  #toKey(symbols: Symbols | Int32Array): Key {
    if (this.#width === 0) return fromUnits(symbols as Symbols) as Key;
    const key = allocateSymbols(this.#width, symbols.length);
    key.set(symbols);
    return key as Key;
  }
}
