import { expect, test } from 'vitest';
import { searchOnCopy } from '../../../src/search/shard/plain/batch-search.js';
import { corpusOf } from '../../../src/search/substring-index.js';
import { TextIndex } from '../../../src/search/text-index.js';
import { fibonacciWord, randomIntegers, randomString } from '../../support/texts.js';

const latin1 = (text: string) => Buffer.from(text, 'latin1');

const shardOf = (index: TextIndex) => corpusOf(index).shards[0];

/** Pieces of the text, some from its very end, and a third of them slightly changed. */
function patternsFrom(text: Uint8Array, count: number, longest: number) {
  const random = randomIntegers(3);
  return Array.from({ length: count }, (_, round) => {
    const start = round < 40 ? Math.max(text.length - round - 1, 0) : random(text.length);
    const length = 1 + random(round % 2 ? 12 : longest);
    const pattern = Uint8Array.from(text.subarray(start, start + length));
    if (round % 3 === 0) pattern[random(pattern.length)] += random(3) - 1;
    return pattern;
  });
}

function plainIntervals(shard, patterns: Uint8Array[]) {
  const whole = { start: 0, end: shard.suffixes.length };
  return patterns.map((pattern) => shard.suffixes.find(pattern, whole));
}

const SMALL = {
  random: [randomString('abc', 170_000, 1)],
  extremes: [randomString('\0\x01\x7f\x80\xff\xff\xff\xff', 66_001, 2)],
  fibonacci: [fibonacciWord(70_000)],
  documents: Array.from({ length: 6000 }, (_, seed) => randomString('aaaaaaab', seed % 31, seed)),
  'equal documents': Array(3000).fill('abracadabra'),
  // Around a whole number of samples, of leaves and of groups of keys.
  ...Object.fromEntries(
    [1, 15, 16, 1023, 1024, 1025, 32_767, 32_768, 65_536, 66_560].flatMap((length) => [
      [`a run of ${length}`, ['\xff'.repeat(length)]],
      [`${length} letters`, [randomString('ab\xff', length, length)]],
    ]),
  ),
};

test.each(Object.entries(SMALL))(
  'the kernel finds the intervals of the plain search: %s',
  (_, texts) => {
    const shard = shardOf(TextIndex.from(texts.map(latin1)));
    const search = searchOnCopy(shard.text.resident, shard.suffixes.array().resident);
    const patterns = patternsFrom(latin1(texts.join('')), 1200, 32).filter(
      (pattern) => !pattern.includes(0),
    );
    const expected = plainIntervals(shard, patterns);
    for (const size of [1, 2, 32]) {
      const found = [];
      for (let first = 0; first < patterns.length; first += size) {
        const batch = patterns.slice(first, first + size);
        expect(batch.every((pattern, slot) => search.load(slot, pattern))).toBe(true);
        search.run(batch.length);
        found.push(
          ...batch.map((_, slot) => ({ start: search.start(slot), end: search.end(slot) })),
        );
      }
      expect(found).toEqual(expected);
    }
  },
);

// From about 8 MB a shard stays in the sorter's memory, and the kernel searches it there.
const LARGE = {
  'one document': [randomString('ab\xff', 2 ** 20, 5).repeat(7) + fibonacciWord(2 ** 21)],
  'many documents': Array.from({ length: 900 }, (_, seed) =>
    randomString('\0\x01aaaaaaab', 1 + seed, seed).repeat(23),
  ),
};

test.each(Object.entries(LARGE))('a large index uses the kernel from the start: %s', (_, texts) => {
  const index = TextIndex.from(texts.map(latin1));
  const shard = shardOf(index);
  expect(shard.suffixes.batchSearch(0)).toBeDefined();
  expect(Buffer.from(index.documentText(texts.length - 1)).equals(latin1(texts.at(-1)))).toBe(true);
  const patterns = patternsFrom(latin1(texts.join('')), 3000, 90);
  const expected = plainIntervals(shard, patterns);
  expect(patterns.map((pattern) => shard.suffixes.find(pattern))).toEqual(expected);
  expect(index.countMany(patterns)).toEqual(expected.map(({ start, end }) => end - start));
});

test('a loaded index samples only once it is searched often', () => {
  const index = TextIndex.fromBytes(TextIndex.from(randomString('abc', 2 ** 20, 1)).toBytes());
  const count = index.count('abcabc');
  expect(shardOf(index).suffixes.batchSearch(0)).toBeUndefined();
  expect(index.countMany(Array(1000).fill('abcabc'))).toEqual(Array(1000).fill(count));
  expect(shardOf(index).suffixes.batchSearch(0)).toBeDefined();
});

test('a damaged suffix array gives intervals within it', () => {
  const random = randomIntegers(7);
  const text = latin1(randomString('ab', 70_000, 1));
  const suffixes = Uint32Array.from(text, () => (random(2) ? random(70_000) : 2 * random(2 ** 31)));
  const search = searchOnCopy(text, suffixes);
  const patterns = patternsFrom(text, 2000, 32);
  for (const [round, pattern] of patterns.entries()) {
    search.load(0, pattern);
    search.load(1, patterns[0]);
    search.run(1 + (round % 2));
    const [start, end] = [search.start(0), search.end(0)];
    expect(start >= 0 && start <= end && end <= text.length).toBe(true);
  }
});

test('symbols too wide for the index match nothing', () => {
  const index = TextIndex.from(new Uint8Array(2 ** 20).fill(1));
  expect(shardOf(index).suffixes.batchSearch(1000)).toBeDefined();
  const patterns = [Uint16Array.of(0x101), Uint32Array.of(1, 0x80000001), Uint32Array.of(1)];
  expect(index.countMany(patterns)).toEqual([0, 0, 2 ** 20]);
});
