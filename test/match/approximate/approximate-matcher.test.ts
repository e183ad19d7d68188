import { describe, expect, it } from 'vitest';
import { ApproximateMatcher } from '../../../src/match/approximate/approximate-matcher.js';
import { doubleSieve } from '../../../src/match/approximate/double-filter.js';
import { mutate, naiveErrors, naiveMismatches, toOffsets } from '../../support/approximate.js';
import { allStrings, randomIntegers, randomString, repetitiveTexts } from '../../support/texts.js';

const ROUNDS = Number(process.env.ROUNDS ?? 400);
const MODES = [
  { option: 'maxErrors', oracle: naiveErrors, names: ['myers', 'wu-manber', 'landau-vishkin'] },
  {
    option: 'maxMismatches',
    oracle: naiveMismatches,
    names: ['wu-manber', 'landau-vishkin', 'double-filter'],
  },
];

describe.each(MODES)('ApproximateMatcher with $option', ({ option, oracle, names }) => {
  function check(text, pattern, most, chunkLength = 0) {
    const expected = toOffsets(oracle([...text], [...pattern], most), [...text]);
    for (const algorithm of names) {
      const matcher = new ApproximateMatcher(pattern, { [option]: most, algorithm });
      const label = `${algorithm}: ${pattern} within ${most} in ${text}`;
      expect(matcher.findAll(text), label).toEqual(expected);
      if (chunkLength === 0) continue;
      const stream = matcher.stream();
      const chunks = text.match(new RegExp(`.{1,${chunkLength}}`, 'g')) ?? [];
      const found = chunks.flatMap((chunk) => stream.feed(chunk));
      expect([...found, ...stream.end()], label).toEqual(expected);
    }
  }

  it('agrees with the definition on every short text', () => {
    for (const pattern of ['a', 'ab', 'aab', 'abab']) {
      for (const text of allStrings('ab', 6)) {
        for (let most = 0; most < pattern.length; most++) check(text, pattern, most);
      }
    }
  });

  it('agrees on random text, whole and in chunks', () => {
    const random = randomIntegers(1);
    for (let round = 0; round < ROUNDS; round++) {
      const letters = ['ab', 'abc', 'a😀é'][round % 3];
      const length = 1 + random(7);
      const pattern = randomString(letters, length, random(1e9));
      const text = randomString(letters, random(120), random(1e9));
      check(text, pattern, random(length), 1 + random(9));
    }
  });

  it('agrees on runs and periods', () => {
    for (const text of repetitiveTexts(150)) {
      for (const pattern of ['aaaa', 'aaaab', 'abaab', 'babbab']) check(text, pattern, 2, 5);
    }
  });

  it.each([31, 32, 33, 63, 64, 65, 100])('agrees for a pattern of %i symbols', (length) => {
    const random = randomIntegers(length);
    for (let round = 0; round < ROUNDS / 400; round++) {
      for (const most of [0, 1, 4, 12, 31, 32, 33, 64, length - 1].filter((k) => k < length)) {
        const pattern = randomString('acgt', length, random(1e9));
        const copy = () => mutate(pattern, 'acgt', random(most + 2), random);
        check(`${copy()}${randomString('acgtn', random(40), most)}${copy()}`, pattern, most);
      }
    }
  });

  it('loses nothing by skimming a long text', () => {
    const random = randomIntegers(3);
    for (let round = 0; round < ROUNDS / 8; round++) {
      // The last letters share their low byte with `a`.
      const letters = ['acgt', 'abcdefghij', 'abcš😡\u{1f661}'][round % 3];
      const length = [1 + random(40), 30 + random(40), 1 + random(700)][random(3)];
      const most = random(Math.ceil(length / 3));
      const pattern = randomString(letters, length, random(1e9));
      const part = () =>
        randomString(letters, random(round % 16 === 0 ? 9000 : 400), random(1e9)) +
        mutate(pattern, letters, random(most + 2), random);
      const text = Array.from({ length: 12 }, part).join('');
      const unskimmed = new ApproximateMatcher(pattern, { [option]: most, algorithm: 'wu-manber' });
      const matcher = new ApproximateMatcher(pattern, { [option]: most });
      expect(matcher.findAll(text), `round ${round}`).toEqual(unskimmed.findAll(text));
    }
  });

  it.each(names)('finds a pattern of 5,000 tokens across blocks with %s', (algorithm) => {
    const random = randomIntegers(2);
    const text = Uint32Array.from({ length: 70_000 }, () => 2 ** 32 - 1 - random(500));
    const pattern = text.slice(30_000, 35_000);
    for (const position of [100, 2500, 4900]) pattern[position] = 0;
    expect(new ApproximateMatcher(pattern, { [option]: 4, algorithm }).findAll(text)).toEqual([
      { start: 30_000, end: 35_000, errors: 3 },
    ]);
  });

  it.each(names)('ignores case with %s', (algorithm) => {
    const matcher = new ApproximateMatcher('kσrt', { [option]: 1, ignoreCase: true, algorithm });
    expect(matcher.findAll('İİ \u212aς😀T')).toEqual([{ start: 3, end: 8, errors: 1 }]);
  });

  it('finds nothing for an empty pattern', () => {
    expect(new ApproximateMatcher('', { [option]: 1 }).findAll('abc')).toEqual([]);
  });
});

describe('ApproximateMatcher', () => {
  it('compares only the places where both a block and a comb are intact', () => {
    const letters = (text) => Int32Array.from(text, (letter) => letter.charCodeAt(0));
    const [pattern, text] = [randomString('acgt', 13, 1), randomString('acgt', 60_000, 2)];
    const has = (start, positionOf) =>
      [0, 1, 2].some((tuple) =>
        [0, 1, 2, 3]
          .map((tooth) => positionOf(tuple, tooth))
          .every((at) => text[start + at] === pattern[at]),
      );
    const starts = [...Array(text.length - 12).keys()].reverse();
    const byBlock = starts.filter((start) => has(start, (tuple, tooth) => 4 * tuple + tooth));
    const byBoth = byBlock.filter((start) => has(start, (tuple, tooth) => tuple + 3 * tooth));
    expect(doubleSieve(letters(pattern), 2)(letters(text))).toEqual(byBoth);
    expect(byBoth.length).toBeLessThan(byBlock.length / 5);
  });

  it.each([undefined, 'double-filter'])(
    'takes every place when all may mismatch: %s',
    (algorithm) => {
      const matches = new ApproximateMatcher('ab', { maxMismatches: 1e9, algorithm }).findAll(
        'xab',
      );
      expect(matches.map(({ errors }) => errors)).toEqual([2, 0]);
    },
  );

  it.each([
    ['a😀', { maxErrors: 2 }, /below the pattern's length of 2, not 2/],
    ['abc', { maxErrors: 1, maxMismatches: 1 }, /do not combine/],
    ['abc', { maxMismatches: -1 }, /maxMismatches must be a whole number/],
    ['abc', { maxMismatches: 1, algorithm: 'myers' }, /wu-manber or landau-vishkin/],
    ['abc', { maxErrors: 1, algorithm: 'double-filter' }, /for maxErrors/],
    ['a?c', { wildcard: '?', algorithm: 'double-filter' }, /for a wildcard/],
    ['abc', { algorithm: 'best' }, /algorithm must be one of/],
    [Uint8Array.of(1), { ignoreCase: true }, /ignoreCase needs/],
  ])('refuses %j with %j', (pattern, options, message) => {
    expect(() => new ApproximateMatcher(pattern, options)).toThrow(message);
  });
});
