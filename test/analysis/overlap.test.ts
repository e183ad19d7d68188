import { describe, expect, test } from 'vitest';
import { coveredBy, findSpans } from '../../src/analysis/overlap/find-spans.js';
import { FirstPositions } from '../../src/analysis/overlap/first-position.js';
import { overlap } from '../../src/analysis/overlap/overlap.js';
import { QueryText } from '../../src/analysis/overlap/query-text.js';
import { openShard } from '../../src/node/store/open-shard.js';
import { Corpus } from '../../src/search/corpus.js';
import { encodeShard } from '../../src/search/shard/shard-format.js';
import { type Column, memoryStorage, ResidentColumn } from '../../src/search/shard/storage.js';
import { TextIndex } from '../../src/search/text-index.js';
import type { Kind } from '../../src/text/kind.js';
import type { Sequence } from '../../src/text/sequence.js';
import { layoutsOf, shardContents, shardedCorpus, shardedIndex } from '../support/corpus.js';
import { naiveOverlap } from '../support/naive-copies.js';
import { allStrings, randomIntegers, randomString, repetitiveTexts } from '../support/texts.js';

const toQuery = (query: Sequence) =>
  typeof query === 'string' ? new QueryText(Buffer.from(query), true) : new QueryText(query, false);

function check(documents: Sequence[], queries: Sequence[], minLength: number, kind?: Kind) {
  const expected = queries.map((query) => naiveOverlap(documents, query, minLength));
  for (const shardBytes of [8, 20, 150, 2 ** 20]) {
    for (const layout of layoutsOf(kind)) {
      const corpus = shardedCorpus(documents, shardBytes, kind, layout);
      const found = findSpans(corpus, queries.map(toQuery), minLength);
      expect(found.map((spans) => ({ covered: coveredBy(spans), spans }))).toEqual(expected);
    }
  }
}

/** One shard whose columns are not resident, as on disk. */
function storedCorpus(documents: string[]) {
  const bytes = Buffer.concat(encodeShard(shardContents(documents, 2 ** 20)[0]));
  const storage = memoryStorage('', bytes);
  const column = (...section: Parameters<typeof storage.column>): Column => {
    const inner = storage.column(...section);
    return {
      length: inner.length,
      resident: undefined,
      at: (index) => inner.at(index),
      slice: (start, end) => inner.slice(start, end),
      readInto: (offset, into) => inner.readInto(offset, into),
    };
  };
  return new Corpus('text', [openShard({ ...storage, column })]);
}

describe('agrees with the oracle on one shard and many', () => {
  test('every short query', () => {
    const queries = [...allStrings('ab', 7)];
    for (const minLength of [1, 2, 4]) check(['abaababbbabaaab', '', 'bba'], queries, minLength);
  });

  test.each(['ab', 'abcd', 'a\0', 'ирм😀😁a'])('queries pieced together over %j', (alphabet) => {
    for (let seed = 0; seed < 12; seed++) {
      const random = randomIntegers(seed);
      const documents = [0, 1, 2].map((at) => randomString(alphabet, random(90), 3 * seed + at));
      const piece = () => [...documents[random(3)]].slice(random(40), 30 + random(60)).join('');
      const queries = [0, 1].map(
        (at) => piece() + randomString(alphabet, random(30), at) + piece(),
      );
      check(documents, queries, [1, 3, 8, 25, 40, 70][seed % 6]);
    }
  });

  test('runs, periods and Fibonacci words', () => {
    const documents = repetitiveTexts(90);
    for (const minLength of [5, 90, 91]) check(documents, repetitiveTexts(330), minLength);
  });

  test('tokens, zeros and the largest among them', () => {
    const random = randomIntegers(1);
    const tokens = (length: number) =>
      Uint32Array.from({ length }, () => [0, 256, 2 ** 32 - 1][random(3)]);
    for (const minLength of [1, 4]) check([tokens(60), tokens(9)], [tokens(50)], minLength, 'u32');
  });
});

test('holding the text and a sample of the suffixes changes nothing', () => {
  const text = randomString('abc', 30_000, 1);
  const queries = [toQuery(randomString('abc', 2000, 2) + text.slice(500, 900))];
  const expected = findSpans(shardedCorpus([text], 2 ** 20), queries, 9);
  expect(expected[0].length).toBeGreaterThan(100);
  expect(findSpans(storedCorpus([text]), queries, 9)).toEqual(expected);
});

test('a long run against a shorter one is not compared afresh at each offset', () => {
  const symbols = Buffer.alloc(10_000, 'a');
  let reads = 0;
  const corpus = shardedCorpus(['a'.repeat(5000)], 2 ** 20);
  const query = new QueryText(symbols, true);
  const text = corpus.shards[0].text.resident as Uint8Array;
  const counted = new Proxy(text, {
    get(target, key) {
      if (++reads > 5_000_000) throw new Error('quadratic');
      return Reflect.get(target, key);
    },
  });
  Object.assign(corpus.shards[0].text, { resident: counted });
  const [spans] = findSpans(corpus, [query], 100);
  expect(spans).toHaveLength(5001);
  expect(spans[7]).toEqual({ start: 7, end: 5007, count: 1, source: { document: 0, start: 0 } });
});

test('the first position of an interval, at every size of block', () => {
  const random = randomIntegers(3);
  const positions = Uint32Array.from({ length: 200_000 }, () => random(2 ** 30));
  const firsts = new FirstPositions(new ResidentColumn(positions));
  for (let round = 0; round < 100; round++) {
    const start = random(100_000);
    const end = start + 1 + random(round % 2 ? 100_000 : 600);
    const expected = positions.subarray(start, end).reduce((a, b) => Math.min(a, b));
    expect(firsts.in({ start, end })).toBe(expected);
  }
});

test('offsets are UTF-16, and minLength counts bytes', () => {
  const index = TextIndex.from(['nothing', '😀 1мира', 'мир']);
  expect(overlap(index, ['😁2мирб', ''], { minLength: 6 })).toEqual([
    {
      covered: 3,
      share: 3 / 7,
      spans: [{ start: 3, end: 6, count: 2, source: { document: 1, start: 4 } }],
    },
    { covered: 0, share: 0, spans: [] },
  ]);
  expect(overlap(index, ['2мирб'], { minLength: 7 })[0].spans).toEqual([]);
});

test('DNA matches in either case', () => {
  const index = shardedIndex(['AAccGGtt'], 8, 'dna');
  expect(overlap(index, ['aaCCggTT'], { minLength: 8 })[0].share).toBe(1);
});

test('bad arguments are named', () => {
  const index = TextIndex.from('abc');
  expect(() => overlap(index, 'abc', { minLength: 1 })).toThrow(/queries must be a list/);
  expect(() => overlap(index, [5 as never], { minLength: 1 })).toThrow(/queries\[0\]/);
  expect(() => overlap(index, ['a'], { minLength: 0 })).toThrow(/minLength .* at least 1, not 0/);
  expect(() => overlap({} as never, ['a'], { minLength: 1 })).toThrow(/index must be/);
});
