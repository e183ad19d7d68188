import fc from 'fast-check';
import { afterEach, expect, test, vi } from 'vitest';
import { AhoCorasick } from '../../../src/match/aho-corasick/aho-corasick.js';
import { KeywordAutomaton } from '../../../src/match/aho-corasick/keyword-automaton.js';
import { KeywordKernel } from '../../../src/match/aho-corasick/keyword-kernel.js';
import { spell } from '../../../src/match/aho-corasick/keyword-spelling.js';
import { trieOf } from '../../../src/match/aho-corasick/keyword-trie.js';
import { randomString } from '../../support/texts.js';
import { inChunks } from '../chunks.js';
import { keepLeftmostLongest, unflatten } from './oracles.js';

afterEach(() => vi.unstubAllGlobals());

/** Never matches, and makes any list large enough for the kernel. */
const BALLAST = '#'.repeat(2 ** 14);

function naive(patterns, text) {
  const found = [];
  patterns.forEach((word, pattern) => {
    for (let at = word ? text.indexOf(word) : -1; at >= 0; at = text.indexOf(word, at + 1)) {
      found.push({ pattern, start: at, end: at + word.length });
    }
  });
  return found.sort((a, b) => a.start - b.start || a.end - b.end);
}

/** Much quicker than `toEqual` on long lists. */
function expectSame(found, expected) {
  const first = expected.findIndex((it, at) => JSON.stringify(it) !== JSON.stringify(found[at]));
  expect([found.length, found[first]]).toEqual([expected.length, expected[first]]);
}

/** Cut from the text, so that walks go deep. */
function substringsOf(text, count, shortest, longest) {
  const characters = [...text];
  return Array.from({ length: count }, (_, place) => {
    const start = (place * 7919) % characters.length;
    return characters.slice(start, start + shortest + (place % (longest - shortest))).join('');
  });
}

const dna = randomString('acgt', 70_000, 1);
const mixed = randomString('abcabcabcabc é€😀', 70_000, 2);
const wide = Array.from({ length: 128 }, (_, place) => String.fromCharCode(0x4e00 + place));
const CASES = {
  'more states than rows': [substringsOf(dna, 2500, 6, 60), dna],
  'ASCII patterns in any text': [
    [...substringsOf(randomString('abc ', 999, 3), 80, 2, 7), '', BALLAST],
    `${'c'.repeat(65_535)}😀${mixed}\ud800ab\udc00abc${'abc '.repeat(50)}`,
  ],
  'patterns past ASCII': [[...substringsOf(mixed, 100, 3, 9), BALLAST], mixed],
  'patterns of single units past ASCII': [
    [...substringsOf(randomString('abяé€\uffff', 999, 4), 80, 2, 6), BALLAST],
    randomString('abяé€\uffffю😀', 70_000, 5),
  ],
  'more letters past ASCII than there are codes': [
    [...wide, BALLAST],
    randomString(wide.join(''), 2000, 6),
  ],
  'the replacement character and lone surrogates': [
    ['a\ufffd', BALLAST],
    'a\ufffda\ud800a\udc00'.repeat(1001),
  ],
  'nested and equal patterns': [
    [...Array.from({ length: 60 }, (_, place) => 'a'.repeat(place % 40)), BALLAST],
    `${'a'.repeat(300)}b${'a'.repeat(20)}`,
  ],
};

test.each(Object.entries(CASES))('%s', (_, [patterns, text]) => {
  const spelling = spell(patterns, false);
  const overlapping = naive(patterns, text);
  expect(overlapping.length).toBeGreaterThan(1000);
  for (const mode of ['overlapping', 'leftmost-longest'] as const) {
    const isLeftmost = mode === 'leftmost-longest';
    const built = KeywordKernel.build(spelling, isLeftmost)?.automaton;
    const plain = new KeywordAutomaton(trieOf(spelling), { isLeftmost });
    for (const name of ['failure', 'longestOutput', 'moves']) {
      expect(built?.[name].join() === plain[name].join(), name).toBe(true);
    }
    const matcher = new AhoCorasick(patterns, { mode });
    const expected = isLeftmost ? keepLeftmostLongest(overlapping) : overlapping;
    expectSame(matcher.findAll(text), expected);
    expectSame(unflatten(matcher.findAllFlat(text)), expected);
    expectSame([...matcher.matches(text)], expected);
    for (const size of [7, 256, 8193]) expectSame(inChunks(matcher, text, size), expected);
  }
});

