import type { Compiled, NamedPattern, PatternFlags } from '../../node/query/compile-patterns.js';
import type { Kind } from '../../text/kind.js';
import type { OutputFlags } from './printing/output-flags.js';

export interface SearchFlags extends PatternFlags, OutputFlags {
  threads?: number;
}

/** One search over all its sources. Documents are numbered, and the limit is spent, across them. */
export interface SearchState {
  readonly kind: Kind;
  readonly patterns: NamedPattern[];
  readonly compiled: Compiled;
  readonly flags: SearchFlags;
  /** Shared with threads. It becomes 1 once a printed match has run over a line end. */
  readonly hasRunOver: Int32Array;
  remaining: number;
  documentCount: number;
  found: boolean;
}
