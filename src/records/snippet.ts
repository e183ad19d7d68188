// Cuts the best window out of a text, as parts that a page can show without parsing any HTML.

import { checkInteger, checkLimit, checkOptions, describe } from '../base/arguments.js';
import { foldText } from '../text/folding.js';
import { mergeSpans } from '../text/merge-spans.js';
import { checkList, type Span } from '../text/sequence.js';

const DEFAULT_LENGTH = 160;
/** A cut moves at most this far to fall between words. */
const LONGEST_WORD = 20;
/** What may be deep inside a character: marks, joiners, parts of emoji, jamo and low surrogates. */
const INNER = /^[\p{M}\p{Cf}\p{Emoji_Modifier}\p{RI}\u1100-\u11ff\uff9e\uff9f\udc00-\udfff]/u;
const ZERO_WIDTH_JOINER = '\u200d';
/** How far to look past those, for rules such as that of Indic conjuncts. */
const CONTEXT = 8;

export interface SnippetOptions {
  /** The most UTF-16 units in all the parts together. The default is 160. */
  length?: number;
  /** Stands where text was left out, such as `…`. It counts towards the length. */
  ellipsis?: string;
}

export interface SnippetPart {
  text: string;
  match: boolean;
}

let segmenter: Intl.Segmenter | undefined;

function mayBeInner(text: string, offset: number): boolean {
  return text[offset - 1] === ZERO_WIDTH_JOINER || INNER.test(text.slice(offset, offset + 2));
}

/** The grapheme cluster that `offset` is inside of, or an empty span if it lies between two. */
function characterAround(text: string, offset: number): Span {
  const between = { start: offset, end: offset };
  if (offset === 0 || offset === text.length) return between;
  if (/^[ -~]{2}/.test(text.slice(offset - 1, offset + 1))) return between;
  // The segmenter takes time linear in all that it is given, so it gets only the surroundings.
  let from = Math.max(offset - CONTEXT, 0);
  let to = offset + CONTEXT;
  while (from > 0 && mayBeInner(text, from)) from--;
  while (to < text.length && mayBeInner(text, to)) to++;
  segmenter ??= new Intl.Segmenter();
  const characters = segmenter.segment(text.slice(from, to + 1));
  const { index, segment } = characters.containing(offset - from) as Intl.SegmentData;
  const start = from + index;
  return start === offset ? between : { start, end: start + segment.length };
}

function toWholeCharacters(text: string, { start, end }: Span): Span {
  return { start: characterAround(text, start).start, end: characterAround(text, end).end };
}

/** From the first to the last span of the earliest run that fits and has the most distinct texts. */
function bestRun(text: string, spans: Span[], length: number): Span {
  const keys = spans.map(({ start, end }) => foldText(text.slice(start, end)));
  const counts = new Map<string, number>();
  let best: Span = { start: 0, end: 0 };
  let most = 0;
  for (let first = 0, last = 0; last < spans.length; last++) {
    counts.set(keys[last], (counts.get(keys[last]) ?? 0) + 1);
    while (first < last) {
      const count = counts.get(keys[first]) as number;
      if (count > 1) counts.set(keys[first], count - 1);
      else if (spans[last].end - spans[first].start > length) counts.delete(keys[first]);
      else break;
      first++;
    }
    if (counts.size <= most) continue;
    most = counts.size;
    best = { start: spans[first].start, end: spans[last].end };
  }
  return best;
}

/** At most `length` units with the best run in the middle, cut between words where it can be. */
function chooseWindow(text: string, spans: Span[], length: number): Span {
  const run = toWholeCharacters(text, bestRun(text, spans, length));
  const margin = Math.max(length - (run.end - run.start), 0) >> 1;
  let start = Math.max(Math.min(run.start - margin, text.length - length), 0);
  let end = start + length;
  if (start > 0) {
    const before = text.slice(start - 1, Math.min(run.start, start + LONGEST_WORD));
    start += Math.max(before.search(/\s(?!\s)/), 0);
  }
  if (end < text.length) {
    const from = Math.max(run.end, end - LONGEST_WORD, start + 1);
    const space = text.slice(from, end + 1).search(/\s+\S*$/);
    if (space >= 0) end = from + space;
  }
  start = characterAround(text, start).end;
  return { start, end: Math.max(characterAround(text, end).start, start) };
}

function checkSpans(spans: Iterable<Span>, length: number): Span[] {
  const clipped = Array.from(checkList('spans', spans, 'spans'), (span): Span => {
    const start = checkInteger('the start of a span', span?.start, 0);
    return { start, end: Math.min(checkInteger('the end of a span', span.end, start), length) };
  });
  return mergeSpans(clipped.filter(({ start, end }) => start < end));
}

/**
 * The part of `text` that best shows `spans`, or its start if there are none. No cut splits a
 * character from its marks. A missing text has no parts. O(s log s) time for s spans, plus the time
 * to read them and the window.
 *
 * @example
 * snippet('green tea', [{ start: 6, end: 9 }]); // => [{ text: 'green ', match: false }, { text: 'tea', match: true }]
 */
export function snippet(
  text: string | number | null | undefined,
  spans?: Iterable<Span>,
  options?: SnippetOptions,
): SnippetPart[] {
  const whole = typeof text === 'number' ? String(text) : (text ?? '');
  if (typeof whole !== 'string') {
    throw new TypeError(`text must be a string, not ${describe(text)}`);
  }
  const { length = DEFAULT_LENGTH, ellipsis = '' } = checkOptions(options, ['length', 'ellipsis']);
  checkLimit(length, 'length');
  if (typeof ellipsis !== 'string') {
    throw new TypeError(`ellipsis must be a string, not ${describe(ellipsis)}`);
  }
  const merged = checkSpans(spans ?? [], whole.length);
  const gap = length > 2 * ellipsis.length ? ellipsis : '';
  const { start, end } =
    whole.length <= length
      ? { start: 0, end: whole.length }
      : chooseWindow(whole, merged, length - 2 * gap.length);

  const parts: SnippetPart[] = [];
  const append = (part: string, match: boolean): void => {
    const last = parts.at(-1);
    if (last?.match === match) last.text += part;
    else if (part !== '') parts.push({ text: part, match });
  };
  if (start > 0) append(gap, false);
  let shown = start;
  for (const span of merged) {
    if (span.end <= shown || span.start >= end) continue;
    const grown = toWholeCharacters(whole, span);
    const from = Math.max(grown.start, shown);
    append(whole.slice(shown, from), false);
    shown = Math.min(grown.end, end);
    append(whole.slice(from, shown), true);
  }
  append(whole.slice(shown, end), false);
  if (end < whole.length) append(gap, false);
  return parts;
}
