// The lcp-intervals from the leaves up (Kasai and others, 2001; Abouelhoda, Kurtz and Ohlebusch,
// 2004). In one scan of the LCP array, a rise opens an interval and a fall closes all that are
// deeper.
import { IntegerList } from '../integer-list.js';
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

/**
 * A cursor over the lcp-intervals: children before their parent, and the root last. Those of one
 * `lcp` come in sorted order. It makes no object for an interval, and takes O(n) in all.
 */
export class IntervalWalk {
  /** The interval that `next` has reached. */
  start = 0;
  end = 0;
  lcp = 0;
  readonly #lcpAt: (rank: number) => number;
  readonly #length: number;
  readonly #onStep: ((step: IntervalStep) => void) | undefined;
  /** Pairs of a start and an `lcp`, for the intervals that are still open. The root is first. */
  readonly #open = new IntegerList();

  constructor(
    lcpAt: (rank: number) => number,
    length: number,
    onStep?: (step: IntervalStep) => void,
  ) {
    this.#lcpAt = lcpAt;
    this.#length = length;
    this.#onStep = onStep;
  }

  /** Moves to the next interval, and says whether there is one. */
  next(): boolean {
    const open = this.#open;
    const onStep = this.#onStep;
    const length = this.#length;
    let { start, end } = this;
    if (open.length === 0 && end === length) return false;
    let lcp = open.length > 0 ? open.last() : -1;
    // Past the last rank the LCP value is -1, which closes everything.
    let next = end === 0 ? 0 : end < length ? this.#lcpAt(end) : -1;
    while (lcp <= next) {
      if (lcp < next) {
        onStep?.({ type: 'open', rank: end, start, lcp: next });
        open.push(start);
        open.push(next);
        lcp = next;
      }
      start = end++;
      next = end < length ? this.#lcpAt(end) : -1;
      onStep?.({ type: 'read', rank: end, lcp: next });
    }
    this.lcp = open.pop();
    this.start = open.pop();
    this.end = end;
    onStep?.({ type: 'close', rank: end, start: this.start, lcp });
    return true;
  }
}

/** The same walk, with an object for each interval. */
export function* lcpIntervals(walk: IntervalWalk): Generator<LcpInterval> {
  // The ranks passed that split no closed interval. Those inside the next to close are its splits.
  const unclaimed = new IntegerList();
  for (let rank = 0; walk.next(); ) {
    const { start, end, lcp } = walk;
    while (rank < end) unclaimed.push(rank++);
    const splits: number[] = [];
    while (unclaimed.last() > start) splits.push(unclaimed.pop());
    yield { start, end, lcp, splits: splits.reverse() };
  }
}
