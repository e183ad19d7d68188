import { describe, expect, test } from 'vitest';
import { searchTopDown } from '../../../src/arrays/enhanced/array-search.js';
import { ChildTable } from '../../../src/arrays/enhanced/child-table.js';
import { EnhancedSuffixArray, lcpArray, suffixArray } from '../../../src/arrays/index.js';
import { toElements } from '../../../src/text/sequence.js';
import { naiveStarts } from '../../support/naive.js';
import { allStrings, randomString, repetitiveTexts } from '../../support/texts.js';
import { branchingSubstrings, naivePlaces } from '../../trees/oracles.js';

const SHORT = [...allStrings('ab', 7), ...allStrings('abc', 4)];
const LONG = [
  ...repetitiveTexts(300),
  randomString('ab', 900, 1),
  randomString('abcdefgh\0', 900, 2),
];
const PATTERNS = [...allStrings('abc', 3), '\0', 'z', 'abaababa', 'a'.repeat(299), 'a'.repeat(301)];

function stepsOf(text, pattern, algorithm) {
  const steps = [];
  EnhancedSuffixArray.from(text).find(pattern, { algorithm, onStep: (step) => steps.push(step) });
  return steps;
}

describe.each(['top-down', 'binary', 'lcp'] as const)('%s search', (algorithm) => {
  test('agrees with the oracle', () => {
    for (const text of [...SHORT, ...LONG]) {
      const array = EnhancedSuffixArray.from(text);
      expect(JSON.stringify(PATTERNS.map((pattern) => array.locate(pattern, { algorithm })))).toBe(
        JSON.stringify(PATTERNS.map((pattern) => naivePlaces([text], pattern))),
      );
    }
  });

  test('counts in a long run, and among the largest tokens', () => {
    expect(EnhancedSuffixArray.from('a'.repeat(100_000)).count('aaa', { algorithm })).toBe(99_998);
    const tokens = EnhancedSuffixArray.from(Uint32Array.of(2 ** 32 - 1, 0, 2 ** 32 - 1, 2 ** 31));
    expect(tokens.count(Uint32Array.of(2 ** 32 - 1), { algorithm })).toBe(2);
  });
});

test('the LCP search takes the same path as the plain one, but matches each symbol once', () => {
  const [plain, aided] = ['binary', 'lcp'].map((algorithm) =>
    stepsOf('a'.repeat(1000), 'a'.repeat(100), algorithm),
  );
  const path = ({ bound, middle, matched, goes }) => [bound, middle, matched, goes];
  const read = (steps) => steps.reduce((sum, { matched, known }) => sum + matched - known, 0);
  expect(aided.map(path)).toEqual(plain.map(path));
  expect(read(aided)).toBe(200);
  expect(read(plain)).toBeGreaterThan(1500);
});

test('top-down search finds one of 4096 children in 12 steps', () => {
  const text = Uint16Array.from({ length: 4096 }, (_, symbol) => symbol);
  expect(stepsOf(text, Uint16Array.of(4000), 'top-down').length).toBe(12);
});

test.each([2, 3, 5])('a child table with %i bits per split overflows and stays right', (bits) => {
  for (const text of LONG) {
    const suffixes = suffixArray(text);
    const table = new ChildTable(lcpArray(text, suffixes), bits);
    const counts = PATTERNS.slice(1).map((pattern) => {
      const search = { symbols: toElements(text), suffixes, pattern: toElements(pattern) };
      const { start, end } = searchTopDown(search, table);
      return end - start;
    });
    expect(counts).toEqual(PATTERNS.slice(1).map((pattern) => naiveStarts(text, pattern).length));
    if (bits === 5) expect(table.byteLength).toBeLessThanOrEqual(5 * text.length);
  }
});

test('the intervals are the inner nodes of the suffix tree, bottom up', () => {
  for (const text of SHORT.filter(Boolean)) {
    const array = EnhancedSuffixArray.from(text);
    const intervals = [...array.intervals()];
    const spell = ({ start, lcp }) => text.slice(array.suffixes[start]).slice(0, lcp);
    expect(intervals.map(spell).sort()).toEqual(['', ...branchingSubstrings([text])]);
    expect(intervals).toEqual(intervals.toSorted((a, b) => a.end - b.end || b.lcp - a.lcp));
    for (const interval of intervals) {
      const { start, end, lcp, splits } = interval;
      if (lcp > 0) expect(array.find(spell(interval))).toEqual({ start, end });
      const inside = [...array.suffixes.keys()].slice(start + 1, end);
      expect(splits).toEqual(inside.filter((rank) => array.lcp(rank) === lcp));
    }
  }
  expect([...EnhancedSuffixArray.from('').intervals()]).toEqual([]);
});

test('the traversal reports its stack', () => {
  const steps = [];
  Array.from(EnhancedSuffixArray.from('aab').intervals({ onStep: (step) => steps.push(step) }));
  expect(steps.map(({ type, rank, lcp }) => `${type} ${rank} ${lcp}`).join(', ')).toBe(
    'open 0 0, read 1 1, open 1 1, read 2 0, close 2 1, read 3 -1, close 3 0',
  );
});

test('lce', () => {
  const array = EnhancedSuffixArray.from('abacabadabacaba');
  expect([array.lce(12, 2), array.lce(0, 8), array.lce(3, 3), array.lce(15, 0)]).toEqual([
    1, 7, 12, 0,
  ]);
  expect(EnhancedSuffixArray.from('ab'.repeat(100)).lce(2, 50)).toBe(150);
  expect(() => array.lce(0, 16)).toThrow(/right must be a whole number from 0 to 15, not 16/);
});
