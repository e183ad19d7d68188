import fc from 'fast-check';
import { expect, test } from 'vitest';
import { KeywordAutomaton } from '../../../src/match/aho-corasick/keyword-automaton.js';
import { OverlappingScanner } from '../../../src/match/aho-corasick/keyword-scanners.js';
import { buildKeywordTrie } from '../../../src/match/aho-corasick/keyword-trie.js';
import { KeywordWalk } from '../../../src/match/aho-corasick/keyword-walk.js';
import { AhoCorasick } from '../../../src/match/index.js';
import { scanAll } from '../../../src/match/matcher.js';
import { randomString } from '../../support/texts.js';
import { AWKWARD, inChunks } from '../chunks.js';
import { naiveLeftmostLongest, naiveOverlapping, unflatten } from './oracles.js';

const strings = (letters, maxLength) =>
  fc.string({ unit: fc.constantFrom(...letters), maxLength, size: 'max' });

test.each([
  ['overlapping', naiveOverlapping],
  ['leftmost-longest', naiveLeftmostLongest],
] as const)('%s agrees with the oracle, whole, watched and in chunks', (mode, oracle) => {
  for (const [letters, longest] of [
    [['a', 'b'], 7],
    [AWKWARD, 3],
  ] as const) {
    const inputs = [
      fc.array(strings(letters, longest)),
      strings(letters, 300),
      fc.integer({ min: 1, max: 9 }),
    ] as const;
    fc.assert(
      fc.property(...inputs, (patterns, text, size) => {
        const matcher = new AhoCorasick(patterns, { mode });
        const expected = oracle(patterns, text);
        expect(matcher.findAll(text)).toEqual(expected);
        expect(unflatten(matcher.findAllFlat(text))).toEqual(expected);
        expect([...matcher.matches(text)]).toEqual(expected);
        expect(inChunks(matcher, text, size)).toEqual(expected);
        expect(new AhoCorasick(patterns, { mode, onStep() {} }).findAll(text)).toEqual(expected);
      }),
      { numRuns: 300 },
    );
  }
  const runs = Array.from({ length: 30 }, (_, length) => 'a'.repeat(length));
  const text = `${'a'.repeat(100)}b${'a'.repeat(20)}`;
  expect(inChunks(new AhoCorasick(runs, { mode }), text, 50)).toEqual(oracle(runs, text));
});

test('the answer does not depend on how many states have a row', () => {
  const patterns = Array.from({ length: 30 }, (_, seed) =>
    randomString('abc', 2 + (seed % 6), seed),
  );
  const text = randomString('abcabcd', 500, 99);
  for (const rows of [0, 1, 5, 25, 10_000]) {
    const automaton = new KeywordAutomaton(buildKeywordTrie(patterns, false), { rowCount: rows });
    const scanner = new OverlappingScanner(automaton, new KeywordWalk(automaton));
    const engine = { type: undefined, reach: 7, createScanner: () => scanner };
    expect(scanAll(engine, text)).toEqual(naiveOverlapping(patterns, text));
  }
});

test('known answers', () => {
  expect(new AhoCorasick(['teapot', 'ap'], { mode: 'leftmost-longest' }).findAll('teapo')).toEqual([
    { pattern: 1, start: 2, end: 4 },
  ]);
  expect(new AhoCorasick(['port'], { ignoreCase: true }).findAll('İİ Port')).toEqual([
    { pattern: 0, start: 3, end: 7 },
  ]);
  expect(
    new AhoCorasick(new Set(['constructor', '__proto__'])).findAll('toString __proto__'),
  ).toEqual([{ pattern: 1, start: 9, end: 18 }]);
  expect(
    inChunks(new AhoCorasick(['needle']), `${'.'.repeat(65_533)}needle`, 65_536)[0].start,
  ).toBe(65_533);
});

test('ignoreCase is that of a RegExp with the iu flags', () => {
  const letters = [...'kKKsSſßẞσςΣiIİı𐐀𐐨'];
  fc.assert(
    fc.property(fc.constantFrom(...letters), strings(letters, 40), (pattern, text) => {
      const found = new AhoCorasick([pattern], { ignoreCase: true }).findAll(text);
      expect(found.map(({ start }) => start)).toEqual(
        [...text.matchAll(new RegExp(pattern, 'giu'))].map(({ index }) => index),
      );
    }),
  );
});

