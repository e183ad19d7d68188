import fc from 'fast-check';
import { TextIndex } from '../../src/search/index.js';
import { LAYOUTS, shardedIndex } from '../support/corpus.js';

/** Characters that share their first bytes or their last, NUL, and a lone surrogate. */
const character = fc.constantFrom(...'aaaab\0аб°😀😁\uffff', '\ud800');
const plain = fc.constantFrom(...'ab');

export const corpora = fc.oneof(
  ...[character, plain].map((unit) =>
    fc.array(fc.string({ unit, maxLength: 12 }), { maxLength: 5 }),
  ),
);

/** The same documents on one shard and on many in each layout. */
export function indexesOf(documents: string[]) {
  const sharded = LAYOUTS.map(({ layout }) => shardedIndex(documents, 12, 'text', layout));
  return [TextIndex.from(documents), ...sharded];
}

function sortKey(text: string): string {
  return [...text].map((symbol) => symbol.codePointAt(0).toString(16).padStart(6, '0')).join('');
}

/** Every distinct substring, in code point order, with its matches and the characters around them. */
export function substringsOf(documents: string[]) {
  const found = new Map();
  documents.forEach((whole, document) => {
    const characters = [...whole];
    for (let from = 0; from < characters.length; from++) {
      for (let to = from + 1; to <= characters.length; to++) {
        const text = characters.slice(from, to).join('');
        const start = characters.slice(0, from).join('').length;
        const entry = found.get(text) ?? {
          text,
          length: to - from,
          matches: [],
          before: new Set(),
          after: new Set(),
        };
        entry.matches.push({ document, start, end: start + text.length });
        entry.before.add(characters[from - 1] ?? document);
        entry.after.add(characters[to] ?? document);
        found.set(text, entry);
      }
    }
  });
  return [...found.values()].sort((a, b) => (sortKey(a.text) < sortKey(b.text) ? -1 : 1));
}
