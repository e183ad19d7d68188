// The text that is printed with a match. It all lies within a fixed distance of the match's start,
// so a stream need keep no more than that, and gives just what an index gives.
import type { DocumentView } from '../../../search/match-record.js';
import type { LinePlace } from '../../../search/ruler.js';
import { hasLines, type Kind } from '../../../text/kind.js';
import { CARRIAGE_RETURN, LINE_FEED } from '../../../text/line-ends.js';
import type { Span, Symbols } from '../../../text/sequence.js';
import { isContinuation } from '../../../text/utf8.js';

/** A longer line is cut to the surroundings of the match. Context ends this far from the line. */
export const MAX_LINE: number = 2 ** 20;
/** Likewise for DNA and tokens, whose documents are one line each. It bounds a cut match too. */
const MAX_SEQUENCE = 1000;
const FLANK = 40;
export const NEIGHBOURHOOD: number = 2 * MAX_LINE + 8;

export function isTooLong(kind: Kind, { lineStart, lineEnd }: LinePlace): boolean {
  return lineEnd - lineStart > (hasLines(kind) ? MAX_LINE : MAX_SEQUENCE);
}

/** What is shown of the line where a match starts: `symbols`, which stand at `start`. */
export interface Excerpt {
  symbols: Symbols;
  start: number;
  /** `…` where the line has been cut, and otherwise empty. */
  opening: string;
  closing: string;
}

export function lineExcerptOf(
  kind: Kind,
  view: DocumentView,
  place: LinePlace,
  match: Span,
): Excerpt {
  const isCut = isTooLong(kind, place);
  const from = isCut ? Math.max(match.start - FLANK, place.lineStart) : place.lineStart;
  const to = isCut ? Math.min(match.end, match.start + MAX_SEQUENCE) + FLANK : place.lineEnd;
  const symbols = view.read(from, to + 1);
  const lineFeed = hasLines(kind) ? symbols.indexOf(LINE_FEED) : -1;
  let first = 0;
  let last = lineFeed < 0 ? Math.min(symbols.length, to - from) : lineFeed;
  if (lineFeed >= 0 && symbols[last - 1] === CARRIAGE_RETURN) last--;
  while (kind === 'text' && isContinuation(symbols[first])) first++;
  while (kind === 'text' && last > first && isContinuation(symbols[last])) last--;
  return {
    symbols: symbols.subarray(first, last),
    start: from + first,
    opening: from > place.lineStart ? '…' : '',
    closing: lineFeed < 0 && symbols.length > to - from ? '…' : '',
  };
}
