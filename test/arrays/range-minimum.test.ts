import { expect, test } from 'vitest';
import { CommonExtensions } from '../../src/arrays/common-extensions.js';
import { RangeMinimum } from '../../src/arrays/index.js';
import { toElements } from '../../src/text/sequence.js';
import { naiveCommonPrefix } from '../support/naive.js';
import { randomIntegers, randomString, repetitiveTexts } from '../support/texts.js';

test.each([1, 31, 32, 33, 64, 65, 400])(
  'the first minimum of each range of %i values',
  (length) => {
    const random = randomIntegers(length);
    for (const value of [() => random(3), () => random(1000) - 500, (_, i) => i, (_, i) => -i]) {
      const values = Int32Array.from({ length }, value);
      const minima = new RangeMinimum(values);
      const wrong = [];
      for (let start = 0; start < length; start++) {
        for (let end = start + 1, best = start; end <= length; end++) {
          if (values[end - 1] < values[best]) best = end - 1;
          if (minima.indexOfMinimum(start, end) !== best) wrong.push([start, end]);
        }
      }
      expect(wrong).toEqual([]);
      expect(minima.minimum(0, length)).toBe(Math.min(...values));
    }
  },
);

test('an empty range is refused', () => {
  expect(() => new RangeMinimum(Int32Array.of(1, 2)).minimum(1, 1)).toThrow(/end .* from 2 to 2/);
});

test('lce agrees with the oracle on every pair', () => {
  for (const text of ['', ...repetitiveTexts(130), randomString('aaaaab', 130, 1)]) {
    const extensions = new CommonExtensions(toElements(text));
    const positions = [...Array(text.length + 1).keys()];
    const table = (lce) => positions.map((i) => positions.map((j) => lce(i, j))).join();
    expect(table((i, j) => extensions.lce(i, j))).toBe(
      table((i, j) => naiveCommonPrefix(text, i, j)),
    );
  }
});
