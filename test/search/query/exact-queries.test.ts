import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { LineFinder } from '../../../src/search/ruler.js';
import { TextIndex } from '../../../src/search/text-index.js';
import { utf8Length } from '../../../src/text/utf8.js';
import {
  inEachLayout,
  LAYOUTS,
  layoutsOf,
  shardedCorpus,
  shardedIndex,
} from '../../support/corpus.js';
import { naiveSpans, naiveStarts } from '../../support/naive.js';
import { allStrings, randomIntegers, randomString } from '../../support/texts.js';

const unit = fc.constantFrom('a', 'a', 'a', 'b', '\0', '\n', 'é', '中', '😀', '\ud83d', '\ude00');
const texts = fc.array(fc.string({ unit, maxLength: 30, size: 'max' }), { maxLength: 5 });
const patterns = fc.string({ unit, maxLength: 3 });
const shardBytes = fc.integer({ min: 8, max: 60 });

function indexesOf(documents: string[], bytes: number) {
  const whole = TextIndex.from(documents);
  const sharded = LAYOUTS.map(({ layout }) => shardedIndex(documents, bytes, 'text', layout));
  return [whole, TextIndex.fromBytes(whole.toBytes()), ...sharded];
}

function naiveLocate(documents: string[], pattern: string) {
  return documents.flatMap((text, document) =>
    naiveSpans(text, pattern).map((span) => ({ document, ...span })),
  );
}

/** Each character's place, with the code points from there on. */
function suffixesOf(documents: string[]) {
  return documents.flatMap((text, document) =>
    [...text].map((_, index, characters) => ({
      place: { document, start: characters.slice(0, index).join('').length },
      rest: characters.slice(index),
    })),
  );
}

/** A key whose string order is code point order. */
const keyOf = (characters: string[]) =>
  characters.map((character) => character.codePointAt(0)?.toString(16).padStart(6, '0')).join('');

describe('on one shard, reloaded, and on many in each layout', () => {
  test('has, count, locate, documents and countMany agree with the oracle', () => {
    fc.assert(
      fc.property(texts, patterns, shardBytes, fc.nat(4), (documents, pattern, bytes, limit) => {
        const expected = naiveLocate(documents, pattern);
        const holders = [...new Set(expected.map((match) => match.document))];
        for (const index of indexesOf(documents, bytes)) {
          expect(index.locate(pattern)).toEqual(expected);
          expect(index.count(pattern)).toBe(expected.length);
          expect(index.has(pattern)).toBe(expected.length > 0);
          expect(index.documents(pattern)).toEqual(holders);
          expect(index.countMany([pattern, ''])).toEqual([expected.length, 0]);
          const some = index.locate(pattern, { limit });
          expect(some).toHaveLength(Math.min(limit, expected.length));
          const keys = some.map((match) => JSON.stringify(match));
          expect(expected.filter((match) => keys.includes(JSON.stringify(match)))).toEqual(some);
          expect(index.documents(pattern, { limit })).toHaveLength(Math.min(limit, holders.length));
        }
      }),
      { numRuns: 500 },
    );
  });

  test('next agrees with the oracle', () => {
    fc.assert(
      fc.property(texts, patterns, shardBytes, (documents, prefix, bytes) => {
        const { length } = [...prefix];
        const counts = new Map<string, number>();
        for (const { rest } of suffixesOf(documents)) {
          if (rest.length <= length || rest.slice(0, length).join('') !== prefix) continue;
          counts.set(rest[length], (counts.get(rest[length]) ?? 0) + 1);
        }
        const expected = Array.from(counts, ([symbol, count]) => ({ symbol, count })).sort(
          (a, b) => b.count - a.count || (keyOf([a.symbol]) < keyOf([b.symbol]) ? -1 : 1),
        );
        for (const index of indexesOf(documents, bytes))
          expect(index.next(prefix)).toEqual(expected);
      }),
      { numRuns: 500 },
    );
  });

  test('between agrees with the oracle', () => {
    fc.assert(
      fc.property(texts, patterns, patterns, shardBytes, (documents, low, high, bytes) => {
        const expected = suffixesOf(documents)
          .filter(({ rest }) => keyOf(rest) >= keyOf([...low]))
          .filter(({ rest }) => keyOf(rest.slice(0, [...high].length)) <= keyOf([...high]))
          .map(({ place }) => place);
        for (const index of indexesOf(documents, bytes)) {
          expect(index.between(low, high)).toEqual(expected);
          const some = index.between(low, high, { limit: 3 });
          expect(some).toHaveLength(Math.min(3, expected.length));
          expect(expected).toEqual(expect.arrayContaining(some));
        }
      }),
      { numRuns: 500 },
    );
  });

  test('documents come back whole and in any slice', () => {
    fc.assert(
      fc.property(texts, fc.nat(40), fc.nat(40), shardBytes, (documents, start, end, bytes) => {
        for (const index of indexesOf(documents, bytes)) {
          expect(index.documentCount).toBe(documents.length);
          for (const [number, text] of documents.entries()) {
            expect(index.document(number).text).toBe(text);
            expect(index.documentLength(number)).toBe(text.length);
            expect(index.documentText(number, start, end)).toBe(text.slice(start, end));
          }
        }
      }),
      { numRuns: 300 },
    );
  });
});

