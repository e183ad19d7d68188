import fc from 'fast-check';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { randomPrime } from '../../../src/match/exact/karp-rabin.js';
import {
  BoyerMoore,
  KarpRabin,
  KnuthMorrisPratt,
  ShiftAnd,
  WildcardMatcher,
  ZMatcher,
} from '../../../src/match/index.js';
import { naiveSpans, naiveStarts } from '../../support/naive.js';
import { allStrings, randomString, repetitiveTexts } from '../../support/texts.js';
import { AWKWARD, inChunks } from '../chunks.js';

const starts = (spans) => spans.map(({ start }) => start);
const awkward = (maxLength) =>
  fc.string({ unit: fc.constantFrom(...AWKWARD), maxLength, size: 'max' });

describe.each(
  [ZMatcher, KnuthMorrisPratt, BoyerMoore, ShiftAnd, KarpRabin, WildcardMatcher].map(
    (Matcher) => [Matcher.name, Matcher] as const,
  ),
)('%s', (_, Matcher) => {
  test('known answers', () => {
    expect(starts(new Matcher('cdc').findAll('cdcdcdc'))).toEqual([0, 2, 4]);
    expect(starts(new Matcher('ab').findAll('abcababca'))).toEqual([0, 3, 5]);
    expect(new Matcher('').findAll('abc')).toEqual([]);
    expect(new Matcher('abc').findAll('')).toEqual([]);
    expect(new Matcher('\ud83d').findAll('😀\ud83d')).toEqual([{ start: 2, end: 3 }]);
    const streamed = inChunks(new Matcher('needle'), `${'.'.repeat(65_533)}needle`, 65_536);
    expect(streamed).toEqual([{ start: 65_533, end: 65_539 }]);
  });

  test('every short pattern, in a text that holds every short string', () => {
    for (const [alphabet, length] of [
      ['ab', 7],
      ['abc', 4],
    ] as const) {
      const text = [...allStrings(alphabet, length)].join('');
      for (const pattern of allStrings(alphabet, length)) {
        expect(starts(new Matcher(pattern).findAll(text)).join()).toBe(
          naiveStarts(text, pattern).join(),
        );
      }
    }
  });

  test('whole, lazy and in chunks cut anywhere, with surrogates', () => {
    fc.assert(
      fc.property(
        awkward(3),
        awkward(120),
        fc.integer({ min: 1, max: 7 }),
        (pattern, text, size) => {
          const matcher = new Matcher(pattern);
          const expected = naiveSpans(text, pattern);
          expect(matcher.findAll(text)).toEqual(expected);
          expect([...matcher.matches(text)]).toEqual(expected);
          expect(inChunks(matcher, text, size)).toEqual(expected);
        },
      ),
    );
  });

  test('lengths around word boundaries, in repetitive texts', () => {
    for (const repetitive of repetitiveTexts(300)) {
      const text = `${repetitive}x${repetitive}`;
      for (const length of [31, 32, 33, 63, 64, 65, 200]) {
        for (const pattern of [text.slice(0, length), text.slice(290, 290 + length)]) {
          const expected = naiveStarts(text, pattern).join();
          expect(starts(new Matcher(pattern).findAll(text)).join()).toBe(expected);
          expect(starts(inChunks(new Matcher(pattern), text, 17)).join()).toBe(expected);
        }
      }
    }
  });

  test('a pattern longer than a block, where ASCII and emoji take turns', () => {
    const pattern = randomString('ab', 40_000, 1) + randomString('a😀', 30_000, 2);
    const text = `😀${pattern}${'c'.repeat(70_000)}${pattern}`;
    expect(new Matcher(pattern).findAll(text)).toEqual(naiveSpans(text, pattern));
  });

  test('arrays of any width compare by value, and no value is reserved', () => {
    const top = 2 ** 32 - 1;
    const tokens = Uint32Array.of(top, 0, top, 0, top, 255, 0, 63);
    expect(starts(new Matcher(Uint32Array.of(top, 0, top)).findAll(tokens))).toEqual([0, 2]);
    expect(starts(new Matcher(Uint8Array.of(255, 0)).findAll(tokens))).toEqual([5]);
    expect(starts(new Matcher(Uint8Array.of(0, 63)).findAll(tokens))).toEqual([6]);
    expect(starts(new Matcher(Uint8Array.of(0, 0)).findAll(Uint8Array.of(0, 1)))).toEqual([]);
    expect(new Matcher(Uint16Array.of(256)).findAll(Uint8Array.of(0, 1))).toEqual([]);
    const distinct = Uint32Array.from({ length: 100_000 }, (_, place) => place * 40_000);
    expect(starts(new Matcher(distinct.subarray(7)).findAll(distinct))).toEqual([7]);
  });

  test('keeps neither the pattern nor a chunk', () => {
    const buffer = Buffer.from('ab');
    const stream = new Matcher(buffer).stream();
    expect(stream.feed(buffer.fill('a'))).toEqual([]);
    expect(stream.feed(buffer.fill('b'))).toEqual([{ start: 1, end: 3 }]);
  });

  test('refuses what it cannot search', () => {
    expect(() => new Matcher(7 as never)).toThrow(/pattern must be a string.* not 7/);
    expect(() => new Matcher('a').findAll(Uint8Array.of(97))).toThrow(/text must be a string/);
    expect(() => new Matcher(Uint8Array.of(97)).matches('a')).toThrow(/must be a typed array/);
    const stream = new Matcher('a').stream();
    stream.end();
    expect(() => stream.feed('a')).toThrow(/has ended/);
  });
});

describe('KarpRabin', () => {
  afterEach(() => vi.restoreAllMocks());

  test('a hit with the right fingerprint and the wrong symbols is dropped', () => {
    vi.spyOn(Math, 'random').mockReturnValue(0.5);
    const twin = 5 + randomPrime();
    const text = Uint32Array.of(5, 5, 5, 5, twin, 5, 5, 5);
    expect(starts(new KarpRabin(Uint32Array.of(5, 5, 5)).findAll(text))).toEqual([0, 1, 5]);
  });
});

test('offsets in a stream pass 2^32', () => {
  const pattern = new Uint8Array(4096).fill(1);
  const stream = new BoyerMoore(pattern).stream();
  const zeros = new Uint8Array(2 ** 20);
  for (let fed = 0; fed < 2 ** 12; fed++) stream.feed(zeros);
  expect(stream.feed(pattern)).toEqual([{ start: 2 ** 32, end: 2 ** 32 + 4096 }]);
});
