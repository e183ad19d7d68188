import fc from 'fast-check';
import { expect, test } from 'vitest';
import { longestCommonSubsequence } from '../../src/align/index.js';
import { denseSubsequence } from '../../src/align/subsequence/dense-subsequence.js';
import {
  countMatchingPairs,
  sparseSubsequence,
} from '../../src/align/subsequence/sparse-subsequence.js';
import { naiveSubsequenceLength, strings } from './oracles.js';

function isSubsequence(part, whole) {
  const wanted = [...part];
  return (
    [...whole].reduce((found, item) => found + Number(item === wanted[found]), 0) === wanted.length
  );
}

test.each([
  ['dense', denseSubsequence],
  ['sparse', (pair) => sparseSubsequence(pair, countMatchingPairs(pair))],
])('the %s way agrees with the whole table', (_, way) => {
  fc.assert(
    fc.property(strings('abcd', 140), strings('abce', 140), (a, b) => {
      const rows = way({ rows: Buffer.from(a), columns: Buffer.from(b), letterCount: 256 });
      expect(rows).toHaveLength(naiveSubsequenceLength(a, b));
      expect(rows.every((row, place) => place === 0 || row > rows[place - 1])).toBe(true);
      expect(
        isSubsequence(
          rows.map((row) => a[row]),
          b,
        ),
      ).toBe(true);
    }),
  );
});

test('strings keep their characters whole', () => {
  expect(longestCommonSubsequence('😀', '😁')).toBe('');
  fc.assert(
    fc.property(strings('a😀😁я', 20), strings('a😀😁b', 20), (a, b) => {
      const common = longestCommonSubsequence(a, b);
      expect([...common]).toHaveLength(naiveSubsequenceLength(a, b));
      expect(isSubsequence(common, a) && isSubsequence(common, b)).toBe(true);
    }),
  );
});

test('sparse matches go past the limit that dense ones meet', () => {
  const lines = Uint32Array.from({ length: 1_100_000 }, (_, place) => place);
  const moved = lines.map((line) => (line + 10) % lines.length);
  const common = longestCommonSubsequence(lines, moved);
  expect([common.constructor, common.length, common[0]]).toEqual([Uint32Array, 1_099_990, 10]);
  // Just over 2^40 cells, and just over 2^26 pairs of equal characters.
  const dense = Uint32Array.from({ length: 2 ** 20 + 2 }, (_, place) => place % 16_380);
  const refused = () => longestCommonSubsequence(dense, dense.toReversed());
  expect(refused).toThrow(RangeError);
  expect(refused).toThrow(String(2 ** 40));
});
