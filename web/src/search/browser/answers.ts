// Answers the search view's requests from an index in memory. Offsets are UTF-16.
import { type Match, type Repeat, repeats, type TextIndex } from 'suffixkit';
import { clipped, counted } from '../../format.js';
import type {
  Excerpt,
  Hit,
  Input,
  Molecule,
  Output,
  Question,
  RequestName,
  Stretch,
} from '../backend.js';
import { isExact, libraryQuery, plainQuestion, plainSpelling } from '../library-query.js';
import { scannerFor } from './scan.js';

export type Answers = { [Name in RequestName]: (input: Input<Name>) => Output<Name> };

/** More matches than this are never listed. They lie so close that a scan soon fills a page. */
const MAX_LISTED = 20_000;
const REACH = 200;
const REPEAT_PLACES = 10;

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

/** The longest repeats of sequences. An unknown letter, such as N among bases, is part of none. */
function repeatsBetweenGaps(
  index: TextIndex<string>,
  molecule: Molecule,
  limit: number,
): Repeat<string>[] {
  const known = molecule === 'protein' ? /[A-WYZ]+/g : /[ACGT]+/g;
  const stretches = Array.from({ length: index.documentCount }, (_, document) =>
    Array.from(index.documentText(document).matchAll(known), (found) => ({
      document,
      offset: found.index,
      text: found[0],
    })),
  ).flat();
  return repeats(
    stretches.map(({ text }) => text),
    { limit },
  ).map(({ text, count, matches }) => ({
    text,
    count,
    matches: matches.slice(0, REPEAT_PLACES).map(({ document: stretch, start, end }) => {
      const { document, offset } = stretches[stretch];
      return { document, start: offset + start, end: offset + end };
    }),
  }));
}

/** With a `molecule`, the documents are sequences in their plain spelling. */
export function answersOver(
  index: TextIndex<string>,
  molecule?: Molecule,
  maxListed: number = MAX_LISTED,
): Answers {
  const shown = (text: string): string => (molecule === 'rna' ? text.replaceAll('T', 'U') : text);
  const open = remembering((document: number) => {
    const { name, text } = index.document(document);
    return {
      name,
      stored: text,
      text: shown(text),
      lineAt: molecule ? (): number => 1 : lineCounter(text),
    };
  });

  const listed = remembering((question: Question): Match[] | undefined => {
    const [query, options] = libraryQuery(question);
    const matches = index.locate(query, { ...options, limit: maxListed + 1 });
    return matches.length > maxListed ? undefined : matches;
  });

  function* scanned(question: Question): Generator<Match> {
    const scan = scannerFor(question);
    for (let document = 0; document < index.documentCount; document++) {
      for (const match of scan(open(document).stored)) yield { ...match, document };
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
    const matched = clipped(text.slice(start, end), 2 * REACH);
    const context = { before: before[before.length - 1], text: matched, after: after[0] };
    return { ...match, name, place: molecule ? start + 1 : lineAt(start), ...context };
  }

  return {
    count: (asked) => {
      const question = plainQuestion(asked, molecule);
      const known = isExact(question) ? undefined : listed(question);
      return known?.length ?? index.count(...libraryQuery(question));
    },
    hits: ({ question: asked, offset, limit }) => {
      const question = plainQuestion(asked, molecule);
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
      const next = index
        .next(molecule ? plainSpelling(prefix, molecule) : prefix)
        .map(({ symbol, count }) => ({ symbol: shown(symbol), count }));
      return { next: next.slice(0, limit), total: next.reduce((sum, { count }) => sum + count, 0) };
    },
    repeats: ({ limit }) =>
      (molecule ? repeatsBetweenGaps(index, molecule, limit) : repeats(index, { limit })).map(
        ({ text, count, matches }) => ({
          text: shown(clipped(text, REACH)),
          size: counted(text.replace(/[\u{10000}-\u{10ffff}]/gu, '.').length, 'character'),
          count,
          places: matches
            .slice(0, REPEAT_PLACES)
            .map((match) => ({ ...match, name: index.documentName(match.document) })),
        }),
      ),
  };
}

/** The offset within the text, moved back if it would split a surrogate pair. */
function characterStart(text: string, offset: number): number {
  const inside = Math.max(0, Math.min(offset, text.length));
  return (text.codePointAt(inside - 1) ?? 0) > 0xffff ? inside - 1 : inside;
}
