// What every form of search's output is given, and what it must do.
import type { Compiled, NamedPattern } from '../../../node/query/compile-patterns.js';
import type { DocumentView } from '../../../search/match-record.js';
import type { Hits } from '../../../search/query/hits.js';
import type { Kind } from '../../../text/kind.js';
import type { OutputFlags } from './output-flags.js';

export interface PrintJob {
  kind: Kind;
  flags: OutputFlags;
  compiled: Compiled;
  patterns: NamedPattern[];
  /** Called for a match that runs past the line that is printed with it. */
  onRunOver(): void;
}

export interface Printer {
  /** Whether it uses more of a document than its name. */
  readsText: boolean;
  /** Prints the first `count` hits. They come in order. `document` is the number that users see. */
  print(view: DocumentView, document: number, hits: Hits, count: number): void;
  /** No match that is still to come in this document starts before `offset`. */
  pass?(offset: number): void;
  finish?(): void;
}
