// The suffix tree (Weiner, 1973): the trie of all suffixes, with each path that does not branch
// joined into one edge, so that it has O(n) nodes. The ways to build it are in constructions/.
import { JoinedText } from '../../arrays/joined-text.js';
import {
  checkCallback,
  checkChoice,
  checkInteger,
  checkLength,
  checkMadeByFactory,
  checkNoOptions,
  checkOptions,
  describe,
} from '../../base/arguments.js';
import { seeThroughProxies } from '../../base/proxies.js';
import {
  checkSequence,
  fromUnits,
  type Occurrence,
  type Place,
  type Sequence,
  type Symbols,
  toElements,
} from '../../text/sequence.js';
import { ROOT } from '../flat-tree.js';
import { buildFromArrays } from './constructions/array-to-tree.js';
import { buildByMcCreight } from './constructions/mccreight.js';
import { buildNaively } from './constructions/naive.js';
import { buildByUkkonen } from './constructions/ukkonen.js';
import { deepestInnerNode, deepestSharedNode } from './longest-substrings.js';
import { OnlineTree } from './online-tree.js';
import { type SimilarPair, similarPairs } from './similar/similar-pairs.js';
import { type SimilarSubstring, similarSubstrings } from './similar/similar-substrings.js';
import { checkSimilarity, type SimilarityOptions } from './similar/similarity.js';
import type { SuffixTreeStep } from './steps.js';
import { SuffixTreeNodes } from './suffix-tree-nodes.js';
import { type SuffixTreeJson, treeToDot, treeToJson } from './tree-export.js';
import { findNode, matchingStatistics, suffixesBetween } from './tree-search.js';

/** Symbols and end marks together. It keeps every cell's index below 2^31. */
const MAX_TREE_LENGTH = 120_000_000;

const CONSTRUCTIONS = {
  'suffix-array': buildFromArrays,
  ukkonen: buildByUkkonen,
  mccreight: buildByMcCreight,
  naive: buildNaively,
};

export type SuffixTreeAlgorithm = 'suffix-array' | 'ukkonen' | 'mccreight' | 'naive';

export interface SuffixTreeOptions {
  /** The default is `suffix-array`, the fastest. All give the same tree. */
  algorithm?: SuffixTreeAlgorithm;
  onStep?: (step: SuffixTreeStep) => void;
}

function elementsOf(name: string, sequence: Sequence): Symbols {
  return toElements(checkSequence(name, sequence));
}

/**
 * The suffix tree of one or more documents, over their elements: UTF-16 units for a string. Every
 * non-empty suffix has a leaf. A node is an integer that holds until the text next grows. The
 * stated costs are for a finished tree: after `append`, the first call that takes or returns nodes
 * finishes it again, in O(n) at worst. `has`, `count`, `locate` and `matchingStatistics` need not.
 * It is built in O(n log σ) time, and finds a pattern in O(m log σ).
 *
 * @example
 * const tree = SuffixTree.from('banana');
 * tree.count('ana'); // => 2
 * tree.children(tree.root).map((child) => tree.edgeLabel(child)); // => ['a', 'banana', 'na']
 */
export class SuffixTree<Text extends Sequence = Sequence> {
  #tree = new OnlineTree(new SuffixTreeNodes(new JoinedText()));
  #isString = true;

  /** An empty tree, to append to. */
  constructor(...none: []) {
    if (none.length > 0) checkMadeByFactory('SuffixTree', undefined);
    seeThroughProxies(this, SuffixTree);
  }

  /**
   * The tree of one document or of an array of them. O(n log σ) time, but O(n²) for `naive`. It
   * takes 12 bytes per leaf and 32 per inner node.
   *
   * @example
   * SuffixTree.from(['banana', 'bandana'], { algorithm: 'ukkonen' }).count('ban'); // => 2
   */
  static from<Text extends Sequence = string>(
    input: Text | readonly Text[],
    options?: SuffixTreeOptions,
  ): SuffixTree<Text extends string ? string : Symbols> {
    const { algorithm = 'suffix-array', onStep } = checkOptions(options, ['algorithm', 'onStep']);
    checkChoice('algorithm', algorithm, Object.keys(CONSTRUCTIONS));
    checkCallback('onStep', onStep);
    const tree = new SuffixTree<Text extends string ? string : Symbols>();
    const sequences: readonly Sequence[] = Array.isArray(input) ? input : [input];
    let length = 0;
    const documents = Array.from(sequences, (sequence, document) => {
      const name = sequences === input ? `input[${document}]` : 'input';
      const symbols = tree.#admit(name, sequence, length, document);
      length += symbols.length;
      return symbols;
    });
    const nodes = new SuffixTreeNodes(JoinedText.of(documents));
    nodes.onStep = onStep;
    CONSTRUCTIONS[algorithm](nodes);
    nodes.onStep = undefined;
    nodes.trim();
    nodes.countLeaves();
    tree.#tree = new OnlineTree(nodes);
    return tree;
  }

