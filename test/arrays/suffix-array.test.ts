import { describe, expect, test } from 'vitest';
import { lcpArray, rankArray, sortRotations, suffixArray } from '../../src/arrays/index.js';
import { naiveLcpArray, naiveSuffixArray } from '../support/naive.js';
import { allStrings, randomIntegers, randomString, repetitiveTexts } from '../support/texts.js';

const TEXTS = [
  ...allStrings('ab', 9),
  ...allStrings('abc', 5),
  ...repetitiveTexts(400),
  randomString('\0$\xff😀\uffff', 500, 1),
];

function stepsOf(run) {
  const steps = [];
  run((step) => steps.push(step));
  return steps;
}

describe.each(['sais', 'dc3', 'manber-myers', 'doubling'] as const)('%s', (algorithm) => {
  test.each([
    ['abcababca', [8, 3, 5, 0, 4, 6, 1, 7, 2]],
    ['yabbadabbado', [1, 6, 4, 9, 3, 8, 2, 7, 5, 10, 11, 0]],
    ['mississippi', [10, 7, 4, 1, 0, 9, 8, 6, 3, 5, 2]],
    ['kkkmkkk', [6, 5, 4, 0, 1, 2, 3]],
  ])('sorts %s', (text, suffixes) => {
    expect(suffixArray(text, { algorithm })).toEqual(Int32Array.from(suffixes));
  });

  test('agrees with the oracle', () => {
    for (const text of TEXTS) {
      expect(suffixArray(text, { algorithm }).join(), text).toBe(naiveSuffixArray(text).join());
    }
  });

  test('reserves no symbol', () => {
    const random = randomIntegers(2);
    for (const Type of [Uint8Array, Uint16Array, Uint32Array]) {
      const text = Type.from({ length: 300 }, () => [0, 1, -1, 2 ** 31, 256][random(5)]);
      expect([...suffixArray(text, { algorithm })]).toEqual(naiveSuffixArray(text));
    }
  });
});

test('both ways to the LCP array agree with the oracle', () => {
  for (const text of TEXTS) {
    const suffixes = suffixArray(text);
    const expected = naiveLcpArray(text).join();
    expect(lcpArray(text, suffixes).join()).toBe(expected);
    expect(lcpArray(text, suffixes, { onStep() {} }).join()).toBe(expected);
  }
});

test.each([
  ['abcababca', [0, 1, 2, 4, 0, 1, 3, 0, 2]],
  ['abacabadabacaba', [0, 1, 3, 7, 3, 1, 5, 1, 0, 2, 6, 2, 0, 4, 0]],
])('the LCP array of %s', (text, lcp) => {
  expect([...lcpArray(text, suffixArray(text))]).toEqual(lcp);
});

test('rankArray inverts the suffix array', () => {
  expect([...rankArray(suffixArray('banana'))]).toEqual([3, 2, 5, 1, 4, 0]);
});

test('rotations sort as strings do, equal ones by start', () => {
  for (const text of TEXTS) {
    const rotations = text.split('').map((_, start) => text.slice(start) + text.slice(0, start));
    const expected = [...rotations.keys()].sort(
      (a, b) => Number(rotations[a] > rotations[b]) - Number(rotations[a] < rotations[b]),
    );
    expect(sortRotations(text).join(), text).toBe(expected.join());
  }
});

describe('steps', () => {
  test.each(['manber-myers', 'doubling'] as const)('each round of %s is sorted', (algorithm) => {
    const text = 'abaababaabaab';
    const rounds = stepsOf((onStep) => suffixArray(text, { algorithm, onStep }));
    expect(rounds.map((round) => round.length)).toEqual([1, 2, 4, 8]);
    for (const { length, order, classes } of rounds) {
      const prefixes = order.map((position) => text.slice(position, position + length));
      expect(prefixes).toEqual(prefixes.toSorted());
      const names = order.map((position) => classes[position]);
      expect(names.map((name) => names.indexOf(name))).toEqual(
        prefixes.map((prefix) => prefixes.indexOf(prefix)),
      );
    }
  });

  test('DC3 reports its reduced text and its stages', () => {
    const steps = stepsOf((onStep) => suffixArray('yabbadabbado', { algorithm: 'dc3', onStep }));
    expect(steps[0].sample).toEqual([1, 4, 7, 10, 2, 5, 8, 11]);
    expect(steps[0].reduced).toEqual([1, 2, 4, 6, 4, 5, 3, 7]);
    expect(steps[1]).toMatchObject({ level: 1, text: steps[0].reduced });
    expect(steps.slice(-3)).toEqual([
      { type: 'sample-sorted', level: 0, order: [1, 4, 8, 2, 7, 5, 10, 11] },
      { type: 'rest-sorted', level: 0, order: [6, 9, 3, 0] },
      { type: 'merged', level: 0, order: [1, 6, 4, 9, 3, 8, 2, 7, 5, 10, 11, 0] },
    ]);
  });

  test('Kasai carries all but one matched symbol', () => {
    const steps = stepsOf((onStep) => lcpArray('banana', suffixArray('banana'), { onStep }));
    expect(steps.map((step) => step.length)).toEqual([0, 3, 2, 1, 0, 0]);
    expect(steps.map((step) => step.carried)).toEqual([0, 0, 2, 1, 0, 0]);
  });
});

test.each([
  [() => suffixArray([1, 2] as never), TypeError, /sequence must be .* not an Array/],
  [() => suffixArray('a', { algorithm: 'quick' as never }), RangeError, /algorithm .*"quick"/],
  [() => suffixArray('a', { onStep() {} }), RangeError, /onStep needs algorithm/],
  [() => suffixArray(new Uint8Array(2 ** 29 + 1)), RangeError, /limit is 536870912/],
  [() => lcpArray('ab', [0, 1] as never), TypeError, /suffixes must be an Int32Array/],
  [() => lcpArray('ab', Int32Array.of(0)), RangeError, /length, 2, not 1/],
  [() => lcpArray('ab', Int32Array.of(1, 1)), RangeError, /has 1 at rank 1/],
  [() => rankArray(Int32Array.of(0, -1)), RangeError, /has -1 at rank 1/],
])('bad argument %#', (call, type, message) => {
  expect(call).toThrow(type);
  expect(call).toThrow(message);
});
