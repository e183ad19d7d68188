// The searches that only a shard on disk makes, against the plain binary search in memory.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { sortSuffixesOf } from '../../../src/arrays/constructions/sort-suffixes.js';
import { openShard } from '../../../src/node/store/open-shard.js';
import { ShardFiles } from '../../../src/node/store/shard-files.js';
import { draftDocuments } from '../../../src/search/shard/draft/draft-documents.js';
import { planSort, sortPieces } from '../../../src/search/shard/plain/build-shard.js';
import { buildDirectory } from '../../../src/search/shard/plain/directory.js';
import { readHeader } from '../../../src/search/shard/shard-format.js';
import { memoryStorage } from '../../../src/search/shard/storage.js';
import { corpusOf } from '../../../src/search/substring-index.js';
import { TextIndex } from '../../../src/search/text-index.js';
import { viewBytes, viewSymbols } from '../../../src/text/sequence.js';
import { folderWith } from '../../support/command.js';
import { fibonacciWord, randomIntegers, randomString } from '../../support/texts.js';

const bytes = (text: string) => Uint8Array.from(Buffer.from(text, 'latin1'));
const tokens = (text: string) => Uint16Array.from(bytes(text), (byte) => byte * 257);

const TEXTS = {
  random: [bytes(randomString('abc', 200_000, 1))],
  zeros: [1, 2].map((seed) => bytes(randomString('\0\x01\x02\x80\xff\xff', 70_001, seed))),
  'every byte': [1, 2].map((seed) =>
    Uint8Array.from({ length: 5000 }, (_, at) => at * at + at * seed + (at >> 4)),
  ),
  fibonacci: [bytes(fibonacciWord(140_000))],
  run: [bytes('a'.repeat(131_072))],
  documents: Array.from({ length: 9000 }, (_, seed) =>
    bytes(randomString('aaab', seed % 41, seed)),
  ),
  tokens: [1, 2].map((seed) => tokens(randomString('\0ab\xff', 40_000, seed))),
};

function onDisk(index: TextIndex) {
  const path = join(folderWith(), 'one.shard');
  writeFileSync(path, index.toBytes());
  return openShard(new ShardFiles().open(path));
}

function patternsFrom(documents, count: number) {
  const random = randomIntegers(5);
  return Array.from({ length: count }, (_, round) => {
    const text = documents[random(documents.length)];
    const start = random(text.length + 1);
    const pattern = text.slice(start, start + 1 + random(round % 2 ? 12 : 40));
    if (round % 3 === 0) pattern[random(pattern.length + 1)] += random(3) - 1;
    return pattern;
  }).filter((pattern) => pattern.length > 0);
}

test.each(Object.entries(TEXTS))(
  'the directory and the sweep find what memory does: %s',
  (_, texts) => {
    const index = TextIndex.from(texts);
    const [{ suffixes }] = corpusOf(index).shards;
    const stored = onDisk(index).suffixes;
    const patterns = patternsFrom(texts, 1500);
    const expected = patterns.map((pattern) => suffixes.find(pattern));
    expect(patterns.map((pattern) => stored.find(pattern))).toEqual(expected);
    expect([...stored.countEach(patterns)]).toEqual(expected.map(({ start, end }) => end - start));
  },
);

test.each(Object.entries(TEXTS))('the directory is as docs/format.md says: %s', (_, texts) => {
  const index = TextIndex.from(texts);
  const [shard] = corpusOf(index).shards;
  const width = texts[0].BYTES_PER_ELEMENT;
  const keyAt = (rank: number) => {
    const symbols = [...shard.text.slice(shard.suffixAt(rank), shard.suffixAt(rank) + 32)];
    const key = symbols.includes(0) ? symbols.slice(0, symbols.indexOf(0)) : symbols;
    return [...key, ...Array(33 - key.length).fill(0)];
  };
  const expected = [];
  const { length } = shard.suffixes;
  for (let rank = 0; rank < length; rank += 65_536) expected.push(...keyAt(rank).slice(0, 32));
  for (let rank = 0; rank < length; rank += 32) {
    const [key, before] = [keyAt(rank), rank > 0 ? keyAt(rank - 32) : []];
    const shared = key.findIndex((symbol, at) => symbol === 0 || symbol !== before[at]);
    expected.push(shared, key[shared]);
  }
  const storage = memoryStorage('saved', index.toBytes());
  const entry = readHeader(storage).entries.at(-2);
  expect(entry.tag).toBe('SAMP');
  expect([...viewSymbols(width, storage.read(entry.offset, entry.length))]).toEqual(expected);

  // A build on disk has only the sorter's copy of the text, in which zeros may have been raised.
  const draft = draftDocuments(texts);
  const plan = planSort(draft);
  const sorted = sortPieces(plan, (tag) => [viewBytes(draft.sections[tag])], sortSuffixesOf);
  expect([...buildDirectory(width, sorted.suffixes, sorted.text, plan.raiseBelow)]).toEqual(
    expected,
  );
});
