// Compact indexes as version 2 first wrote them. They must open for ever: never rebuild them.
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { openIndex } from 'suffixkit/node';
import { expect, onTestFinished, test } from 'vitest';
import { occurrences, snapshot } from './node/build/support.js';
import { folderWith, suffixkit } from './support/command.js';
import { FIXTURE_BUILDS, FIXTURE_FILES, GENOME, LONG_TEXT } from './support/compact-fixtures.js';

const fixture = (name: string) => fileURLToPath(new URL(`fixtures/v2/${name}`, import.meta.url));

function open(name: string) {
  const index = openIndex(fixture(name));
  onTestFinished(() => index.close());
  index.verify();
  expect(index.info()).toMatchObject({ version: 2, layout: 'compact' });
  const texts = Array.from({ length: index.documentCount }, (_, at) => index.document(at).text);
  return { index, texts };
}

test('text', () => {
  const { index, texts } = open('text.sfx');
  expect(texts).toEqual([FIXTURE_FILES['a.txt'], 'a miss\0\ud800', '']);
  expect(index.document(2).name).toBe('b.jsonl#3');
  expect(index.between('miss', 'miss')).toEqual([
    { document: 0, start: 0 },
    { document: 0, start: 19 },
    { document: 1, start: 2 },
  ]);
});

test('bytes', () => {
  const { index, texts } = open('bytes.sfx');
  expect(texts).toEqual([FIXTURE_FILES['a.bin'], FIXTURE_FILES['b.bin']]);
  const patterns = [[0], [255, 0], [0, 0]].map((bytes) => Uint8Array.from(bytes));
  expect(index.countMany(patterns)).toEqual([4, 2, 0]);
});

test('DNA', () => {
  const { index, texts } = open('dna.sfx');
  expect(texts).toEqual([GENOME, 'tggc']);
  expect(index.count('TGGC')).toBe(occurrences([GENOME.toUpperCase()], 'TGGC') + 1);
});

test('several shards, a document in pieces, and an append', () => {
  const { index, texts } = open('shards.sfx');
  expect(texts).toEqual([LONG_TEXT, FIXTURE_FILES['a.txt']]);
  expect(index.info().shards).toBe(3);
  const patterns = ['😀', 'a ñ', LONG_TEXT];
  expect(index.countMany(patterns)).toEqual(patterns.map((part) => occurrences(texts, part)));
});

test.each(Object.entries(FIXTURE_BUILDS))('a build still writes the shards of %s', (name, runs) => {
  const folder = folderWith(FIXTURE_FILES);
  for (const args of runs) suffixkit(folder, ['index', ...args, '--compact', '-o', name]);
  const shardsIn = (path: string) =>
    Object.entries(snapshot(path)).filter(([file]) => file.endsWith('.shard'));
  expect(shardsIn(join(folder, name))).toEqual(shardsIn(fixture(name)));
});
