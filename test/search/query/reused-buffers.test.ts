// A generator may yield one buffer again and again, with other contents each time.
import { expect, test } from 'vitest';
import { AhoCorasick, overlap, TextIndex } from '../../../src/index.js';

const TEXT = Uint8Array.of(1, 1, 1, 2, 2, 3);

function* patterns() {
  const buffer = new Uint8Array(1);
  for (const symbol of [1, 2, 3, 4]) yield buffer.fill(symbol);
}

test('countMany', () => {
  expect(TextIndex.from(TEXT).countMany(patterns())).toEqual([3, 2, 1, 0]);
});

test('AhoCorasick', () => {
  const matches = new AhoCorasick(patterns()).findAll(TEXT);
  expect(matches.map(({ pattern }) => pattern)).toEqual([0, 0, 0, 1, 1, 2]);
});

test('overlap', () => {
  const results = overlap(TextIndex.from(TEXT), patterns(), { minLength: 1 });
  expect(results.map(({ covered }) => covered)).toEqual([1, 1, 1, 0]);
});

test('countMany keeps apart the strings that it encodes into arrays of its own', () => {
  const words = ['ab', 'ba', '', 'aé', 'é', 'aa', 'a'.repeat(64), 'a'.repeat(65)];
  const index = TextIndex.from(`ab ab ba aé ${'a'.repeat(70)}`);
  const list = Array.from({ length: 100 }, (_, number) => words[number % words.length]);
  expect(index.countMany(list)).toEqual(list.map((word) => index.count(word)));
});
