import { describe, expect, it } from 'vitest';
import { Counting } from '../../../src/search/query/counting.js';
import { Search } from '../../../src/search/query/search.js';
import { shareOut } from '../../../src/search/query/share-out.js';
import { compileQuery } from '../../../src/search/query/terms/compile.js';
import { TextIndex } from '../../../src/search/text-index.js';
import { LAYOUTS, shardedCorpus, shardedIndex } from '../../support/corpus.js';
import { nativeSpans } from '../../support/expressions.js';
import {
  inBytes,
  matchesOf,
  naiveLocate,
  randomDocuments,
  randomPattern,
} from '../../support/queries.js';
import { randomIntegers, randomString } from '../../support/texts.js';

const WORD = String.raw`[\p{L}\p{M}\p{Nd}_]`;
const LETTERS = 'aaabbBя𝐀_1\u0301     ,\n😀';
const EXPRESSIONS = [/a|ab/, /a+/, /[ab ]+?/, /\S+b/, /b.a/i, / a/, /я\w*/, /^a/m, /a\b./];
const wholeWord = true;

const [ENDS_IN_WORD, STARTS_IN_WORD] = [`${WORD}$`, `^${WORD}`].map((one) => new RegExp(one, 'u'));
const isWhole = (text: string, { start, end }) =>
  !ENDS_IN_WORD.test(text.slice(Math.max(start - 2, 0), start)) &&
  !STARTS_IN_WORD.test(text.slice(end, end + 2));

/** The usual choice among all the near substrings that are whole words. */
function naiveEdits(text: string, query: string, { maxErrors, ignoreCase, wildcard }) {
  const fold = (one: string) => (ignoreCase ? one.toLowerCase() : one);
  const pattern = [...fold(query)];
  const near = [];
  for (const { index: start } of text.matchAll(/./gsu)) {
    let row = Array.from({ length: pattern.length + 1 }, (_, at) => at);
    let end = start;
    for (const character of [...text.slice(start, start + 40)].slice(0, 16)) {
      const next = [row[0] + 1];
      for (const [at, wanted] of pattern.entries()) {
        const cost = Number(wanted !== wildcard && wanted !== fold(character));
        next.push(Math.min(row[at] + cost, row[at + 1] + 1, next[at] + 1));
      }
      row = next;
      end += character.length;
      const match = { start, end, errors: row[pattern.length] };
      if (match.errors <= maxErrors && isWhole(text, match)) near.push(match);
    }
  }
  const kept = [];
  for (const one of near.sort(
    (a, b) => a.errors - b.errors || a.start - b.start || b.end - a.end,
  )) {
    if (one.errors === 0 || kept.every(({ start, end }) => end <= one.start || start >= one.end)) {
      kept.push(one);
    }
  }
  return kept.sort((a, b) => a.start - b.start);
}

function naiveWords(documents: string[], query, options) {
  const inEach = (find) =>
    documents.flatMap((text, document) => find(text).map((match) => ({ document, ...match })));
  if (query instanceof RegExp) {
    const regex = new RegExp(`(?<!${WORD})(?:${query.source})(?!${WORD})`, `${query.flags}u`);
    return inEach((text) => nativeSpans(text, regex));
  }
  if (options.maxErrors > 0) return inEach((text) => naiveEdits(text, query, options));
  return naiveLocate(documents, query, options).filter((one) =>
    isWhole(documents[one.document], one),
  );
}

describe('wholeWord', () => {
  const found = (text: string, query, options = {}) =>
    TextIndex.from(text)
      .locate(query, { wholeWord, ...options })
      .map(({ start, end }) => text.slice(start, end));

  it('knows the words of any script', () => {
    expect(found('мир, мирный, примир мир_ мир', 'мир')).toHaveLength(2);
    expect(found('cafe\u0301 cafe٣ cafe😀', 'cafe')).toHaveLength(1);
  });

  it('takes the alternative or the near substring that is a whole word', () => {
    expect(found('foobar foo', /foo|foobar/)).toEqual(['foobar', 'foo']);
    expect(found('Colors discolor', 'color', { maxErrors: 1, ignoreCase: true })).toEqual([
      'Colors',
    ]);
  });

  it('counts only ASCII among bytes, and is refused on tokens', () => {
    const index = TextIndex.from(Uint8Array.of(0xe9, 97, 32, 97, 98));
    expect([index.count('a', { wholeWord }), index.count(/a/, { wholeWord })]).toEqual([1, 1]);
    const tokens = Uint16Array.of(1);
    expect(() => TextIndex.from(tokens).count(tokens, { wholeWord })).toThrow(
      /wholeWord needs text/,
    );
  });

  it('holds across the blocks of a long text, for one pattern and for a batch', () => {
    const text = randomString('aab я ', 60_000, 3);
    const corpus = shardedCorpus([text], 1e6);
    const words = ['a', 'ab', 'я', 'a a', 'Ba', 'яa'];
    for (const options of [{}, { ignoreCase: true }]) {
      const terms = words.flatMap((word) => compileQuery('text', word, { wholeWord, ...options }));
      const expected = words.map((word) => naiveWords([text], word, options).length);
      for (const scanBias of [0, 1e12]) {
        expect([...new Counting(corpus, terms, { scanBias }).count()]).toEqual(expected);
      }
    }
    const part = text.slice(0, 6000);
    expect(TextIndex.from(part).locate('abaя', { wholeWord, maxErrors: 1 })).toEqual(
      naiveWords([part], 'abaя', { maxErrors: 1 }),
    );
  });

  it.each(LAYOUTS)('agrees with the oracle by every route, on $layout shards', ({ layout }) => {
    const random = randomIntegers(Number(process.env.SEED ?? 1));
    for (let round = 0; round < Number(process.env.ROUNDS ?? 16); round++) {
      const documents = randomDocuments(random, LETTERS, 250);
      const shardBytes = [9, 40, 150, 10_000][round % 4];
      const index = shardedIndex(documents, shardBytes, 'text', layout);
      const corpus = shardedCorpus(documents, shardBytes, 'text', layout);
      for (let turn = 0; turn < 10; turn++) {
        const { query, options } =
          turn < 3
            ? { query: EXPRESSIONS[random(EXPRESSIONS.length)], options: {} }
            : randomPattern(random, documents.join(''), LETTERS);
        const label = `${query} ${JSON.stringify({ options, documents, shardBytes })}`;
        const expected = naiveWords(documents, query, options);
        const asked = { ...options, wholeWord };
        expect(index.locate(query, asked), label).toEqual(expected);
        expect(index.count(query, asked), label).toBe(expected.length);
        expect(index.locate(query, { ...asked, limit: 1 }), label).toEqual(expected.slice(0, 1));
        const holders = [...new Set(expected.map(({ document }) => document))];
        expect(index.documents(query, asked), label).toEqual(holders);
        const terms = compileQuery('text', query, asked);
        for (const scanBias of [0, 1e12]) {
          const search = new Search(corpus, terms, { scanBias });
          const parts = shareOut(corpus, search.segments(), 7, search);
          expect(matchesOf(search.hits(parts.flat()), terms), label).toEqual(
            inBytes(documents, expected),
          );
        }
      }
    }
  });
});