test('many patterns over a large alphabet', () => {
  const text = Uint32Array.from({ length: 50_002 }, (_, place) => 2 ** 32 - 1 - place * 65_536);
  const patterns = Array.from({ length: 50_000 }, (_, start) => text.subarray(start, start + 3));
  const found = new AhoCorasick(patterns).findAll(text);
  expect(found).toHaveLength(50_000);
  expect(found.every(({ pattern, start, end }) => pattern === start && end === start + 3)).toBe(
    true,
  );
});

test('replace', () => {
  const matcher = new AhoCorasick(['he', 'hers', '😀']);
  expect(matcher.replace('😀 hers he', '$&')).toBe('$& $& $&');
  expect(matcher.replace('😀 hers he!', ['1', '2', ''])).toBe(' 2 1!');
  expect(matcher.replace('😀 hers', (matched, { start }) => `${matched}@${start}`)).toBe(
    '😀@0 hers@3',
  );
  const bytes = new AhoCorasick([Uint8Array.of(1, 2)]);
  expect(bytes.replace(Uint8Array.of(0, 1, 2, 3), Uint16Array.of(300))).toEqual(
    Uint16Array.of(0, 300, 3),
  );
  expect(() => matcher.replace('he', ['1'])).toThrow(/each of the 3 patterns, not 1/);
  expect(() => matcher.replace('he', (() => 5) as never)).toThrow(/replacement must be a string/);
});

test('refuses bad arguments', () => {
  expect(() => new AhoCorasick('abc')).toThrow(/patterns must be a list/);
  expect(() => new AhoCorasick(null as never)).toThrow(/patterns must be a list/);
  expect(() => new AhoCorasick([1] as never)).toThrow(/patterns\[0\] must be a string/);
  expect(() => new AhoCorasick(['a', Uint8Array.of(1)])).toThrow(/patterns\[1\] must be a string/);
  expect(() => new AhoCorasick(['a'], { mode: 'longest' as never })).toThrow(RangeError);
  expect(() => new AhoCorasick([Uint8Array.of(1)], { ignoreCase: true })).toThrow(/needs strings/);
  expect(() => new AhoCorasick(['a']).findAllFlat(Uint8Array.of(1))).toThrow(
    /text must be a string/,
  );
  expect(() => new AhoCorasick(['a']).findAllFlat(null as never)).toThrow(/text must be a string/);
  expect(() => new AhoCorasick(Array(200).fill('a'.repeat(1e6)))).toThrow(/limit is 134217728/);
});

test('matches that end long after they start are put in order, in chunks of any size', () => {
  const patterns = ['a', 'a'.repeat(40), 'ab', 'a'.repeat(18), 'a'.repeat(40), 'a'.repeat(19), 'b'];
  const text = randomString(`${'a'.repeat(40)}b`, 3000, 1);
  const expected = naiveOverlapping(patterns, text);
  for (const size of [1, 7, 100, 3000]) {
    expect(inChunks(new AhoCorasick(patterns), text, size)).toEqual(expected);
  }
});

/** Each of these takes under a second, and several times this limit if its cost is not linear. */
const LINEAR = { timeout: 15_000 };

test('leftmost-longest does not go through the matches that it passes over', LINEAR, () => {
  // At each place 1,500 patterns end that start inside an `ab`.
  const inner = Array.from({ length: 1500 }, (_, repeats) => `b${'ab'.repeat(repeats)}a`);
  const patterns = ['ab', `${'ab'.repeat(1502)}x`, ...inner];
  for (const onStep of [undefined, () => {}]) {
    const matcher = new AhoCorasick(patterns, { mode: 'leftmost-longest', onStep });
    const { starts, ends } = matcher.findAllFlat('ab'.repeat(1_000_000));
    expect(starts).toHaveLength(1_000_000);
    expect(starts.every((start, at) => start === 2 * at && ends[at] === start + 2)).toBe(true);
  }
});

test('tokens that are a multiple of the inverse of a hash multiplier stay linear', LINEAR, () => {
  const tokens = new Uint32Array(400_000).map((_, place) => Math.imul(place + 300, 0x0e8b2f51));
  expect(new AhoCorasick([tokens]).findAll(tokens)).toEqual([
    { pattern: 0, start: 0, end: 400_000 },
  ]);
});

test('a feed does not go through the matches that are waiting', () => {
  // Anything quadratic here would run far past the time limit.
  const length = 150_000;
  const stream = new AhoCorasick(['a', 'a'.repeat(length)]).stream();
  let count = 0;
  for (let fed = 0; fed < 2 * length; fed++) count += stream.feed('a').length;
  expect(count + stream.end().length).toBe(3 * length + 1);
});
