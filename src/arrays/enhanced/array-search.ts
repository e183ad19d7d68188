// Three ways to the ranks of the suffixes that start with a pattern: plain binary search; Manber
// and Myers' search (1990), in which LCP values spare it from reading a symbol twice; and a walk
// down the child table (Abouelhoda, Kurtz and Ohlebusch, 2004).
import type { Span, Symbols } from '../../text/sequence.js';
import type { ChildTable } from './child-table.js';
import type { SearchStep } from './steps.js';

export interface Search {
  symbols: Symbols;
  suffixes: Int32Array;
  pattern: Symbols;
  onStep: ((step: SearchStep) => void) | undefined;
}

type Bound = 'start' | 'end';

/** How far the suffix at `position` matches the pattern, given that `known` symbols do. */
function matchFrom({ symbols, pattern }: Search, position: number, known: number): number {
  const most = Math.min(pattern.length, symbols.length - position);
  let matched = known;
  while (matched < most && symbols[position + matched] === pattern[matched]) matched++;
  return matched;
}

/** Whether the suffix at `position`, which matches just so far, lies before the bound. */
function isBefore(search: Search, position: number, matched: number, bound: Bound): boolean {
  const { symbols, pattern } = search;
  if (matched === pattern.length) return bound === 'end';
  return position + matched === symbols.length || symbols[position + matched] < pattern[matched];
}

function findBound(search: Search, bound: Bound): number {
  let low = -1;
  let high = search.suffixes.length;
  while (high - low > 1) {
    const middle = (low + high) >>> 1;
    const position = search.suffixes[middle];
    const matched = matchFrom(search, position, 0);
    const goes = isBefore(search, position, matched, bound) ? 'right' : 'left';
    search.onStep?.({
      type: 'probe',
      bound,
      low,
      high,
      middle,
      matched,
      known: 0,
      readsText: true,
      goes,
    });
    if (goes === 'right') low = middle;
    else high = middle;
  }
  return high;
}

/** O(m log n). */
export function searchBinary(search: Search): Span {
  return { start: findBound(search, 'start'), end: findBound(search, 'end') };
}

/**
 * Each rank is the middle of one range of the binary search. Its entry is its common prefix with
 * the low end less that with the high end. The lesser of the two is what the ends share.
 */
export function lcpDifferences(table: ChildTable, length: number): Int32Array {
  const differences = new Int32Array(length);
  const shared = (low: number, high: number): number => {
    if (high - low === 1) return high < length ? table.lcp(high) : 0;
    const middle = (low + high) >>> 1;
    const withLow = shared(low, middle);
    const withHigh = shared(middle, high);
    differences[middle] = withLow - withHigh;
    return Math.min(withLow, withHigh);
  };
  shared(-1, length);
  return differences;
}

function findBoundByLcp(search: Search, differences: Int32Array, bound: Bound): number {
  let low = -1;
  let high = search.suffixes.length;
  let lowMatched = 0;
  let highMatched = 0;
  while (high - low > 1) {
    const middle = (low + high) >>> 1;
    // Take the end that matches more of the pattern, and what the middle shares with that end.
    const byLow = lowMatched >= highMatched;
    const best = byLow ? lowMatched : highMatched;
    const excess = Math.max(byLow ? differences[middle] : -differences[middle], 0);
    const shared = (byLow ? highMatched : lowMatched) + excess;
    const known = Math.min(shared, best);
    const readsText = shared === best;
    let matched = known;
    let goesRight = shared > best === byLow;
    if (readsText) {
      const position = search.suffixes[middle];
      matched = matchFrom(search, position, known);
      goesRight = isBefore(search, position, matched, bound);
    }
    const goes = goesRight ? 'right' : 'left';
    search.onStep?.({ type: 'probe', bound, low, high, middle, matched, known, readsText, goes });
    if (goesRight) {
      low = middle;
      lowMatched = matched;
    } else {
      high = middle;
      highMatched = matched;
    }
  }
  return high;
}

/** Manber and Myers' search, in O(m + log n): no symbol of the pattern is matched twice per bound. */
export function searchByLcp(search: Search, differences: Int32Array): Span {
  return {
    start: findBoundByLcp(search, differences, 'start'),
    end: findBoundByLcp(search, differences, 'end'),
  };
}

/**
 * Walks down the lcp-intervals in O(m log σ). It reads only the symbols where they branch, and
 * checks the whole pattern once at the end.
 */
export function searchTopDown(search: Search, table: ChildTable): Span {
  const { symbols, suffixes, pattern } = search;
  let start = 0;
  let end = suffixes.length;
  for (let split = table.rootSplit; end - start > 1; ) {
    const lcp = table.lcp(split);
    if (lcp >= pattern.length) break;
    const goes = pattern[lcp] < symbols[suffixes[split] + lcp] ? 'left' : 'right';
    search.onStep?.({ type: 'branch', start, end, lcp, split, goes });
    if (goes === 'left') end = split;
    else start = split;
    split = table.split(start, end, goes === 'left' ? end - 1 : start);
  }
  const isFound = end > start && matchFrom(search, suffixes[start], 0) === pattern.length;
  return { start, end: isFound ? end : start };
}
