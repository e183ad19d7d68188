import type { Reading } from '../../../text/document-label.js';
import type { Notify } from '../report.js';
import type { LayoutSink } from '../sink.js';

/** The file that a parser works for. */
export interface Source {
  path: string;
  reading: Reading;
  sink: LayoutSink;
  /** The lines before the part of the file that is read. */
  skippedLines?: number;
  /** Throws, or else counts the record. The parser must then leave it out, or all that is `lost`. */
  reject(line: number | undefined, problem: string, lost?: string): void;
  notify: Notify;
}

/** Cuts one file's decoded bytes into documents. */
export interface Parser {
  /** The line that the next byte is on, where that is known. */
  readonly line: number | undefined;
  push(bytes: Buffer): void;
  finish(): void;
  /** Ends a file whose rest is lost. A record that may be incomplete is left out. */
  abandon(): void;
}
