// Answers the search view's requests from an index in memory. Offsets are UTF-16.
import {
  ApproximateMatcher,
  type Match,
  type Matcher,
  RegexMatcher,
  repeats,
  type TextIndex,
} from 'suffixkit';
import { clipped, counted } from '../../format.js';
import type { Excerpt, Hit, Input, Output, Question, RequestName, Stretch } from '../backend.js';
import { libraryQuery } from '../library-query.js';

export type Answers = { [Name in RequestName]: (input: Input<Name>) => Output<Name> };

/** More matches than this are never listed. They lie so close that a scan soon fills a page. */
const MAX_LISTED = 20_000;
const REACH = 200;
const REPEAT_PLACES = 10;

function matcherFor(question: Question): Matcher {
  const [query] = libraryQuery(question);
  if (query instanceof RegExp) return new RegexMatcher(query);
  return new ApproximateMatcher(query, {
    ignoreCase: question.ignoreCase,
    maxErrors: question.errors,
  });
}

/** Remembers the last value only. */
function remembering<Key, Value>(compute: (key: Key) => Value): (key: Key) => Value {
  let last: { json: string; value: Value } | undefined;
  return (key) => {
    const json = JSON.stringify(key);
    if (last?.json !== json) last = { json, value: compute(key) };
    return last.value;
  };
}

/** Gives the line of an offset, from 1. It is cheapest for ascending offsets. */
function lineCounter(text: string): (offset: number) => number {
  let [line, lineStart] = [1, 0];
  return (offset) => {
    if (offset < lineStart) [line, lineStart] = [1, 0];
    for (let end = text.indexOf('\n', lineStart); end >= 0 && end < offset; line++) {
      lineStart = end + 1;
      end = text.indexOf('\n', lineStart);
    }
    return line;
  };
}

export function answersOver(index: TextIndex<string>): Answers {
  const open = remembering((document: number) => {
    const { name, text } = index.document(document);
    return { name, text, lineAt: lineCounter(text) };
  });

  const listed = remembering((question: Question): Match[] | undefined => {
    const [query, options] = libraryQuery(question);
    const matches = index.locate(query, { ...options, limit: MAX_LISTED + 1 });
    return matches.length > MAX_LISTED ? undefined : matches;
  });

  function* scanned(question: Question): Generator<Match> {
    const matcher = matcherFor(question);
    for (let document = 0; document < index.documentCount; document++) {
      for (const match of matcher.matches(open(document).text)) yield { ...match, document };
    }
  }

  function excerpt({ document, ...asked }: Stretch): Excerpt {
    const { name, text, lineAt } = open(document);
    const [start, end] = [asked.start, asked.end].map((offset) => characterStart(text, offset));
    const part = text.slice(start, end);
    return { document, name, length: text.length, line: lineAt(start), start, end, text: part };
  }

  function hitOf(match: Match): Hit {
    const { name, text, lineAt } = open(match.document);
    const { start, end } = match;
    const before = text.slice(characterStart(text, start - REACH), start).split('\n');
    const after = text.slice(end, characterStart(text, end + REACH)).split('\n');
    const shown = clipped(text.slice(start, end), 2 * REACH);
    const context = { before: before[before.length - 1], text: shown, after: after[0] };
    return { ...match, name, place: lineAt(start), ...context };
  }

  return {
    count: (question) => {
      const isExact = !question.regex && !question.ignoreCase && question.errors === 0;
      const known = isExact ? undefined : listed(question);
      return known?.length ?? index.count(...libraryQuery(question));
    },
    hits: ({ question, offset, limit }) => {
      const hits: Hit[] = [];
      let skipping = offset;
      for (const match of listed(question) ?? scanned(question)) {
        if (skipping-- > 0) continue;
        if (hits.length === limit) return { hits, more: true };
        hits.push(hitOf(match));
      }
      return { hits, more: false };
    },
    excerpt,
    next: ({ prefix, limit }) => {
      const next = index.next(prefix);
      return { next: next.slice(0, limit), total: next.reduce((sum, { count }) => sum + count, 0) };
    },
    repeats: ({ limit }) =>
      repeats(index, { limit }).map(({ text, count, matches }) => ({
        text: clipped(text, REACH),
        size: counted(text.replace(/[\u{10000}-\u{10ffff}]/gu, '.').length, 'character'),
        count,
        places: matches
          .slice(0, REPEAT_PLACES)
          .map((match) => ({ ...match, name: index.documentName(match.document) })),
      })),
  };
}

/** The offset within the text, moved back if it would split a surrogate pair. */
function characterStart(text: string, offset: number): number {
  const inside = Math.max(0, Math.min(offset, text.length));
  return (text.codePointAt(inside - 1) ?? 0) > 0xffff ? inside - 1 : inside;
}
