import { IntegerList } from '../integer-list.js';
import type { ChildTable } from './child-table.js';
import type { IntervalStep } from './steps.js';

/** The ranks `[start, end)` of all suffixes that share a prefix: an inner node of the suffix tree. */
export interface LcpInterval {
  start: number;
  end: number;
  /** The length of that prefix. */
  lcp: number;
  /** The first rank of each of its children but the first. */
  splits: number[];
}

/** One scan of the LCP array: a rise opens an interval, and a fall closes all that are deeper. */
export function* lcpIntervals(
  table: ChildTable,
  length: number,
  onStep?: (step: IntervalStep) => void,
): Generator<LcpInterval> {
  if (length === 0) return;
  // Rank 0, then the splits of the intervals that are still open.
  const open = new IntegerList();
  open.push(0);
  onStep?.({ type: 'open', rank: 0, start: 0, lcp: 0 });
  for (let rank = 1; rank <= length; rank++) {
    const next = rank < length ? table.lcp(rank) : -1;
    onStep?.({ type: 'read', rank, lcp: next });
    let lcp = table.lcp(open.last());
    for (; lcp > next; lcp = table.lcp(open.last())) {
      const splits: number[] = [];
      while (open.length > 1 && table.lcp(open.last()) === lcp) splits.push(open.pop());
      onStep?.({ type: 'close', rank, start: open.last(), lcp });
      yield { start: open.last(), end: rank, lcp, splits: splits.reverse() };
      if (lcp === 0) return;
    }
    if (lcp < next) onStep?.({ type: 'open', rank, start: open.last(), lcp: next });
    open.push(rank);
  }
}