  /** The number of symbols in all documents. */
  get length(): number {
    return this.#tree.text.symbolCount;
  }

  /** How many documents there are. They are numbered from 0. */
  get documentCount(): number {
    return this.#tree.text.documentCount;
  }

  /** The root, the other inner nodes and the leaves. */
  get nodeCount(): number {
    return this.#tree.closed().innerCount + this.length;
  }

  /** The node of the empty string. */
  get root(): number {
    return ROOT;
  }

  /**
   * Extends the last document, in amortised O(log σ) per symbol: constant for a fixed alphabet.
   *
   * @example
   * const tree = SuffixTree.from('banana');
   * tree.append('na');
   * tree.count('ana'); // => 3
   */
  append(more: Text): void {
    this.#tree.append(this.#admit('more', more, this.length, Math.max(this.documentCount - 1, 0)));
  }

  /**
   * Starts another document and returns its number. It costs what `append` does.
   *
   * @example
   * SuffixTree.from('banana').addDocument('bandana'); // => 1
   */
  addDocument(sequence: Text = '' as Text): number {
    const symbols = this.#admit('sequence', sequence, this.length, this.documentCount);
    this.#tree.startDocument();
    this.#tree.append(symbols);
    return this.documentCount - 1;
  }

  /**
   * Whether the pattern occurs. O(m log σ), also between appends.
   *
   * @example
   * SuffixTree.from('banana').has('nan'); // => true
   */
  has(pattern: Sequence, options?: undefined): boolean {
    checkNoOptions(options);
    return (findNode(this.#tree.nodes, elementsOf('pattern', pattern)) ?? ROOT) !== ROOT;
  }

  /**
   * How often the pattern occurs. O(m log σ). Between appends it also walks the matches.
   *
   * @example
   * SuffixTree.from('banana').count('ana'); // => 2
   */
  count(pattern: Sequence, options?: undefined): number {
    checkNoOptions(options);
    return this.#tree.count(elementsOf('pattern', pattern));
  }

  /**
   * The matches by document, then by start. O(m log σ), plus sorting them.
   *
   * @example
   * SuffixTree.from('banana').locate('nan'); // => [{ document: 0, start: 2, end: 5 }]
   */
  locate(pattern: Sequence, options?: undefined): Occurrence[] {
    checkNoOptions(options);
    return this.#placesOf(this.#tree.starts(elementsOf('pattern', pattern)), pattern.length);
  }

  /**
   * The places whose suffix is at least `low`, and at most `high` when cut to its length. O(mσ),
   * plus sorting them.
   *
   * @example
   * SuffixTree.from('banana').between('b', 'm'); // => [{ document: 0, start: 0 }]
   */
  between(low: Sequence, high: Sequence, options?: undefined): Place[] {
    checkNoOptions(options);
    const nodes = this.#tree.closed();
    const starts = suffixesBetween(nodes, elementsOf('low', low), elementsOf('high', high));
    return this.#placesOf(starts, 0).map(({ document, start }) => ({ document, start }));
  }

  /**
   * For each position of `query`, the length of the longest match from there. O(m log σ).
   *
   * @example
   * [...SuffixTree.from('banana').matchingStatistics('canal')]; // => [0, 3, 2, 1, 0]
   */
  matchingStatistics(query: Sequence): Int32Array {
    return matchingStatistics(this.#tree.nodes, elementsOf('query', query));
  }

  /**
   * Every substring within `maxErrors` edits of the pattern, or that sum of `costs`, by place. O(k)
   * for each distinct substring that is that close to a prefix of the pattern.
   *
   * @example
   * const near = SuffixTree.from('color').similarTo('colors', { maxErrors: 1 });
   * near; // => [{ document: 0, start: 0, end: 5, errors: 1 }]
   */
  similarTo(
    pattern: Sequence,
    options: SimilarityOptions<Text extends string ? string : number>,
  ): SimilarSubstring[] {
    const symbols = elementsOf('pattern', pattern);
    const checked = checkSimilarity(options, this.#isString);
    return symbols.length === 0 ? [] : similarSubstrings(this.#tree.closed(), symbols, checked);
  }

  /**
   * Every pair of substrings that do not overlap and are within `maxErrors` edits, lazily. The time
   * goes by the pairs of distinct substrings that are that close, however short.
   *
   * @example
   * const [pair] = SuffixTree.from(['grey', 'gray']).similarPairs({ maxErrors: 1, minLength: 4 });
   * pair.errors; // => 1
   */
  similarPairs(
    options: SimilarityOptions<Text extends string ? string : number>,
  ): IterableIterator<SimilarPair> {
    return similarPairs(this.#tree, checkSimilarity(options, this.#isString));
  }

  /**
   * The longest substring that occurs twice; of several, the first in sorted order. O(n log σ).
   *
   * @example
   * SuffixTree.from('mississippi').longestRepeat().text; // => 'issi'
   */
  longestRepeat(): { text: Text; matches: Occurrence[] } | undefined {
    return this.#substringAt(deepestInnerNode(this.#tree.closed()));
  }

  /**
   * The longest substring that at least `minDocuments` documents hold; by default, all. Of several,
   * the one in most documents, then the first in sorted order. O(n log σ).
   *
   * @example
   * SuffixTree.from(['sunflower', 'reflow']).longestCommonSubstring().text; // => 'flow'
   */
  longestCommonSubstring(options?: {
    minDocuments?: number;
  }): { text: Text; matches: Occurrence[] } | undefined {
    const all = Math.max(this.documentCount, 1);
    const { minDocuments = all } = checkOptions(options, ['minDocuments']);
    checkInteger('minDocuments', minDocuments, 1, all);
    return this.#substringAt(deepestSharedNode(this.#tree, minDocuments));
  }

  /**
   * The highest node whose string starts with `pattern`. O(m log σ).
   *
   * @example
   * const tree = SuffixTree.from('banana');
   * tree.stringDepth(tree.find('an')); // => 3
   * tree.find('x'); // => undefined
   */
  find(pattern: Sequence): number | undefined {
    return findNode(this.#tree.closed(), elementsOf('pattern', pattern));
  }

  /**
   * The leaf of the suffix at `start`. O(1).
   *
   * @example
   * const tree = SuffixTree.from('banana');
   * tree.leaf(2) === tree.find('nan'); // => true
   */
  leaf(start: number, document = 0): number {
    const { text } = this.#tree;
    const first = text.startOf(checkInteger('document', document, 0, text.documentCount - 1));
    return ~(first + checkInteger('start', start, 0, text.endOf(document) - first - 1));
  }

  /**
   * Whether the node is a leaf, which stands for one suffix. O(1).
   *
   * @example
   * const tree = SuffixTree.from('banana');
   * tree.isLeaf(tree.find('b')); // => true
   */
  isLeaf(node: number): boolean {
    this.#tree.holding(node);
    return node < 0;
  }

  /**
   * The children in order of their labels. Leaves with an empty label come first. O(d log d) for d
   * children.
   *
   * @example
   * const tree = SuffixTree.from('banana');
   * tree.children(tree.root).map((child) => tree.edgeLabel(child)); // => ['a', 'banana', 'na']
   */
  children(node: number): number[] {
    return this.#tree.holding(node).children(node);
  }

  /**
   * The node above, or undefined for the root. O(1).
   *
   * @example
   * const tree = SuffixTree.from('banana');
   * tree.parent(tree.find('ana')) === tree.find('a'); // => true
   */
  parent(node: number): number | undefined {
    const nodes = this.#tree.holding(node);
    return node === ROOT ? undefined : nodes.parent(node);
  }

  /**
   * What the edge into a node spells, in time linear in its length. It is a string if the documents
   * are.
   *
   * @example
   * const tree = SuffixTree.from('banana');
   * tree.edgeLabel(tree.find('ana')); // => 'na'
   */
  edgeLabel(node: number): Text {
    const nodes = this.#tree.holding(node);
    return this.#spell(node, nodes.depth(nodes.parent(node)));
  }

  /**
   * The length of the string from the root to a node. O(1).
   *
   * @example
   * const tree = SuffixTree.from('banana');
   * tree.stringDepth(tree.find('ana')); // => 3
   */
  stringDepth(node: number): number {
    return this.#tree.holding(node).depth(node);
  }

  /**
   * The first occurrence of a node's string; for a leaf, its suffix. O(1).
   *
   * @example
   * const tree = SuffixTree.from('banana');
   * tree.place(tree.find('na')); // => { document: 0, start: 2, end: 4 }
   */
  place(node: number): Occurrence {
    const nodes = this.#tree.holding(node);
    if (node === ROOT) return { document: 0, start: 0, end: 0 };
    return nodes.text.placeOf(nodes.head(node), nodes.depth(node));
  }

  /**
   * The node that spells the same less its first symbol. Undefined for the root. O(1).
   *
   * @example
   * const tree = SuffixTree.from('banana');
   * tree.suffixLink(tree.find('ana')) === tree.find('na'); // => true
   */
  suffixLink(node: number): number | undefined {
    const nodes = this.#tree.holding(node);
    if (node >= 0) return node === ROOT ? undefined : nodes.link(node);
    return nodes.depth(node) === 1 ? ROOT : ~(nodes.head(node) + 1);
  }

  /**
   * How many leaves lie at or below a node. O(1).
   *
   * @example
   * const tree = SuffixTree.from('banana');
   * tree.leafCount(tree.find('a')); // => 3
   */
  leafCount(node: number): number {
    const nodes = this.#tree.holding(node);
    nodes.countLeaves();
    return nodes.leafCount(node);
  }

  /**
   * The deepest node that is an ancestor of both. O(1), from tables of 20 bytes per node that are
   * built on first use.
   *
   * @example
   * const tree = SuffixTree.from('banana');
   * tree.lowestCommonAncestor(tree.leaf(1), tree.leaf(3)) === tree.find('ana'); // => true
   */
  lowestCommonAncestor(left: number, right: number): number {
    return this.#tree.commonAncestor(left, right);
  }

  /**
   * The suffix array, by a depth-first walk. Positions count through all documents. O(n log σ).
   *
   * @example
   * [...SuffixTree.from('banana').suffixArray()]; // => [5, 3, 1, 0, 4, 2]
   */
  suffixArray(): Int32Array {
    const nodes = this.#tree.closed();
    return nodes.sortedSuffixes().map((suffix) => suffix - nodes.text.documentAt(suffix));
  }

  /**
   * The documents, and the nodes in depth-first order. It is the same for every construction.
   * O(n log σ).
   *
   * @example
   * SuffixTree.from('anna').toJSON().nodes.length; // => 7
   */
  toJSON(): SuffixTreeJson {
    return treeToJson(this.#tree.closed(), this.#isString);
  }

  /**
   * The tree for Graphviz, with suffix links dashed and long labels cut short. O(n log σ).
   *
   * @example
   * SuffixTree.from('banana').toDot().startsWith('digraph'); // => true
   */
  toDot(): string {
    return treeToDot(this.#tree.closed(), this.#isString);
  }

  /** Checks text for `document`, with `length` symbols before it. The first symbols fix the kind. */
  #admit(name: string, sequence: Sequence, length: number, document: number): Symbols {
    const isString = typeof checkSequence(name, sequence) === 'string';
    checkLength('the tree', length + sequence.length + document, MAX_TREE_LENGTH);
    if (length === 0) this.#isString = isString;
    if (isString !== this.#isString && sequence.length > 0) {
      const kind = this.#isString ? 'a string' : 'a typed array';
      throw new TypeError(
        `${name} must be ${kind} like the text before it, not ${describe(sequence)}`,
      );
    }
    return toElements(sequence);
  }

  /** A node's string, from this depth on. */
  #spell(node: number, depth: number): Text {
    const { nodes, text } = this.#tree;
    const head = nodes.head(node);
    const symbols = text.symbols.subarray(head + depth, head + nodes.depth(node));
    return (this.#isString ? fromUnits(symbols) : symbols.slice()) as Text;
  }

  #substringAt(node: number): { text: Text; matches: Occurrence[] } | undefined {
    if (node === ROOT) return undefined;
    const { nodes } = this.#tree;
    const matches = this.#placesOf(nodes.suffixesBelow(node), nodes.depth(node));
    return { text: this.#spell(node, 0), matches };
  }

  #placesOf(starts: Int32Array, length: number): Occurrence[] {
    return Array.from(starts.sort(), (start) => this.#tree.text.placeOf(start, length));
  }
}
