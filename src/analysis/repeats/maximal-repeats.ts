// Maximal repeats (Gusfield, 1997), on the lcp-intervals of a suffix array (Abouelhoda, Kurtz and
// Ohlebusch, 2004). Each interval is a repeat that cannot grow to the right. It cannot grow to the
// left either if its suffixes do not all follow the same character.
import { IntegerList } from '../../arrays/integer-list.js';
import type { Substring, WholeText } from '../whole-text.js';

export interface RepeatsOptions {
  /** In characters. The default is 1. */
  minLength?: number;
  /** The least number of occurrences, which may overlap. The default is 2. */
  minCount?: number;
  /** What comes first; the default is `longest`. Ties go by the other measure, then by the text. */
  order?: 'longest' | 'frequent';
  /** Keep only this many, from the front of the order. */
  limit?: number;
}

/** The most that are sorted and returned. */
const MAX_REPEATS = 10_000_000;

const FIELDS = 5;
const [MAJOR, MINOR, START, END, SIZE] = [0, 1, 2, 3, 4];

/** The best `limit` of the repeats it is offered, in memory proportional to that. */
class Ranking {
  readonly #limit: number;
  #records = new IntegerList();
  /** The keys of the last repeat kept at the latest pruning. */
  #leastMajor = 0;
  #leastMinor = 0;

  constructor(limit: number) {
    this.#limit = limit;
  }

  /** Repeats with equal keys are offered in sorted order, so a later one loses the tie. */
  admits(major: number, minor: number): boolean {
    return (major - this.#leastMajor || minor - this.#leastMinor) > 0;
  }

  offer(major: number, minor: number, start: number, end: number, size: number): void {
    if (!this.admits(major, minor)) return;
    for (const field of [major, minor, start, end, size]) this.#records.push(field);
    const count = this.#records.length / FIELDS;
    if (Math.min(count, this.#limit) > MAX_REPEATS) {
      throw new RangeError(
        `there are more than ${MAX_REPEATS} such repeats; set a lower limit or a higher minimum length`,
      );
    }
    if (count >= 2 * this.#limit + 64) this.#prune();
  }

  best(): Substring[] {
    const { values } = this.#records;
    return this.#sorted().map((at) => ({
      start: values[at + START],
      end: values[at + END],
      size: values[at + SIZE],
    }));
  }

  /** Where the best records start. */
  #sorted(): number[] {
    const { values, length } = this.#records;
    return Array.from({ length: length / FIELDS }, (_, index) => index * FIELDS)
      .sort(
        (a, b) => values[b + MAJOR] - values[a + MAJOR] || values[b + MINOR] - values[a + MINOR],
      )
      .slice(0, this.#limit);
  }

  #prune(): void {
    const { values } = this.#records;
    const kept = new IntegerList();
    for (const at of this.#sorted()) {
      for (let field = 0; field < FIELDS; field++) kept.push(values[at + field]);
      this.#leastMajor = values[at + MAJOR];
      this.#leastMinor = values[at + MINOR];
    }
    this.#records = kept;
  }
}

/**
 * A repeat is maximal when it loses an occurrence by growing either way. On the right, that makes
 * it an lcp-interval. On the left, two neighbours in the interval must follow different characters.
 */
export function maximalRepeats(
  whole: WholeText,
  { minLength, minCount, order, limit }: Required<RepeatsOptions>,
): Substring[] {
  const { suffixes } = whole;
  const ranking = new Ranking(limit);
  const byLength = order === 'longest';
  // Of the ranks below `checked`, `lastChange` is the last that differs from its neighbour before.
  let checked = 1;
  let lastChange = 0;
  whole.forEachInterval((start, end, size) => {
    const count = end - start;
    if (size < minLength || count < minCount) return;
    // The size bounds the length, so most intervals are turned away with no look at the text.
    if (!(byLength ? ranking.admits(size, count) : ranking.admits(count, size))) return;
    let rank = end - 1;
    while (rank >= checked && whole.haveSameBefore(suffixes[rank - 1], suffixes[rank])) rank--;
    if (rank >= checked) lastChange = rank;
    checked = end;
    if (lastChange <= start) return;
    const length = whole.lengthOf(start, size);
    if (length < minLength) return;
    if (byLength) ranking.offer(length, count, start, end, size);
    else ranking.offer(count, length, start, end, size);
  });
  return ranking.best();
}
