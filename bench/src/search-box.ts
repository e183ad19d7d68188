// Records and typed queries for the search box, and the two engines behind one interface.
import { readFileSync } from 'node:fs';
import MiniSearch from 'minisearch';
import { RecordIndex } from '../../dist/index.js';

const WEIGHTS = { title: 3, author: 2, tags: 2, summary: 1 };
/** The least length of each field. With the last word's overhang a record has about 200 bytes. */
const LENGTHS = { title: 20, author: 10, tags: 14, summary: 142 };
const LIMIT = 10;

export type Book = { id: number } & Record<keyof typeof WEIGHTS, string>;

export interface Engine {
  add(books: Book[]): void;
  replace(book: Book): void;
  /** The ids of the best results. */
  search(query: string, typos: boolean, limit?: number): number[];
}

export function seededRandom(): (below: number) => number {
  let state = 1;
  return (below: number): number => {
    state = (state * 16807) % 0x7fffffff;
    return state % below;
  };
}

/** Deals a text's words into records, in order. It starts again if the text runs out. */
export function booksFrom(path: string, count: number): Book[] {
  const text = readFileSync(path)
    .subarray(0, count * 400)
    .toString();
  const words = text.match(/\S+/g) as string[];
  let next = 0;
  const take = (bytes: number): string => {
    let value = words[next++ % words.length];
    while (Buffer.byteLength(value) < bytes) value += ` ${words[next++ % words.length]}`;
    return value;
  };
  const books = Array.from({ length: count }, (_, id) => ({
    id,
    title: take(LENGTHS.title),
    author: take(LENGTHS.author),
    tags: take(LENGTHS.tags),
    summary: take(LENGTHS.summary),
  }));
  // Flat strings, as a page would get them from its server.
  return JSON.parse(JSON.stringify(books));
}

/** Queries of one to three words from a record. With `typos`, long words have two letters swapped. */
export function queriesFrom(books: Book[], count: number, typos: boolean): string[] {
  const random = seededRandom();
  const queries: string[] = [];
  while (queries.length < count) {
    const { title, summary } = books[random(books.length)];
    const words = `${title} ${summary}`.split(/[\s\p{P}]+/u).filter((w) => /^\p{L}{3,}$/u.test(w));
    const first = random(words.length + 1);
    const chosen = words.slice(first, first + 1 + (queries.length % 3)).map((word) => {
      if (!typos || word.length < 5) return word;
      const at = 1 + random(word.length - 2);
      return word.slice(0, at) + word[at + 1] + word[at] + word.slice(at + 2);
    });
    if (chosen.length > 0) queries.push(chosen.join(' ').toLowerCase());
  }
  return queries;
}

export const ENGINES: Record<string, () => Engine> = {
  suffixkit(): Engine {
    const index = new RecordIndex<Book>({ fields: WEIGHTS });
    return {
      add: (books) => index.add(books),
      replace: (book) => index.add([book]),
      search: (query, typos, limit = LIMIT) =>
        index.search(query, { limit, typos }).map(({ record }) => record.id),
    };
  },
  minisearch(): Engine {
    const index = new MiniSearch<Book>({ fields: Object.keys(WEIGHTS) });
    const errors = (term: string): number | false => term.length >= 4 && (term.length < 8 ? 1 : 2);
    return {
      add: (books) => index.addAll(books),
      replace: (book) => index.replace(book),
      search: (query, typos, limit = LIMIT) =>
        index
          .search(query, {
            prefix: true,
            combineWith: 'AND',
            boost: WEIGHTS,
            fuzzy: typos && errors,
          })
          .slice(0, limit)
          .map(({ id }) => id),
    };
  },
};
