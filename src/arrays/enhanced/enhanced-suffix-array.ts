// The enhanced suffix array (Abouelhoda, Kurtz and Ohlebusch, 2004). Each inner node of the suffix
// tree is an interval of the suffix array. The LCP array and a child table give those intervals
// from the bottom up or from the top down, so no tree need be built.
import {
  checkCallback,
  checkChoice,
  checkInteger,
  checkMadeByFactory,
  checkOptions,
  FACTORY,
} from '../../base/arguments.js';
import { seeThroughProxies } from '../../base/proxies.js';
import {
  checkSequence,
  type Occurrence,
  type Sequence,
  type Span,
  type Symbols,
  toElements,
} from '../../text/sequence.js';
import { CommonExtensions } from '../common-extensions.js';
import { computeLcp } from '../compute-lcp.js';
import { sortSuffixes } from '../constructions/sort-suffixes.js';
import { sortableElements } from '../suffix-array.js';
import { lcpDifferences, searchBinary, searchByLcp, searchTopDown } from './array-search.js';
import { ChildTable } from './child-table.js';
import { IntervalWalk, type LcpInterval, lcpIntervals } from './lcp-intervals.js';
import type { IntervalStep, SearchStep } from './steps.js';
import { childIntervals, rootInterval } from './top-down.js';

type ArraySearchAlgorithm = 'top-down' | 'binary' | 'lcp';

export interface ArraySearchOptions {
  /**
   * `top-down` (the default) takes O(m log σ) and `binary` O(m log n). `lcp` takes O(m + log n),
   * with a table of 4 bytes per symbol that is built on first use.
   */
  algorithm?: ArraySearchAlgorithm;
  onStep?: (step: SearchStep) => void;
}

const ALGORITHMS: readonly ArraySearchAlgorithm[] = ['top-down', 'binary', 'lcp'];
const SEARCH_OPTIONS = ['algorithm', 'onStep'] as const;

/**
 * A suffix array with its LCP array and child table, in about 8 bytes per symbol. It works on
 * elements: UTF-16 units for a string. It keeps a typed array, which must not change afterwards. It
 * is built in O(n) time, and finds a pattern in O(m log σ).
 *
 * @example
 * const array = EnhancedSuffixArray.from('mississippi');
 * array.count('ssi'); // => 2
 * array.lce(1, 4); // => 4
 */
export class EnhancedSuffixArray {
  /** The suffix array. It must not be changed. */
  readonly suffixes: Int32Array;
  readonly #symbols: Symbols;
  readonly #table: ChildTable;
  #differences: Int32Array | undefined;
  #extensions: CommonExtensions | undefined;

  private constructor(sequence: Sequence, key: symbol) {
    checkMadeByFactory('EnhancedSuffixArray', key);
    const symbols = sortableElements(sequence);
    const sorted = sortSuffixes(symbols);
    this.#symbols = symbols;
    this.#table = new ChildTable(computeLcp(symbols, sorted));
    // A view would keep all of the sorter's memory alive.
    this.suffixes = sorted.byteLength < sorted.buffer.byteLength ? sorted.slice() : sorted;
    seeThroughProxies(this, EnhancedSuffixArray);
  }

  /**
   * Sorts the suffixes and builds the tables, in O(n) time.
   *
   * @example
   * [...EnhancedSuffixArray.from('banana').suffixes]; // => [5, 3, 1, 0, 4, 2]
   */
  static from(sequence: Sequence): EnhancedSuffixArray {
    return new EnhancedSuffixArray(sequence, FACTORY);
  }

  /** The number of symbols, and so of suffixes. */
  get length(): number {
    return this.suffixes.length;
  }

  /**
   * The length of the prefix that the suffix at `rank` shares with the one before. O(1).
   *
   * @example
   * EnhancedSuffixArray.from('banana').lcp(2); // => 3
   */
  lcp(rank: number): number {
    return this.#table.lcp(checkInteger('rank', rank, 0, this.length - 1));
  }

