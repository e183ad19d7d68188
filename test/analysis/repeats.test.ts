import fc from 'fast-check';
import { expect, test } from 'vitest';
import { distinctSubstrings, longestRepeat, repeats } from '../../src/analysis/index.js';
import { WholeText } from '../../src/analysis/whole-text.js';
import { Corpus } from '../../src/search/corpus.js';
import { TextIndex } from '../../src/search/index.js';
import { draftDocuments } from '../../src/search/shard/draft/draft-documents.js';
import { sortShard } from '../../src/search/shard/plain/build-shard.js';
import { Shard } from '../../src/search/shard/shard.js';
import { shardedIndex } from '../support/corpus.js';
import { randomString } from '../support/texts.js';
import { corpora, indexesOf, substringsOf } from './substring-oracles.js';

test('known answers', () => {
  const index = TextIndex.from('mississippi');
  expect(longestRepeat(index)).toEqual({
    text: 'issi',
    matches: [
      { document: 0, start: 1, end: 5 },
      { document: 0, start: 4, end: 8 },
    ],
  });
  expect(distinctSubstrings(index)).toBe(53n);
  expect(repeats(index).map(({ text, count }) => `${text} ${count}`)).toEqual([
    'issi 2',
    'i 4',
    's 4',
    'p 2',
  ]);
  expect(longestRepeat(TextIndex.from(['1мира', '2мирб'])).text).toBe('мир');
  expect(longestRepeat(TextIndex.from('abc'))).toBeUndefined();
});

test('all three agree with the oracle, on one shard and on many', () => {
  const options = fc.record({
    minLength: fc.integer({ min: 1, max: 3 }),
    minCount: fc.integer({ min: 2, max: 4 }),
    order: fc.constantFrom('longest', 'frequent'),
  });
  const property = fc.property(corpora, options, (documents, { minLength, minCount, order }) => {
    const all = substringsOf(documents);
    const [longest] = all
      .filter(({ matches }) => matches.length > 1)
      .sort((a, b) => b.length - a.length);
    const maximal = all
      .filter(({ before, after }) => before.size > 1 && after.size > 1)
      .filter(({ length, matches }) => length >= minLength && matches.length >= minCount)
      .sort((a, b) => {
        const [byLength, byCount] = [b.length - a.length, b.matches.length - a.matches.length];
        return order === 'longest' ? byLength || byCount : byCount || byLength;
      })
      .map(({ text, matches }) => ({ text, count: matches.length, matches }));
    for (const index of indexesOf(documents)) {
      expect(distinctSubstrings(index)).toBe(BigInt(all.length));
      expect(longestRepeat(index)).toEqual(
        longest && { text: longest.text, matches: longest.matches },
      );
      expect(repeats(index, { minLength, minCount, order })).toEqual(maximal);
    }
  });
  fc.assert(property, { numRuns: 400 });
});

test.each(['longest', 'frequent'] as const)('a limit keeps the front of the order %s', (order) => {
  const index = TextIndex.from(randomString('abя', 2000, 1));
  const all = repeats(index, { order, minLength: 6 });
  for (const limit of [0, 1, 7, 100]) {
    expect(repeats(index, { order, minLength: 6, limit })).toEqual(all.slice(0, limit));
  }
});

test('the repeats of a long run are listed without writing out all their places', () => {
  const found = repeats(TextIndex.from('a'.repeat(100_000)));
  expect(found.length).toBe(99_999);
  const { text, count, matches } = { ...found.at(-3) };
  expect([text, count, matches.length]).toEqual(['aaa', 99_998, 99_998]);
  expect(matches.at(-1)).toEqual({ document: 0, start: 99_997, end: 100_000 });
});

test('tokens, every byte value, and DNA in either case', () => {
  const tokens = Uint32Array.of(2 ** 32 - 1, 0, 7, 2 ** 32 - 1, 0);
  const bytes = Uint8Array.from({ length: 256 }, (_, value) => value);
  for (const shardBytes of [16, 4096]) {
    const index = shardedIndex([tokens, tokens.subarray(1, 2)], shardBytes, 'u32');
    expect(longestRepeat(index).text).toEqual(tokens.slice(0, 2));
    expect(distinctSubstrings(shardedIndex([bytes, bytes], shardBytes, 'bytes'))).toBe(32_896n);
    expect(longestRepeat(shardedIndex(['TTacgtC', 'GACGTA'], shardBytes, 'dna')).text).toBe('ACGT');
  }
});

test('a corpus past the limit is refused before it is read', () => {
  const shard = Shard.fromContent(sortShard(draftDocuments('a'.repeat(2 ** 18))));
  const corpus = new Corpus('text', Array(1024).fill(shard));
  expect(() => new WholeText(corpus)).toThrow(/limit of 256 MiB; suffixkit dedup/);
});

test('a damaged suffix array is named as that', () => {
  const content = sortShard(draftDocuments(['abc', 'abd']));
  content.sections.SUFF[1] = content.sections.SUFF[0];
  expect(() => new WholeText(new Corpus('text', [Shard.fromContent(content)]))).toThrow(/damaged/);
});

test('bad arguments', () => {
  expect(() => longestRepeat(7 as never)).toThrow(/index must be a TextIndex/);
  expect(() => repeats(TextIndex.from('a'), { minCount: 1 })).toThrow(
    /minCount .* at least 2, not 1/,
  );
  expect(() => repeats(TextIndex.from('a'), { order: 'best' as never })).toThrow(RangeError);
});
