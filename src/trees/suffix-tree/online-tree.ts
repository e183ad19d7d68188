// A suffix tree between appends. Its shortest suffixes are then implicit and its leaf counts stale.
// Counting and locating work around both; everything else closes the tree first.
import { IntegerList } from '../../arrays/integer-list.js';
import type { JoinedText } from '../../arrays/joined-text.js';
import { checkInteger } from '../../base/arguments.js';
import type { Symbols } from '../../text/sequence.js';
import { ROOT } from '../flat-tree.js';
import { Ukkonen } from './constructions/ukkonen.js';
import { prepareCommonAncestors } from './node-numbers.js';
import type { SuffixTreeNodes } from './suffix-tree-nodes.js';
import { findNode } from './tree-search.js';

export class OnlineTree {
  readonly nodes: SuffixTreeNodes;
  readonly text: JoinedText;
  readonly #builder: Ukkonen;
  #commonAncestor: ((left: number, right: number) => number) | undefined;
  /** The leaves that counting has walked since the last append. */
  #walked = 0;

  /** `nodes` has a leaf for every suffix. */
  constructor(nodes: SuffixTreeNodes) {
    this.nodes = nodes;
    this.text = nodes.text;
    this.#builder = new Ukkonen(nodes, nodes.text.end + 1);
  }

  startDocument(): void {
    this.#builder.close();
    this.text.startDocument();
  }

  append(more: Symbols): void {
    if (this.text.documentCount === 0) this.startDocument();
    if (more.length === 0) return;
    this.#builder.reopen();
    this.text.append(more);
    this.#builder.advance();
    this.#commonAncestor = undefined;
    this.#walked = 0;
  }

  /** The nodes, with a leaf for every suffix. */
  closed(): SuffixTreeNodes {
    this.#builder.close();
    return this.nodes;
  }

  /** The closed nodes, once `node` is known to be one of them. */
  holding(node: number, name = 'node'): SuffixTreeNodes {
    const nodes = this.closed();
    checkInteger(name, node, Math.min(-this.text.end, 0), nodes.innerEnd - 1);
    if (node !== ROOT && nodes.depth(node) === 0) {
      throw new RangeError(`${name} must be a node of this tree, not ${node}`);
    }
    return nodes;
  }

  commonAncestor(left: number, right: number): number {
    this.holding(left, 'left');
    this.holding(right, 'right');
    this.#commonAncestor ??= prepareCommonAncestors(this.nodes);
    return this.#commonAncestor(left, right);
  }

  count(pattern: Symbols): number {
    const { nodes } = this;
    // Once the walks have cost as much as recounting the whole tree would, it is recounted.
    if (this.#walked > this.text.end) this.closed().countLeaves();
    const node = findNode(nodes, pattern) ?? ROOT;
    if (node === ROOT) return 0;
    if (nodes.isCounted) return nodes.leafCount(node);
    let count = 0;
    this.#forEachSeries(node, pattern.length, (_start, _period, times) => {
      this.#walked++;
      count += times;
    });
    return count;
  }

  /** Where the pattern starts, in no particular order. */
  starts(pattern: Symbols): Int32Array {
    const starts = new IntegerList();
    const node = findNode(this.nodes, pattern) ?? ROOT;
    if (node === ROOT) return starts.view();
    this.#forEachSeries(node, pattern.length, (start, period, times) => {
      for (let copy = 0; copy < times; copy++) starts.push(start + copy * period);
    });
    return starts.view();
  }

  /**
   * The matches below a node, as one series per leaf. The text under the implicit suffixes repeats
   * earlier text, so a match there is a match at a leaf, moved on by whole periods.
   */
  #forEachSeries(
    node: number,
    length: number,
    visit: (start: number, period: number, times: number) => void,
  ): void {
    const copy = this.#builder.implicitCopy();
    const period = copy ? copy.from - copy.source : 0;
    for (const start of this.nodes.suffixesBelow(node)) {
      const isCopied = copy !== undefined && start >= copy.source;
      visit(
        start,
        period,
        1 + (isCopied ? Math.floor((this.text.end - length - start) / period) : 0),
      );
    }
  }
}
