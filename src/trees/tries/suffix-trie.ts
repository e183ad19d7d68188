// The suffix trie: every suffix is put in a trie (Fredkin, 1960). Every substring starts some
// suffix, so each is a path from the root.
import { checkMadeByFactory, FACTORY } from '../../base/arguments.js';
import { seeThroughProxies } from '../../base/proxies.js';
import { checkSequence, type Occurrence, type Sequence, toElements } from '../../text/sequence.js';
import { showLabel, writeDot } from '../dot.js';
import { PlainNodes } from './trie.js';

/** This length can take two million nodes. */
const MAX_SUFFIX_TRIE_LENGTH = 2000;

/**
 * The trie of all suffixes, for teaching: one node per distinct substring, so O(n²) of them.
 *
 * @example
 * const trie = SuffixTrie.from('banana');
 * trie.count('ana'); // => 2
 * trie.nodeCount; // => 16
 */
export class SuffixTrie {
  readonly #nodes = new PlainNodes();
  /** By the node where a suffix ends: its start. */
  readonly #suffixes = new Map<number, number>();
  readonly #isString: boolean;

  private constructor(sequence: Sequence, key: symbol) {
    checkMadeByFactory('SuffixTrie', key);
    const symbols = toElements(sequence);
    this.#isString = typeof sequence === 'string';
    for (let start = 0; start < symbols.length; start++) {
      this.#suffixes.set(this.#nodes.insert(symbols.subarray(start)), start);
    }
    seeThroughProxies(this, SuffixTrie);
  }

  /**
   * The trie of all suffixes. It takes O(n²) time and space, so it refuses more than 2,000 symbols.
   *
   * @example
   * SuffixTrie.from('banana').nodeCount; // => 16
   */
  static from(sequence: Sequence): SuffixTrie {
    const { length } = checkSequence('sequence', sequence);
    if (length <= MAX_SUFFIX_TRIE_LENGTH) return new SuffixTrie(sequence, FACTORY);
    throw new RangeError(
      `sequence has ${length} symbols, and the limit is ${MAX_SUFFIX_TRIE_LENGTH} because a suffix trie is quadratic; use SuffixTree`,
    );
  }

  /** The distinct substrings and the root. */
  get nodeCount(): number {
    return this.#nodes.nodeCount;
  }

  /**
   * Whether the pattern occurs. O(m log σ).
   *
   * @example
   * SuffixTrie.from('banana').has('nan'); // => true
   */
  has(pattern: Sequence): boolean {
    return this.#find(pattern) !== undefined;
  }

  /**
   * How often the pattern occurs, at the cost of `locate`.
   *
   * @example
   * SuffixTrie.from('banana').count('ana'); // => 2
   */
  count(pattern: Sequence): number {
    return this.locate(pattern).length;
  }

  /**
   * The matches by start, all in document 0. O(m log σ), plus the nodes below the pattern.
   *
   * @example
   * SuffixTrie.from('banana').locate('nan'); // => [{ document: 0, start: 2, end: 5 }]
   */
  locate(pattern: Sequence): Occurrence[] {
    const top = this.#find(pattern);
    const places: Occurrence[] = [];
    for (const node of top === undefined ? [] : this.#nodes.subtree(top)) {
      const start = this.#suffixes.get(node);
      if (start !== undefined) places.push({ document: 0, start, end: start + pattern.length });
    }
    return places.sort((left, right) => left.start - right.start);
  }

  /**
   * The trie for Graphviz, with a box where a suffix ends. The time is linear in the nodes.
   *
   * @example
   * SuffixTrie.from('banana').toDot().startsWith('digraph'); // => true
   */
  toDot(): string {
    const nodes = this.#nodes;
    return writeDot(
      Array.from({ length: nodes.nodeCount }, (_, node) => ({
        parent: nodes.parent(node),
        edge: showLabel(Uint32Array.of(nodes.symbolAt(node)), this.#isString),
        suffix: this.#suffixes.get(node)?.toString(),
      })),
    );
  }

  #find(pattern: Sequence): number | undefined {
    const { node, depth } = this.#nodes.follow(toElements(checkSequence('pattern', pattern)));
    return depth > 0 && depth === pattern.length ? node : undefined;
  }
}
