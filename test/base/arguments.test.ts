// What is true of one part of the library should be true of its siblings.
import { expect, test } from 'vitest';
import {
  ApproximateMatcher,
  EnhancedSuffixArray,
  GridMatcher,
  KarpRabin,
  ShiftAnd,
  SuffixTree,
  SuffixTrie,
  TextIndex,
  WildcardMatcher,
} from '../../src/index.js';

test.each([TextIndex, EnhancedSuffixArray, SuffixTree, SuffixTrie])(
  'new in place of from names the mend: $name',
  (Class) => {
    expect(() => new Class('banana')).toThrow(
      new TypeError(`use ${Class.name}.from(…), not new ${Class.name}(…)`),
    );
    expect(Class.from('banana').has('nan')).toBe(true);
    expect(Class.from('banana').has('nab')).toBe(false);
  },
);

test.each([
  ['KarpRabin', (options) => new KarpRabin('a', options)],
  ['ShiftAnd', (options) => new ShiftAnd('a', options)],
  ['GridMatcher', (options) => new GridMatcher(['a'], options)],
  ['tree.has', (options) => SuffixTree.from('a').has('A', options)],
  ['tree.count', (options) => SuffixTree.from('a').count('A', options)],
  ['tree.locate', (options) => SuffixTree.from('a').locate('A', options)],
  ['tree.between', (options) => SuffixTree.from('a').between('A', 'B', options)],
])('%s refuses an option that it would otherwise drop', (_name, call) => {
  expect(() => call({ ignoreCase: true })).toThrow('options has no "ignoreCase"; it takes none');
  expect(() => call({})).not.toThrow();
});

test('countMany takes the options of count, and next a limit', () => {
  const index = TextIndex.from('Banana');
  expect(index.countMany(['b', 'AN'], { ignoreCase: true })).toEqual([1, 2]);
  expect(index.countMany(new Set(['a', 'x']), { limit: 2 })).toEqual([2, 0]);
  expect(() => index.countMany(['a'], { ignorecase: true })).toThrow(/no "ignorecase"/);
  expect(index.next('', { limit: 1 })).toEqual([{ symbol: 'a', count: 3 }]);
});

test('matchers take the wildcards that an index takes', () => {
  const [text, pattern] = [Buffer.from('xaybc'), Buffer.from('a?b')];
  const found = [{ start: 1, end: 4 }];
  expect(TextIndex.from(text).locate(pattern, { wildcard: '?' })).toMatchObject(found);
  expect(new WildcardMatcher(pattern, { wildcard: '?' }).findAll(text)).toEqual(found);
  expect(() => new WildcardMatcher(pattern, { wildcard: 'é' })).toThrow(/one ASCII character/);

  const options = { wildcard: '?', maxErrors: 1 };
  for (const algorithm of [undefined, 'myers', 'wu-manber']) {
    const matcher = new ApproximateMatcher('gr?ens', { ...options, algorithm });
    expect(matcher.findAll('a gr😀en')).toEqual([{ start: 2, end: 8, errors: 1 }]);
  }
  expect(() => new ApproximateMatcher('a?', { ...options, algorithm: 'landau-vishkin' })).toThrow(
    /myers or wu-manber for a wildcard/,
  );
});
