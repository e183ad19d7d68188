// What the suffix tree constructions report to `onStep`.

/** A spot in the tree: `length` symbols down the edge from `node` to `child`, or at `node`. */
export interface TreePoint {
  node: number;
  /** Absent when `length` is 0. */
  child?: number;
  length: number;
}

/**
 * One step of a construction. `leaf`, `split` and `link` change the tree, which starts as its root,
 * node 0; the others tell where the work is. Nodes keep their numbers in the finished tree.
 * Positions count through all documents, with one extra for the end mark of each.
 */
export type SuffixTreeStep =
  /** A new leaf, with the edge label `[start, end)`. In Ukkonen's it grows to `end`, phase by phase. */
  | { type: 'leaf'; node: number; parent: number; suffix: number; start: number; end: number }
  /** A new node above `child`. Its label `[start, end)` is cut off the front of the child's. */
  | { type: 'split'; node: number; parent: number; child: number; start: number; end: number }
  /** A suffix link is set. */
  | { type: 'link'; from: number; to: number }
  /** The work moves: by comparing symbols, by skip and count, along a link, or up to a parent. */
  | { type: 'move'; by: 'scan' | 'skip' | 'link' | 'climb'; from: number; point: TreePoint }
  /** Naive and McCreight: the insertion of a suffix begins. */
  | { type: 'suffix'; suffix: number }
  /** Naive and McCreight: the suffix leaves the tree at `node`, after `length` symbols. */
  | { type: 'head'; suffix: number; node: number; length: number }
  /** From the arrays: the insertion of the next suffix in sorted order begins. */
  | { type: 'rank'; rank: number; suffix: number; lcp: number }
  /** Ukkonen: the symbol or end mark at `position` is read, and every open leaf grows (rule 1). */
  | { type: 'phase'; position: number; isEnd: boolean }
  /**
   * Ukkonen: `[suffix, position)` ends at the active point. By rule 2 a leaf follows. By rule 3 the
   * new symbol is there already: the point moves past it and the phase ends.
   */
  | { type: 'extension'; rule: 2 | 3; suffix: number; position: number; point: TreePoint };
