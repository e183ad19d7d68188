// What the searches and the traversal of an enhanced suffix array report to `onStep`.

/** One step of a search in a suffix array. */
export type SearchStep =
  | {
      /** Binary search has placed the pattern against the suffix at rank `middle`. */
      type: 'probe';
      /** Which end of the matching ranks is sought. */
      bound: 'start' | 'end';
      /** The bound is above rank `low`, at first -1, and at most `high`, at first the length. */
      low: number;
      high: number;
      middle: number;
      /** The symbols that this suffix shares with the pattern. */
      matched: number;
      /** How many of those were known without reading them. */
      known: number;
      /** False where the LCP values alone decided. */
      readsText: boolean;
      goes: 'left' | 'right';
    }
  | {
      /** Top-down search has chosen a side of `[start, end)`, by the symbol at offset `lcp`. */
      type: 'branch';
      start: number;
      end: number;
      lcp: number;
      /** The first rank of the right side, from the child table. */
      split: number;
      goes: 'left' | 'right';
    };

/** One step of the bottom-up traversal, which has reached `rank`. */
export type IntervalStep =
  /** An LCP value is read. Past the last rank it is -1, which closes everything. */
  | { type: 'read'; rank: number; lcp: number }
  /** An interval is pushed on the stack, or is popped and ends before `rank`. */
  | { type: 'open' | 'close'; rank: number; start: number; lcp: number };
