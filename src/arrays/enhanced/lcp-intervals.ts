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
  /** Rank 0, then the splits of the intervals that are still open. */
  readonly #open = new IntegerList();
  /** The length of `#open` before this interval's splits were popped. */
  #splitsEnd = 0;
  /** The `lcp` of the innermost open interval, or -1 once the root is closed. */
  #openLcp = -1;
  /** The LCP value at `end`. Past the last rank it is -1, which closes everything. */
  #endLcp = 0;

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
    let rank = this.end;
    let lcp = this.#openLcp;
    let next = this.#endLcp;
    if (lcp < 0 && rank === this.#length) return false;
    while (lcp <= next) {
      if (lcp < next) onStep?.({ type: 'open', rank, start: rank && open.last(), lcp: next });
      open.push(rank++);
      lcp = next;
      next = rank < this.#length ? this.#lcpAt(rank) : -1;
      onStep?.({ type: 'read', rank, lcp: next });
    }
    this.#splitsEnd = open.length;
    let outerLcp = lcp;
    while (outerLcp === lcp && open.length > 1) {
      open.pop();
      outerLcp = open.length > 1 ? this.#lcpAt(open.last()) : 0;
    }
    this.#openLcp = lcp > 0 ? outerLcp : -1;
    this.#endLcp = next;
    this.start = open.last();
    this.end = rank;
    this.lcp = lcp;
    onStep?.({ type: 'close', rank, start: this.start, lcp });
    return true;
  }

  splits(): number[] {
    const { values, length } = this.#open;
    const splits: number[] = [];
    for (let at = length; at < this.#splitsEnd; at++) splits.push(values[at]);
    return splits;
  }
}

/** The same walk, with an object for each interval. */
export function* lcpIntervals(walk: IntervalWalk): Generator<LcpInterval> {
  while (walk.next()) {
    yield { start: walk.start, end: walk.end, lcp: walk.lcp, splits: walk.splits() };
  }
}