test('every short text and pattern, with patterns longer than a shard', () => {
  const all = [...allStrings('ab', 5)];
  const documents = [all.join(''), 'a'.repeat(40), 'ab'.repeat(20)];
  const indexes = indexesOf(documents, 8);
  for (const pattern of [...all, 'a'.repeat(23), 'ab'.repeat(12)]) {
    const expected = naiveLocate(documents, pattern);
    for (const index of indexes) expect(index.locate(pattern)).toEqual(expected);
  }
});

test.each(inEachLayout([{ bytes: 700 }, { bytes: 100_000 }]))(
  'offsets, lines and columns hold in long texts, $layout shards of $bytes',
  ({ bytes, layout }) => {
    const documents = [1, 2, 3].map(
      (seed) =>
        `${randomString('abx\né中😀', 900, seed)}${randomString('abx', 1100, seed)}😀${randomString('abx\n', 600, seed)}`,
    );
    const expected = naiveLocate(documents, 'x');
    expect(shardedIndex(documents, bytes, 'text', layout).locate('x')).toEqual(expected);
    const lines = new LineFinder(shardedCorpus(documents, bytes, 'text', layout));
    const random = randomIntegers(1);
    for (let round = 0; round < 500; round++) {
      const { document, start } = expected[random(expected.length)];
      const before = documents[document].slice(0, start);
      const head = before.slice(before.lastIndexOf('\n') + 1);
      const tail = documents[document].slice(start).split('\n')[0];
      expect(lines.find(document, utf8Length(before))).toEqual({
        line: before.split('\n').length,
        column: [...head].length + 1,
        lineStart: utf8Length(before) - utf8Length(head),
        lineEnd: utf8Length(before + tail),
      });
    }
  },
);

test.each([
  ['bytes', Uint8Array, 0xff],
  ['u16', Uint16Array, 0xffff],
  ['u32', Uint32Array, 0xffffffff],
] as const)('no value of %s is reserved', (kind, Type, largest) => {
  const values = (maxLength: number) =>
    fc.array(fc.constantFrom(0, 0, 1, 2, largest), { maxLength }).map((list) => new Type(list));
  fc.assert(
    fc.property(fc.array(values(20), { minLength: 1 }), values(3), (documents, pattern) => {
      const expected = documents.flatMap((text, document) =>
        naiveStarts(text, pattern).map((start) => ({
          document,
          start,
          end: start + pattern.length,
        })),
      );
      const whole = TextIndex.from(documents);
      const reloaded = TextIndex.fromBytes(whole.toBytes());
      const sharded = layoutsOf(kind).map((layout) => shardedIndex(documents, 24, kind, layout));
      for (const index of [whole, reloaded, ...sharded]) {
        expect(index.locate(pattern)).toEqual(expected);
        expect(index.next(pattern)).toEqual(whole.next(pattern));
        expect(index.document(0).text).toEqual(documents[0]);
      }
    }),
    { numRuns: 200 },
  );
});

test.each([Uint8Array, Uint16Array])('documents may use every value of their type', (Type) => {
  const size = 256 ** Type.BYTES_PER_ELEMENT;
  const every = new Type(size).map((_, value) => size - 1 - value);
  const index = TextIndex.from([every, Type.of(0, size - 1), every]);
  expect(index.count(Type.of(0))).toBe(3);
  expect(index.count(Type.of(0, 0))).toBe(0);
  expect(index.locate(Type.of(0, size - 1))).toEqual([{ document: 1, start: 0, end: 2 }]);
});

test.each(LAYOUTS)('$layout DNA matches in either case and keeps its own', ({ layout }) => {
  const documents = ['ACgtacGTNNnnac', 'acgt'];
  const index = shardedIndex(documents, 8, 'dna', layout);
  expect(index.count('aCGt')).toBe(3);
  expect(index.next('ac')).toEqual([{ symbol: 'G', count: 3 }]);
  expect(index.documentText(0)).toBe(documents[0]);
  expect(index.documentText(0, 3, 11)).toBe('tacGTNNn');
});
