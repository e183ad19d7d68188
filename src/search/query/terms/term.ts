// A query is compiled to terms. Both routes run the same terms: an index through `narrow` and a
// scanner, and plain input through the scanner alone.
import type { Template } from '../../../match/approximate/template.js';
import type { Tolerance } from '../../../match/approximate/tolerance.js';
import type { Kind } from '../../../text/kind.js';
import type { Occurrence, Symbols } from '../../../text/sequence.js';
import type { Hits } from '../hits.js';
import type { Plan, Planner } from '../plan/planner.js';
import type { Bounds } from './bounds/bounds.js';

export type Strand = '+' | '-';

/** Reads stored symbols, one text after another. A block of UTF-8 holds whole characters. */
export interface TextScanner {
  /** No match that is still to come starts before this offset. */
  readonly unsettled: number;
  /** Appends the matches now settled, in order. The symbols are not kept. */
  scan(symbols: Symbols, found: Hits): void;
  /** Appends the rest, and gets ready for the next text. */
  finish(found: Hits): void;
}

/** A pattern of characters, and how far a match may be from it. */
export interface Shape {
  template: Template;
  tolerance: Tolerance;
}

/** Terms that one scanner finds, in the order in which it numbers them. */
export interface Group {
  terms: number[];
  /** For a symbol, in nanoseconds. */
  cost: number;
  createScanner(): TextScanner;
}

/** One pattern on one strand. */
export interface Term {
  /** Only where both strands are searched. */
  strand?: Strand;
  /** Whether its matches say how many errors they have. */
  countsErrors: boolean;
  /** The stored symbols, if the term matches these and nothing else. */
  exact?: Symbols;
  /** The characters, if the term matches these in any case and nothing else. */
  caseless?: Symbols;
  /** Where a match takes one character from each of these sets, and nothing else is asked. */
  sets?: readonly (readonly number[])[];
  /** Where its matches are those of an approximate search, and nothing else is asked. */
  shape?: Shape;
  /** Where its matches are just those of another term that are within bounds. */
  filtered?: { term: Term; bounds: Bounds };
  /** Where it chooses among the rivals that are within bounds: the term that has no bounds. */
  unbounded?: Term;
  /** The most stored symbols that a match takes. It is infinite only beside `mayCross`. */
  longest: number;
  /** Whether it is an expression that can match no characters. */
  mayBeEmpty?: boolean;
  /** Whether a match can displace another that overlaps it. */
  hasRivals: boolean;
  /** Whether a match could run from one text on into the other. It may say true wrongly. */
  mayCross?(before: Symbols, after: Symbols): boolean;
  /** In a batch: the groups among some of its terms that are cheaper to scan for together. */
  share?(kind: Kind, terms: readonly Term[]): Group[];
  /** The time that its scanner takes for a symbol, in nanoseconds. */
  scanCost: number;
  /** Places near which all matches lie, unless finding and checking them costs more than a scan. */
  narrow(planner: Planner): Plan | undefined;
  createScanner(): TextScanner;
}

/** `text.slice(start, end)` of the document is the match. */
export interface Match extends Occurrence {
  /** With `maxMismatches` or `maxErrors`: how many this match has. */
  errors?: number;
  /** With `bothStrands`. On either strand, `start` and `end` count along the text as it is given. */
  strand?: '+' | '-';
}

export function toMatch(hits: Hits, at: number, terms: readonly Term[]): Match {
  const { countsErrors, strand } = terms[hits.terms[at]];
  const match: Match = { document: hits.document, start: hits.starts[at], end: hits.ends[at] };
  if (countsErrors) match.errors = hits.errors[at];
  if (strand) match.strand = strand;
  return match;
}
