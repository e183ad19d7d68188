import { afterEach, expect, test, vi } from 'vitest';
import { AhoCorasick } from '../../../src/match/aho-corasick/aho-corasick.js';
import { KeywordAutomaton } from '../../../src/match/aho-corasick/keyword-automaton.js';
import { KeywordKernel } from '../../../src/match/aho-corasick/keyword-kernel.js';
import { spell } from '../../../src/match/aho-corasick/keyword-spelling.js';
import { trieOf } from '../../../src/match/aho-corasick/keyword-trie.js';
import { randomString } from '../../support/texts.js';
import { inChunks } from '../chunks.js';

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
function piecesOf(text, count, shortest, longest) {
  const characters = [...text];
  return Array.from({ length: count }, (_, place) => {
    const start = (place * 7919) % characters.length;
    return characters.slice(start, start + shortest + (place % (longest - shortest))).join('');
  });
}

const dna = randomString('acgt', 70_000, 1);
const mixed = randomString('abcabcabcabc é€😀', 70_000, 2);
const CASES = {
  'more states than rows': [piecesOf(dna, 2500, 6, 60), dna],
  'ASCII patterns in any text': [
    [...piecesOf(randomString('abc ', 999, 3), 80, 2, 7), '', BALLAST],
    `${'c'.repeat(65_535)}😀${mixed}\ud800ab\udc00abc${'abc '.repeat(50)}`,
  ],
  'patterns past ASCII': [[...piecesOf(mixed, 100, 3, 9), BALLAST], mixed],
  'nested and equal patterns': [
    [...Array.from({ length: 60 }, (_, place) => 'a'.repeat(place % 40)), BALLAST],
    `${'a'.repeat(300)}b${'a'.repeat(20)}`,
  ],
};

test.each(Object.entries(CASES))('%s', (_, [patterns, text]) => {
  const spelling = spell(patterns, false);
  const built = KeywordKernel.build(spelling)?.automaton;
  const plain = new KeywordAutomaton(trieOf(spelling));
  for (const name of ['failure', 'longestOutput', 'moves']) {
    expect(built?.[name].join() === plain[name].join(), name).toBe(true);
  }
  const matcher = new AhoCorasick(patterns);
  const expected = naive(patterns, text);
  expect(expected.length).toBeGreaterThan(1000);
  expectSame(matcher.findAll(text), expected);
  expectSame([...matcher.matches(text)], expected);
  for (const size of [7, 256, 2049]) expectSame(inChunks(matcher, text, size), expected);
  const mode = 'leftmost-longest';
  expectSame(
    new AhoCorasick(patterns, { mode }).findAll(text),
    new AhoCorasick(patterns, { mode, onStep() {} }).findAll(text),
  );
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
