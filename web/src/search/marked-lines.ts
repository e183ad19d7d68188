// Cuts a passage into lines, and each line into plain and highlighted parts.
import { type Span, TextIndex } from 'suffixkit';
import type { Question } from './backend.js';
import { libraryQuery } from './library-query.js';

export interface Part {
  text: string;
  mark: 'none' | 'match' | 'chosen';
}

const MARKS = ['none', 'match', 'chosen'] as const;

/** The matches in a short passage. A question that the index refused has none. */
export function matchesIn(passage: string, question: Question): Span[] {
  try {
    return TextIndex.from(passage).locate(...libraryQuery(question));
  } catch {
    return [];
  }
}

/** A line ends at a line feed, or after `width` characters. */
export function markedLines(
  passage: string,
  matches: Span[],
  chosen: Span,
  width: number,
): Part[][] {
  const marks = new Uint8Array(passage.length);
  for (const { start, end } of matches) marks.fill(MARKS.indexOf('match'), start, end);
  marks.fill(MARKS.indexOf('chosen'), chosen.start, chosen.end);
  const lines: Part[][] = [[]];
  for (let start = 0, end = 1; start < passage.length; end++) {
    const endsLine = passage[end - 1] === '\n' || end % width === 0;
    if (!endsLine && marks[end] === marks[start]) continue;
    lines.at(-1)?.push({ text: passage.slice(start, end), mark: MARKS[marks[start]] });
    if (endsLine && end < passage.length) lines.push([]);
    start = end;
  }
  return lines;
}
