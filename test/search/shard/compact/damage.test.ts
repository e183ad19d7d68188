import { expect, test } from 'vitest';
import { SuffixkitError } from '../../../../src/base/errors.js';
import { openShard } from '../../../../src/node/store/open-shard.js';
import { readHeader, verifyShard } from '../../../../src/search/shard/shard-format.js';
import { memoryStorage } from '../../../../src/search/shard/storage.js';
import { TextIndex } from '../../../../src/search/text-index.js';
import { compactBytes, indexOfShards, shardContents } from '../../../support/corpus.js';
import { randomIntegers, randomString } from '../../../support/texts.js';

function shardOf(length: number): Uint8Array {
  const documents = [randomString('aab \né😀', length, 1), '', randomString('ACGT', length, 2)];
  return compactBytes(shardContents(documents, 2 ** 20)[0]);
}

/** Runs every kind of query, and gives how many were refused. Any other error fails the test. */
function refusals(bytes: Uint8Array): number {
  const open = () => indexOfShards('text', [openShard(memoryStorage('it', bytes))]);
  const queries: ((index: ReturnType<typeof open>) => unknown)[] = [
    (index) => index.countMany(['a', 'ab a', 'é😀', 'GATTACA']),
    (index) => index.locate('b a', { limit: 20 }),
    (index) => index.count('AB', { ignoreCase: true }),
    (index) => index.count(/ab.\s+é/u),
    (index) => index.next('a'),
    (index) => [0, 2].map((document) => index.document(document)),
  ];
  return queries.filter((query) => {
    try {
      query(open());
      return false;
    } catch (error) {
      if (!(error instanceof SuffixkitError)) throw error;
      return true;
    }
  }).length;
}

test('verify finds each changed byte, and no query crashes on it', () => {
  const bytes = shardOf(100);
  expect(refusals(bytes)).toBe(0);
  let refused = 0;
  for (let at = 0; at < bytes.length; at++) {
    const changed = bytes.with(at, bytes[at] ^ (1 << (at % 8)));
    expect(() => verifyShard(memoryStorage('it', changed))).toThrow(SuffixkitError);
    refused += refusals(changed);
  }
  expect(refused).toBeGreaterThan(0);
});

test('queries end when a stretch of any section is zeros, ones or noise', () => {
  const bytes = shardOf(4000);
  const random = randomIntegers(1);
  let refused = 0;
  for (const { offset, length } of readHeader(memoryStorage('it', bytes)).entries) {
    for (const fill of [() => 0, () => 255, () => random(256), () => random(2)]) {
      for (const start of [0, random(length), random(length)]) {
        const changed = bytes.slice();
        const end = Math.min(length, start + 1 + random(2000));
        for (let at = start; at < end; at++) changed[offset + at] = fill();
        refused += refusals(changed);
      }
    }
  }
  expect(refused).toBeGreaterThan(0);
});

test('TextIndex.fromBytes says what reads a compact shard', () => {
  expect(() => TextIndex.fromBytes(shardOf(10))).toThrow(/compact shard.*openIndex/);
});