  /**
   * The ranks of the suffixes that start with `pattern`, if any do. O(m log σ) by default,
   * O(m log n) with the algorithm `binary`, and O(m + log n) with `lcp`.
   *
   * @example
   * EnhancedSuffixArray.from('banana').find('an'); // => { start: 1, end: 3 }
   */
  find(pattern: Sequence, options?: ArraySearchOptions): Span | undefined {
    const { algorithm = 'top-down', onStep } = checkOptions(options, SEARCH_OPTIONS);
    checkChoice('algorithm', algorithm, ALGORITHMS);
    const search = {
      symbols: this.#symbols,
      suffixes: this.suffixes,
      pattern: toElements(checkSequence('pattern', pattern)),
      onStep: checkCallback('onStep', onStep),
    };
    if (pattern.length === 0) return undefined;
    let ranks: Span;
    if (algorithm === 'lcp') {
      this.#differences ??= lcpDifferences(this.#table, this.length);
      ranks = searchByLcp(search, this.#differences);
    } else {
      ranks = algorithm === 'binary' ? searchBinary(search) : searchTopDown(search, this.#table);
    }
    return ranks.start < ranks.end ? ranks : undefined;
  }

  /**
   * Whether the pattern occurs, at the cost of `find`.
   *
   * @example
   * EnhancedSuffixArray.from('banana').has('nan'); // => true
   */
  has(pattern: Sequence, options?: ArraySearchOptions): boolean {
    return this.find(pattern, options) !== undefined;
  }

  /**
   * How often the pattern occurs, at the cost of `find`.
   *
   * @example
   * EnhancedSuffixArray.from('banana').count('ana'); // => 2
   */
  count(pattern: Sequence, options?: ArraySearchOptions): number {
    const ranks = this.find(pattern, options);
    return ranks ? ranks.end - ranks.start : 0;
  }

  /**
   * The matches by start, all in document 0. It costs a `find`, plus sorting them.
   *
   * @example
   * EnhancedSuffixArray.from('banana').locate('nan'); // => [{ document: 0, start: 2, end: 5 }]
   */
  locate(pattern: Sequence, options?: ArraySearchOptions): Occurrence[] {
    const ranks = this.find(pattern, options);
    const starts = ranks ? this.suffixes.slice(ranks.start, ranks.end).sort() : [];
    return Array.from(starts, (start) => ({ document: 0, start, end: start + pattern.length }));
  }

  /** The lcp-interval of all suffixes, where a walk down starts. O(σ). */
  get root(): LcpInterval {
    return rootInterval(this.#table, this.length);
  }

  /**
   * The intervals just below one, in order. A single suffix is a leaf: an interval of one rank whose
   * `lcp` is its length. O(1) for each child and grandchild, so O(n) for a whole walk.
   *
   * @example
   * const array = EnhancedSuffixArray.from('banana');
   * array.children(array.root).map(({ lcp }) => lcp); // => [1, 6, 2]
   */
  children(interval: LcpInterval): LcpInterval[] {
    return childIntervals(this.#table, this.suffixes, interval);
  }

  /**
   * Every lcp-interval, bottom up: children before their parent, the root last. O(n) in all.
   *
   * @example
   * [...EnhancedSuffixArray.from('banana').intervals()].map(({ lcp }) => lcp); // => [3, 1, 2, 0]
   */
  intervals(options?: { onStep?: (step: IntervalStep) => void }): IterableIterator<LcpInterval> {
    const { onStep } = checkOptions(options, ['onStep']);
    const table = this.#table;
    const lcpAt = (rank: number): number => table.lcp(rank);
    return lcpIntervals(new IntervalWalk(lcpAt, this.length, checkCallback('onStep', onStep)));
  }

  /**
   * The length of the prefix that the suffixes at two positions share. O(1), from tables of about
   * 14 bytes per symbol that are built on first use.
   *
   * @example
   * EnhancedSuffixArray.from('banana').lce(1, 3); // => 3
   */
  lce(left: number, right: number): number {
    checkInteger('left', left, 0, this.length);
    checkInteger('right', right, 0, this.length);
    this.#extensions ??= new CommonExtensions(
      this.#symbols,
      this.suffixes,
      this.suffixes.map((_, rank) => this.#table.lcp(rank)),
    );
    return this.#extensions.lce(left, right);
  }
}
