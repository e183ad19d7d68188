// What passes between the page and its worker.
import type { Input, Molecule, RequestName, Summary } from '../backend.js';

export interface Progress {
  stage: 'reading' | 'sorting';
  /** While reading, the bytes read. The sort is one call, and cannot tell how far it is. */
  done: number;
  bytes: number;
}

export interface Built {
  notices: string[];
  /** Both are absent if no file held text. */
  summary?: Summary;
  saved?: Blob;
}

export type Order =
  | { type: 'build'; files: File[] }
  /** A new worker has no index yet, and opens `saved`. */
  | { type: 'ask'; name: RequestName; input: Input<RequestName>; saved: Blob; molecule?: Molecule };

/** Each order ends in one value or one error. */
export type Reply = { progress: Progress } | { value: unknown } | { error: string };
