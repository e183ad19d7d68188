import { expect, test } from 'vitest';
import { findInterval } from '../../src/search/interval.js';
import { corpusOf } from '../../src/search/substring-index.js';
import { TextIndex } from '../../src/search/text-index.js';
import { fibonacciWord, randomIntegers, randomString } from '../support/texts.js';

const latin1 = (text: string) => Buffer.from(text, 'latin1');

const CORPORA = {
  random: [randomString('abc', 70_000, 1)],
  extremes: [randomString('\0\x01\x7f\x80\xff\xff\xff\xff', 66_001, 2)],
  run: ['\xff'.repeat(65_536)],
  fibonacci: [fibonacciWord(70_000)],
  documents: Array.from({ length: 6000 }, (_, seed) => randomString('aaaaaaab', seed % 31, seed)),
  // From about 8 MB a shard stays in the sorter's memory, and the kernel searches it.
  'large, one document': [randomString('ab\xff', 2 ** 20, 5).repeat(7) + fibonacciWord(2 ** 21)],
  'large, many documents': Array.from({ length: 900 }, (_, seed) =>
    randomString('\0\x01aaaaaaab', 1 + seed, seed).repeat(23),
  ),
};

test.each(Object.entries(CORPORA))('the batch search equals the plain one: %s', (name, texts) => {
  const index = TextIndex.from(texts.map(latin1));
  const [shard] = corpusOf(index).shards;
  const engine = name.startsWith('large') ? 'KernelSearch' : 'SampledSearch';
  expect(shard.batchSearch(0)?.constructor.name).toBe(engine);
  expect(Buffer.from(index.documentText(texts.length - 1)).equals(latin1(texts.at(-1)))).toBe(true);
  const joined = latin1(texts.join(''));
  const random = randomIntegers(3);
  const patterns = Array.from({ length: 3000 }, (_, round) => {
    const start = round < 100 ? joined.length - round - 1 : random(joined.length);
    const pattern = Uint8Array.from(
      joined.subarray(start, start + 1 + random(round % 2 ? 28 : 90)),
    );
    if (round % 3 === 0) pattern[random(pattern.length)] += random(3) - 1;
    return pattern;
  });
  const whole = { start: 0, end: shard.suffixes.length };
  const expected = patterns.map((pattern) => findInterval(shard, pattern, whole));
  expect(patterns.map((pattern) => findInterval(shard, pattern))).toEqual(expected);
  expect(index.countMany(patterns)).toEqual(expected.map(({ start, end }) => end - start));
});

test('a loaded index samples only once it is searched often', () => {
  const index = TextIndex.fromBytes(TextIndex.from(CORPORA.random).toBytes());
  const [shard] = corpusOf(index).shards;
  const count = index.count('abcabc');
  expect(shard.batchSearch(0)).toBeUndefined();
  expect(index.countMany(Array(100).fill('abcabc'))).toEqual(Array(100).fill(count));
  expect(shard.batchSearch(0)).toBeDefined();
});

test('symbols too wide for the index match nothing', () => {
  const index = TextIndex.from(new Uint8Array(70_000).fill(1));
  const patterns = [Uint16Array.of(0x101), Uint32Array.of(1, 0x80000001), Uint32Array.of(1)];
  expect(index.countMany(patterns)).toEqual([0, 0, 70_000]);
});