test('findAllFlat agrees with the oracle in both modes, on strings and every width', () => {
  const word = (maxLength) =>
    fc.string({ unit: fc.constantFrom('a', 'b'), maxLength, size: 'max' });
  const type = fc.constantFrom(undefined, Uint8Array, Uint16Array, Uint32Array);
  fc.assert(
    fc.property(fc.array(word(8)), word(1500), type, (words, text, Type) => {
      const convert = (string) => (Type ? new Type(Buffer.from(string)) : string);
      const patterns = [...words, BALLAST].map(convert);
      const search = (mode) =>
        unflatten(new AhoCorasick(patterns, { mode }).findAllFlat(convert(text)));
      expectSame(search('overlapping'), naive(words, text));
      expectSame(search('leftmost-longest'), keepLeftmostLongest(naive(words, text)));
    }),
    { numRuns: 60 },
  );
});

test('a short list moves to the kernel for a long text, and its results stay apart', () => {
  const text = `${'.'.repeat(2 ** 20)}ushers`;
  const matcher = new AhoCorasick(['he', 'she', 'hers']);
  const stream = matcher.stream();
  stream.feed('sh');
  const first = matcher.findAllFlat(text);
  expect(unflatten(matcher.findAllFlat('he'))).toEqual([{ pattern: 0, start: 0, end: 2 }]);
  expect(unflatten(first)).toEqual(naive(['he', 'she', 'hers'], text));
  expect([...stream.feed('e'), ...stream.end()]).toHaveLength(2);
  expect(matcher.replace(text, '*').slice(-5)).toBe('.u*rs');
  expect(new AhoCorasick(['']).findAllFlat(text).starts).toEqual(new Uint32Array(0));
});

test('streams of one matcher are independent', () => {
  const matcher = new AhoCorasick(['abc', BALLAST]);
  const [one, other] = [matcher.stream(), matcher.stream()];
  expect([one.feed('ab'), other.feed('xa'), matcher.findAll('')]).toEqual([[], [], []]);
  expect([...one.feed('c'), ...one.end()]).toEqual([{ pattern: 0, start: 0, end: 3 }]);
  expect([...other.feed('c'), ...other.end()]).toEqual([]);
});

test('ignores case, that of the long s and the Kelvin sign too', () => {
  const matcher = new AhoCorasick(['aSk', BALLAST], { ignoreCase: true });
  expect(matcher.findAll('é ASK ask').map(({ start }) => start)).toEqual([2, 6]);
  expect(matcher.findAll('a\u017fk as\u212a').map(({ start }) => start)).toEqual([0, 4]);
});

test.each([254, 255, 256])('typed arrays over %i symbols', (size) => {
  const text = Uint16Array.from({ length: 6000 }, (_, place) => (place % size) * 2);
  const patterns = Array.from({ length: size }, (_, start) => text.subarray(start, start + 70));
  expect(KeywordKernel.build(spell(patterns, false)) !== undefined).toBe(size < 256);
  expectSame(
    new AhoCorasick(patterns).findAll(text),
    Array.from({ length: 5931 }, (_, start) => ({ pattern: start % size, start, end: start + 70 })),
  );
});

test('finds the same matches where WebAssembly is forbidden', async () => {
  vi.resetModules();
  vi.stubGlobal('WebAssembly', undefined);
  const without = await import('../../../src/match/aho-corasick/aho-corasick.js');
  const { KeywordKernel: Forbidden } = await import(
    '../../../src/match/aho-corasick/keyword-kernel.js'
  );
  for (const [patterns, text] of Object.values(CASES)) {
    expect(Forbidden.build(spell(patterns, false))).toBeUndefined();
    expectSame(new without.AhoCorasick(patterns).findAll(text), naive(patterns, text));
  }
});
