// What the caller asks for. src/cli/query/printing/kernel-memory.ts knows the order of its fields.
import { Ints } from '../common/ints';

/** Why `format` stopped. */
export const DONE = 0;
export const OUTPUT_IS_FULL = 1;
export const WINDOW_IS_SHORT = 2;
export const NEEDS_DECODING = 3;

export const NO_COLUMN = 0;
export const IN_CHARACTERS = 1;

/** The fixed strings of the output, as places in `Job.labels`. */
export enum Label {
  Opening = 0,
  AfterLine = 1,
  ContextOpening = 2,
  AfterContextLine = 3,
  Separator = 4,
  MatchOn = 5,
  MatchOff = 6,
  Ellipsis = 7,
  ByteStart = 8,
  ByteEnd = 9,
  Text = 10,
  Errors = 11,
  Before = 12,
  After = 13,
}

/** Offsets count symbols from the start of the window. */
@unmanaged
export class Job {
  /** The window's offset in its document. */
  base: f64;
  /** The line and the column at `counted`. The column is known only in a long line. */
  line: f64;
  column: f64;
  /** The last line of this document that has been written, or 0. */
  lastLine: f64;

  // The form.
  width: i32;
  hasLines: i32;
  isUtf8: i32;
  isJson: i32;
  isTerminal: i32;
  isMatchOnly: i32;
  isColored: i32;
  columnUnit: i32;
  hasContext: i32;
  before: i32;
  after: i32;
  /** The address of each label. A label is its length, and then its bytes. */
  labels: Ints;

  // The window.
  text: usize;
  length: i32;
  /** Whether it starts and ends where its document does. */
  hasStart: i32;
  hasEnd: i32;

  // The matches, of which `next` is the first still to be written.
  starts: Ints;
  ends: Ints;
  /** For JSON: the errors, or -1, and the address of the label that names the strand and the pattern. */
  errors: Ints;
  closings: Ints;
  count: i32;
  next: i32;
  /** Pairs of start and end, in order. If there are any, these are coloured in place of the match. */
  highlights: Ints;
  highlightCount: i32;

  // What `format` moves on.
  /** No match that is still to be written starts before it. */
  counted: i32;
  /** Whether the line at `counted` is too long to be shown whole. */
  isLongLine: i32;
  /** So many lines of context are still to be written, from the offset `owedStart`. */
  owed: i32;
  owedStart: i32;
  hasWritten: i32;
  /** Set when a match runs past the end of its line. */
  hasRunOver: i32;
  output: usize;
  outputEnd: usize;
}
