import { describe, expect, it } from 'vitest';
import { SuffixkitError } from '../../../src/base/errors.js';
import { Counting } from '../../../src/search/query/counting.js';
import { documentsIn } from '../../../src/search/query/documents.js';
import { findMatches } from '../../../src/search/query/query.js';
import { Search } from '../../../src/search/query/search.js';
import { shareOut } from '../../../src/search/query/share-out.js';
import { compileQuery } from '../../../src/search/query/terms/compile.js';
import { TextIndex } from '../../../src/search/text-index.js';
import { inEachLayout, LAYOUTS, shardedCorpus, shardedIndex } from '../../support/corpus.js';
import { EXPRESSION_LETTERS } from '../../support/expressions.js';
import {
  inBytes,
  matchesOf,
  naiveLocate,
  randomDnaQuery,
  randomDocuments,
  randomTextQuery,
} from '../../support/queries.js';
import { randomIntegers, randomString } from '../../support/texts.js';

const ROUNDS = Number(process.env.ROUNDS ?? 24);
const ALWAYS_NARROW = 1e12;
const NEVER_NARROW = 0;

describe.each(
  inEachLayout([
    { kind: 'text', letters: EXPRESSION_LETTERS, randomQuery: randomTextQuery },
    { kind: 'text', letters: 'ab\0\n      ..,,--', randomQuery: randomTextQuery },
    { kind: 'dna', letters: 'AACCGGTTacgtN', randomQuery: randomDnaQuery },
  ]),
)('rich queries on $layout $kind of $letters', ({ layout, kind, letters, randomQuery }) => {
  it('agree with the oracle, by every way and on any number of shards', () => {
    const random = randomIntegers(Number(process.env.SEED ?? 1));
    for (let round = 0; round < ROUNDS; round++) {
      const documents = randomDocuments(random, letters, 250);
      const shardBytes = [9, 40, 150, 10_000][round % 4];
      const index = shardedIndex(documents, shardBytes, kind, layout);
      const corpus = shardedCorpus(documents, shardBytes, kind, layout);
      for (let turn = 0; turn < 8; turn++) {
        const { query, options } = randomQuery(random, documents.join(''), letters);
        const label = `${query} ${JSON.stringify({ options, documents, shardBytes })}`;
        const oracleOptions = kind === 'dna' ? { ...options, ignoreCase: true } : options;
        const expected = naiveLocate(documents, query, oracleOptions);
        expect(index.locate(query, options), label).toEqual(expected);
        expect(index.has(query, options), label).toBe(expected.length > 0);
        const holders = [...new Set(expected.map(({ document }) => document))];
        expect(index.documents(query, options), label).toEqual(holders);
        const some = index.locate(query, { ...options, limit: 2 });
        expect(some.length, label).toBe(Math.min(expected.length, 2));
        expect(expected, label).toEqual(expect.arrayContaining(some));

        const terms = compileQuery(kind, query, options);
        const stored = inBytes(documents, expected);
        for (const scanBias of [ALWAYS_NARROW, 100, NEVER_NARROW]) {
          const search = new Search(corpus, terms, { scanBias });
          expect(matchesOf(search.hits(), terms), label).toEqual(stored);
          const counts = new Counting(corpus, terms, { scanBias }).count();
          expect(
            counts.reduce((sum, count) => sum + count, 0),
            label,
          ).toBe(expected.length);
          const listing = new Search(corpus, terms, { scanBias, onePerDocument: true });
          expect([...documentsIn(listing, listing.segments())], label).toEqual(holders);

          // Threads take the parts in any order.
          const parts = shareOut(corpus, search.segments(), 12, search).reverse();
          const apart = parts.map((part) => matchesOf(search.hits(part), terms));
          expect(apart.reverse().flat(), label).toEqual(stored);
          const whole = shareOut(corpus, listing.segments(), 12, 'documents');
          expect(
            whole.flatMap((part) => [...documentsIn(listing, part)]),
            label,
          ).toEqual(holders);
        }
      }
    }
  });
});

describe.each(LAYOUTS)('narrowing, $layout', ({ layout }) => {
  const filler = (seed) => randomString('abcdefghé   ;\n', 200_000, seed);
  const text = `${filler(1)}\nab 12345 Quixotic_Zebra   cd;\n${filler(2)}`;
  const corpus = shardedCorpus([text], 150_000, 'text', layout);

  it.each([
    ['QUIXOTIC_zebra', { ignoreCase: true }],
    ['??ixotic_Z?bra', { wildcard: '?' }],
    ['Quixtic_Zeebra', { maxErrors: 2 }],
    ['quixotic-zebra', { maxMismatches: 1, ignoreCase: true }],
    [/^.*Zebra.*$/m, {}],
    [/\w+\s+\d+ quixotic\w*\s+\w+/i, {}],
    [/[a-h]+ (?:\d{5}|xyz) [^;]*;/, {}],
    [/\b(?:Yak|\w+_Zebra)+\b/, {}],
  ])('reads little of the text for %s with %j', (query, options) => {
    let read = 0;
    const counting = new Proxy(corpus, {
      get(target, name) {
        if (name !== 'read' && name !== 'view') return target[name].bind?.(target) ?? target[name];
        return (document, start, end) => {
          read += end - start;
          return target[name](document, start, end);
        };
      },
    });
    const expected = inBytes([text], naiveLocate([text], query, options));
    expect(expected.length).toBe(1);
    expect([...findMatches(counting, query, options)]).toEqual(expected);
    expect(read).toBeLessThan(20_000);
  });

  it('scans in blocks where nothing narrows, and follows runs longer than a block', () => {
    const index = TextIndex.from(text);
    for (const regex of [/\p{L}{9}\s/u, /[^_]*Quixotic.*/s]) {
      expect(index.locate(regex)).toEqual(naiveLocate([text], regex));
    }
  });
});

