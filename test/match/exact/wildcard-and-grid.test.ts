import fc from 'fast-check';
import { expect, test } from 'vitest';
import { GridMatcher, WildcardMatcher } from '../../../src/match/index.js';
import { AWKWARD, inChunks } from '../chunks.js';

const strings = (letters, maxLength, minLength = 0) =>
  fc.string({ unit: fc.constantFrom(...letters), minLength, maxLength, size: 'max' });

test('a wildcard is the dot of a RegExp', () => {
  for (const letters of [
    ['a', 'b'],
    [...AWKWARD, 'A', '\n'],
  ]) {
    const inputs = [
      strings([...letters, '?', '?'], 6, 1),
      strings([...letters, '?'], 80),
      fc.boolean(),
    ] as const;
    fc.assert(
      fc.property(...inputs, (pattern, text, ignoreCase) => {
        const regex = new RegExp(
          `(?=(${pattern.replaceAll('?', '.')}))`,
          ignoreCase ? 'gsui' : 'gsu',
        );
        const expected = [...text.matchAll(regex)]
          .filter(({ index }) => (text.codePointAt(index - 1) ?? 0) <= 0xffff)
          .map((match) => ({ start: match.index, end: match.index + match[1].length }));
        const matcher = new WildcardMatcher(pattern, { ignoreCase });
        expect(matcher.findAll(text)).toEqual(expected);
        expect(inChunks(matcher, text, 3)).toEqual(expected);
      }),
      { numRuns: 400 },
    );
  }
});

test('the wildcard can be chosen', () => {
  expect(new WildcardMatcher('😀?', { wildcard: '😀' }).findAll('ab?')).toEqual([
    { start: 1, end: 3 },
  ]);
  const tokens = new WildcardMatcher(Uint16Array.of(7, 0), { wildcard: 0 });
  expect(tokens.findAll(Uint16Array.of(7, 9, 7))).toEqual([{ start: 0, end: 2 }]);
  expect(() => new WildcardMatcher('a', { wildcard: '**' })).toThrow(/one character, not "\*\*"/);
  expect(() => new WildcardMatcher('a', { wildcard: 1 })).toThrow(TypeError);
  expect(() => new WildcardMatcher(Uint16Array.of(1), { wildcard: '?' })).toThrow(
    /must be a number/,
  );
});

test('a grid search agrees with the oracle, with repeated rows and a ragged grid', () => {
  const letters = ['a', 'a', 'a', '😀'];
  const patterns = fc
    .integer({ min: 1, max: 3 })
    .chain((width) => fc.array(strings(letters, width, width), { minLength: 1, maxLength: 4 }));
  fc.assert(
    fc.property(patterns, fc.array(strings(letters, 12, 5), { minLength: 6 }), (pattern, grid) => {
      const expected = grid
        .flatMap((cells, row) => [...cells].map((_, column) => ({ row, column })))
        .filter(({ row, column }) =>
          pattern.every((cells, down) =>
            [...(grid[row + down] ?? '')].slice(column).join('').startsWith(cells),
          ),
        );
      expect(new GridMatcher(pattern).findAll(grid)).toEqual(expected);
    }),
    { numRuns: 300 },
  );
});

test('grids of numbers, empty patterns and bad arguments', () => {
  const rows = [Uint8Array.of(0, 1), Uint8Array.of(0, 1), Uint8Array.of(1, 1)];
  expect(new GridMatcher([Uint8Array.of(0), Uint8Array.of(1)]).findAll(rows)).toEqual([
    { row: 1, column: 0 },
  ]);
  expect(new GridMatcher([]).findAll(['a'])).toEqual([]);
  expect(new GridMatcher(['', '']).findAll(['a', 'b'])).toEqual([]);
  expect(() => new GridMatcher(['ab', 'a'])).toThrow(/pattern\[1\] must have 2 cells/);
  expect(() => new GridMatcher(['a']).findAll('a\nb')).toThrow(/grid must be a list/);
  expect(() => new GridMatcher(['a']).findAll(rows)).toThrow(/grid\[0\] must be a string/);
});
