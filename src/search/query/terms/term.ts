// A query is compiled to terms. Both routes run the same terms: an index through `narrow` and a
// scanner, and plain input through the scanner alone.
import type { Occurrence, Span, Symbols } from '../../../text/sequence.js';
import type { Plan, Planner } from '../plan/planner.js';

export type Strand = '+' | '-';

/** A match in one text, in stored offsets. */
export interface Hit extends Span {
  errors?: number;
}

export interface NumberedHit extends Hit {
  /** Its place in the list of terms. */
  term: number;
}

/** Reads stored symbols, one text after another. A block of UTF-8 holds whole characters. */
export interface TextScanner<Found extends Hit = Hit> {
  /** No match that is still to come starts before this offset. */
  readonly unsettled: number;
  /** Appends the matches now settled, by start. The symbols are not kept. */
  scan(symbols: Symbols, found: Found[]): void;
  /** Appends the rest, and gets ready for the next text. */
  finish(found: Found[]): void;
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

export function toMatch(document: number, { start, end, errors = 0 }: Hit, term: Term): Match {
  const match: Match = { document, start, end };
  if (term.countsErrors) match.errors = errors;
  if (term.strand) match.strand = term.strand;
  return match;
}