describe('TextIndex', () => {
  const spans = (matches) => matches.map(({ start, end }) => `${start}-${end}`).join(' ');

  it('knows the cases that similar tools get wrong', () => {
    expect(spans(TextIndex.from('İİ Port').locate('port', { ignoreCase: true }))).toBe('3-7');
    expect(spans(TextIndex.from('BIG bg').locate(/b.g|bg/i))).toBe('0-3 4-6');
    expect(spans(TextIndex.from('a😀b').locate('axb', { maxErrors: 1 }))).toBe('0-4');
    expect(TextIndex.from(['AAACC', 'GGTTT']).has('CCGG', { maxMismatches: 1 })).toBe(false);
    expect(TextIndex.from('TTGCCAAAAAAA').locate('TGGC', { bothStrands: true })).toEqual([
      { document: 0, start: 2, end: 6, strand: '-' },
    ]);
  });

  it('ignores case in a pattern too long to look up whole', () => {
    const text = randomString('skß', 3000, 1);
    const pattern = text.slice(1000, 1200).replaceAll('k', '\u212a');
    expect(spans(TextIndex.from(text).locate(pattern, { ignoreCase: true }))).toBe('1000-1200');
  });

  it('searches bytes and tokens', () => {
    const bytes = TextIndex.from(Uint8Array.of(0x41, 0, 0xe9, 0x61, 0, 0xc9));
    expect(spans(bytes.locate(Uint8Array.of(0x61, 0, 0xe9), { ignoreCase: true }))).toBe('0-3');
    expect(spans(bytes.locate(/\0[\x80-\xff]/))).toBe('1-3 4-6');
    const top = 2 ** 32 - 1;
    const tokens = TextIndex.from(Uint32Array.of(top, 0, 5, top, 7, 5, top, 5));
    expect(spans(tokens.locate(Uint32Array.of(top, 1, 5), { wildcard: 1 }))).toBe('0-3 3-6');
    expect(spans(tokens.locate(Uint32Array.of(top, 0, 5), { maxErrors: 1 }))).toBe('0-3 3-6 6-8');
    expect(() => tokens.count(/a/)).toThrow(/needs text or bytes, not u32 tokens/);
    expect(() => tokens.count(Uint32Array.of(1), { ignoreCase: true })).toThrow(/ignoreCase needs/);
  });

  it('finds nothing for an empty pattern, or in an empty index', () => {
    for (const options of [{ ignoreCase: true }, { maxErrors: 1 }, { maxMismatches: 1 }]) {
      expect(TextIndex.from('abc').locate('', options)).toEqual([]);
      expect(TextIndex.from([]).locate('ab', options)).toEqual([]);
    }
  });

  it.each([
    [/a/, { maxErrors: 1 }, /maxErrors does not combine with a regular expression/],
    [/a/, { wildcard: '?' }, /wildcard does not combine/],
    [/(a)\1/, {}, /back-reference/],
    ['ab', { maxErrors: 2 }, /below the pattern's length of 2, not 2/],
    ['ab', { maxErrors: 1, maxMismatches: 1 }, /do not combine/],
    ['ab', { wildcard: '??' }, /wildcard must be one character/],
    ['ab', { wildcard: true }, /wildcard must be a string/],
    ['ab', { ignoreCase: 'yes' }, /ignoreCase must be true or false/],
    ['ab', { ignorecase: true }, /options has no "ignorecase"/],
    ['AXC', { bothStrands: true }, /"X" is neither/],
    [7, {}, /or RegExp, not 7/],
  ])('refuses %s with %j', (query, options, message) => {
    const index = TextIndex.from('abc');
    for (const method of ['has', 'count', 'locate', 'documents']) {
      expect(() => index[method](query, options)).toThrow(message);
    }
  });

  it('answers or reports the damage, whatever bytes of it are changed', () => {
    const random = randomIntegers(3);
    const documents = [0, 1, 2].map((seed) => randomString(EXPRESSION_LETTERS, 1500, seed));
    const intact = TextIndex.from(documents).toBytes();
    let answered = 0;
    for (let round = 0; round < 5 * ROUNDS; round++) {
      const bytes = intact.slice();
      for (let change = 1 << random(8); change > 0; change--) {
        const at = round % 2 ? random(bytes.length) : bytes.length - 1 - random(400);
        bytes[at] = random(256);
      }
      const { query, options } = randomTextQuery(random, documents[0], EXPRESSION_LETTERS);
      try {
        const index = TextIndex.fromBytes(bytes);
        for (const method of ['count', 'locate', 'documents']) index[method](query, options);
        answered++;
      } catch (error) {
        expect(error).toBeInstanceOf(SuffixkitError);
      }
    }
    expect(answered).toBeGreaterThan(ROUNDS);
  });
});

it('on bytes, a regular expression ignores the case of ASCII only', () => {
  const index = TextIndex.from(Uint8Array.of(0xe9, 0x61));
  const counts = [/\xc9/i, /[\xc0-\xde]/i, /[^\xc9a]/i, /\xe9A/i, /[A-Z]/i].map((query) =>
    index.count(query),
  );
  expect(counts).toEqual([0, 0, 1, 1, 1]);
});
