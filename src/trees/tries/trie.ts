// The trie (de la Briandais, 1959; Fredkin, 1960). Each edge holds one symbol and each key is a
// path from the root, so keys with a common prefix share its nodes.
import type { Sequence, Symbols } from '../../text/sequence.js';
import { FIRST_OWN_FIELD, ROOT } from '../flat-tree.js';
import { PrefixMap } from './prefix-map.js';
import { TrieNodes } from './trie-nodes.js';

const SYMBOL = FIRST_OWN_FIELD;

/** @internal One node per symbol. */
export class PlainNodes extends TrieNodes {
  constructor() {
    super(1);
  }

  edgeLength(node: number): number {
    return node === ROOT ? 0 : 1;
  }

  symbolAt(node: number): number {
    return this.cells[this.at(node) + SYMBOL] >>> 0;
  }

  insert(key: Symbols): number {
    let { node, depth } = this.follow(key);
    for (; depth < key.length; depth++) {
      const child = this.allocate();
      this.cells[this.at(child) + SYMBOL] = key[depth];
      this.attach(node, child);
      node = child;
    }
    return node;
  }

  prune(node: number, holdsKey: (node: number) => boolean): void {
    this.removeDeadEnd(node, holdsKey);
  }
}

/**
 * An ordered map with one node for each distinct prefix of its keys. O(m log σ) per operation.
 *
 * @example
 * const words = new Trie().set('tea', 1).set('ten', 2).set('to', 3);
 * [...words.withPrefix('te')]; // => [['tea', 1], ['ten', 2]]
 */
export class Trie<Value = unknown, Key extends Sequence = string> extends PrefixMap<Value, Key> {
  constructor(entries?: Iterable<readonly [Key, Value]>) {
    super(() => new PlainNodes(), entries);
  }
}
