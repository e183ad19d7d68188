// The text that is printed with a match. It all lies within a fixed distance of the match's start,
// so a stream need keep no more than that, and gives just what an index gives.
import { type DocumentView, symbolsToText } from '../../../search/match-record.js';
import type { LinePlace } from '../../../search/ruler.js';
import type { Kind } from '../../../text/kind.js';
import type { Span, Symbols } from '../../../text/sequence.js';
import { isContinuation } from '../../../text/utf8.js';

export const LINE_FEED = 0x0a;
const CARRIAGE_RETURN = 0x0d;

/** A longer line is cut to the surroundings of the match. Context ends this far from the line. */
export const MAX_LINE: number = 2 ** 20;
/** Likewise for DNA and tokens, whose documents are one line each. It bounds a cut match too. */
const MAX_SEQUENCE = 1000;
const FLANK = 40;
export const NEIGHBOURHOOD: number = 2 * MAX_LINE + 8;

export function hasLines(kind: Kind): boolean {
  return kind === 'text' || kind === 'bytes';
}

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

export function excerptOf(kind: Kind, view: DocumentView, place: LinePlace, match: Span): Excerpt {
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

/** Up to `count` whole lines on one side of a line, in the order of the text. */
export function linesBeside(
  kind: Kind,
  view: DocumentView,
  place: LinePlace,
  count: number,
  side: 'before' | 'after',
): string[] {
  if (count === 0 || !hasLines(kind) || isTooLong(kind, place)) return [];
  for (let size = Math.min(128 * count, MAX_LINE); ; size = Math.min(4 * size, MAX_LINE)) {
    const start = side === 'before' ? Math.max(place.lineStart - size, 0) : place.lineEnd + 1;
    const symbols = view.read(start, side === 'before' ? place.lineStart : start + size);
    const isAll = symbols.length < size;
    const lines = symbolsToText(kind, symbols).split(/\r?\n/);
    // What follows the last line feed is a line only where the document ends without one.
    if (lines[lines.length - 1] === '' || !isAll) lines.pop();
    if (side === 'before' && !isAll) lines.shift();
    if (lines.length < count && !isAll && size < MAX_LINE) continue;
    return side === 'before' ? lines.slice(-count) : lines.slice(0, count);
  }
}
