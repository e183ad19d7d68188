// The lines around a match.
import { type DocumentView, symbolsToText } from '../../../search/match-record.js';
import type { LinePlace } from '../../../search/ruler.js';
import { hasLines, type Kind } from '../../../text/kind.js';
import { CARRIAGE_RETURN, LINE_FEED } from '../../../text/line-ends.js';
import { isTooLong, MAX_LINE } from './excerpts.js';

/**
 * How far the printing of lines has come. The lines after a match are owed until it is known
 * whether the next match lies in them.
 */
export class PrintedLines {
  hasWritten = false;
  /** The last one of this document, or 0. */
  lastLine = 0;
  /** So many lines are owed, from the offset `owedStart`, as far as they end before `owedLimit`. */
  owed = 0;
  owedStart = 0;
  owedLimit = 0;
}

export function hasContextAt(kind: Kind, place: LinePlace): boolean {
  return hasLines(kind) && !isTooLong(kind, place);
}

/** The line at `start`, and where the next one starts. Absent unless it ends before `limit`. */
export function lineFrom(
  kind: Kind,
  view: DocumentView,
  start: number,
  limit: number,
): { text: string; next: number } | undefined {
  for (let size = 128; ; size *= 4) {
    const end = Math.min(start + size, limit);
    const symbols = view.read(start, end);
    const lineFeed = symbols.indexOf(LINE_FEED);
    if (lineFeed >= 0) {
      const length = lineFeed - Number(symbols[lineFeed - 1] === CARRIAGE_RETURN);
      return { text: symbolsToText(kind, symbols.subarray(0, length)), next: start + lineFeed + 1 };
    }
    const endsDocument = start + symbols.length < end;
    if (endsDocument && symbols.length > 0) {
      return { text: symbolsToText(kind, symbols), next: start + symbols.length + 1 };
    }
    if (endsDocument || end === limit) return undefined;
  }
}

/** Up to `count` whole lines after a line. */
export function linesAfter(
  kind: Kind,
  view: DocumentView,
  place: LinePlace,
  count: number,
): string[] {
  const lines: string[] = [];
  const limit = place.lineEnd + 1 + MAX_LINE;
  for (let start = place.lineEnd + 1; lines.length < count && hasContextAt(kind, place); ) {
    const line = lineFrom(kind, view, start, limit);
    if (!line) break;
    lines.push(line.text);
    start = line.next;
  }
  return lines;
}

/** Up to `count` whole lines before a line, in the order of the text. */
export function linesBefore(
  kind: Kind,
  view: DocumentView,
  place: LinePlace,
  count: number,
): string[] {
  if (count === 0 || !hasContextAt(kind, place)) return [];
  for (let size = Math.min(128 * count, MAX_LINE); ; size = Math.min(4 * size, MAX_LINE)) {
    const symbols = view.read(Math.max(place.lineStart - size, 0), place.lineStart);
    const isAll = symbols.length < size;
    // The first may be the end of a longer line, and after the last line feed comes nothing.
    const lines = symbolsToText(kind, symbols)
      .split(/\r?\n/)
      .slice(isAll ? 0 : 1, -1);
    if (lines.length >= count || isAll || size === MAX_LINE) return lines.slice(-count);
  }
}
