// Indexes written by released versions. They must open for ever: never rebuild these fixtures.
import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { TextIndex } from 'suffixkit';
import { buildIndex, openIndex } from 'suffixkit/node';
import { expect, onTestFinished, test } from 'vitest';
import { folderWith } from './support/command.js';

const fixture = (name: string) => fileURLToPath(new URL(`fixtures/v1/${name}`, import.meta.url));

function open(path: string) {
  const index = openIndex(path);
  onTestFinished(() => index.close());
  index.verify();
  const documents = Array.from({ length: index.documentCount }, (_, number) =>
    index.document(number),
  );
  return { index, documents };
}

test('version 1: text', () => {
  const { index, documents } = open(fixture('text.sfx'));
  expect(documents).toEqual([
    { name: 'a.txt', text: 'mississippi\nмир 😀 miss\n' },
    { name: 'b.jsonl#1', text: 'a miss\0\ud800' },
    { name: 'b.jsonl#3', text: '' },
  ]);
  expect(index.locate('miss').map(({ document, start }) => [document, start])).toEqual([
    [0, 0],
    [0, 19],
    [1, 2],
  ]);
  expect(index.info().inputs.map((input) => input.format)).toEqual(['text', 'jsonl']);
});

test('version 1: bytes', () => {
  const { index, documents } = open(fixture('bytes.sfx'));
  expect(documents.map(({ text }) => text)).toEqual([
    Uint8Array.of(0, 255, 0, 10, 0),
    Uint8Array.of(0, 255),
  ]);
  expect(index.countMany([Uint8Array.of(0), Uint8Array.of(0, 255), Uint8Array.of(0, 0)])).toEqual([
    4, 2, 0,
  ]);
});

test.each([
  ['u16', Uint16Array, 0xffff],
  ['u32', Uint32Array, 0xffffffff],
])('version 1: %s tokens', (kind, Type, largest) => {
  const { index, documents } = open(fixture(`${kind}.sfx`));
  expect(documents).toEqual([{ name: `a.${kind}`, text: Type.of(7, 0, largest, 7, 0) }]);
  expect(index.next(Type.of(7, 0))).toEqual([{ symbol: largest, count: 1 }]);
});

test('version 1: DNA', () => {
  const { index, documents } = open(fixture('dna.sfx'));
  expect(documents).toEqual([
    { name: 'one', text: 'TTGCcaaaNNGGCA' },
    { name: 'two', text: 'tggc' },
  ]);
  expect(index.count('TGGC', { bothStrands: true })).toBe(2);
});

test('version 1: several shards, a document in pieces, and an append', () => {
  const { index, documents } = open(fixture('shards.sfx'));
  const long = 'añb😀\n'.repeat(300);
  expect(documents).toEqual([
    { name: 'long.txt', text: long },
    { name: 'a.txt', text: 'mississippi\nмир 😀 miss\n' },
  ]);
  expect(index.info().shards).toBe(4);
  expect(index.countMany(['😀', '\nañb😀\n', long])).toEqual([301, 299, 1]);
  expect(index.locate('😀\n').at(-1)).toEqual({ document: 0, start: 1797, end: 1800 });
});

test('version 1: toBytes', () => {
  const index = TextIndex.fromBytes(readFileSync(fixture('memory.shard')));
  index.verify();
  expect(index.document(1)).toEqual({ name: 'fruit', text: 'banana' });
  expect(index.count('an')).toBe(3);
});

test('version 1 takes an append', async () => {
  const folder = folderWith({ 'more.txt': 'amiss' });
  cpSync(fixture('text.sfx'), join(folder, 'copy.sfx'), { recursive: true });
  await buildIndex([join(folder, 'more.txt')], join(folder, 'copy.sfx'), { append: true });
  expect(open(join(folder, 'copy.sfx')).index.documents('miss')).toEqual([0, 1, 3]);
});
