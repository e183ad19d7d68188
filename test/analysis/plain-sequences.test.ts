import { expect, test } from 'vitest';
import {
  distinctSubstrings,
  duplicates,
  longestRepeat,
  overlap,
  repeats,
  TextIndex,
} from '../../src/index.js';

const INPUTS = [
  'mississippi',
  '',
  '1мира😀 2мирб😀',
  ['banana', '', 'bandana'],
  [],
  Buffer.from('abcabcab'),
  Uint32Array.of(70000, 1, 70000, 1, 2),
  [Uint16Array.of(300, 1, 2), Uint16Array.of(300, 1, 2, 300)],
];

test.each(INPUTS.map((input) => [input]))('%j gives what its index gives', (input) => {
  const index = TextIndex.from(input);
  const queries = Array.isArray(input) ? input : [input];
  for (const analyse of [
    longestRepeat,
    repeats,
    distinctSubstrings,
    (text) => duplicates(text, { minLength: 2 }),
    (text) => overlap(text, queries, { minLength: 2 }),
  ]) {
    expect(analyse(input)).toEqual(analyse(index));
  }
});

test('known answers', () => {
  expect(longestRepeat('mississippi').text).toBe('issi');
  expect(distinctSubstrings('mississippi')).toBe(53n);
  expect(duplicates('a'.repeat(1000), { minLength: 100 })).toEqual([
    { document: 0, start: 100, end: 1000 },
  ]);
  expect(() => repeats(['a', 1])).toThrow(/sequences\[1\] must be a string/);
});
