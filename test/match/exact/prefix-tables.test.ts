import { expect, test } from 'vitest';
import { prefixFunction, zArray } from '../../../src/index.js';
import { allStrings, repetitiveTexts } from '../../support/texts.js';

const longest = (most, holds) => [...Array(most + 1).keys()].findLast(holds);

test('both agree with their definitions', () => {
  for (const text of [
    ...allStrings('ab', 8),
    ...allStrings('abc', 5),
    ...repetitiveTexts(90),
    '😀😁😀',
  ]) {
    const positions = [...Array(text.length).keys()];
    const z = positions.map((at) =>
      longest(text.length - at, (k) => text.startsWith(text.slice(0, k), at)),
    );
    const borders = positions.map((at) =>
      longest(at, (k) => text.endsWith(text.slice(0, k), at + 1)),
    );
    expect([zArray(text), prefixFunction(text)]).toEqual([
      Int32Array.from(z),
      Int32Array.from(borders),
    ]);
  }
});

test('known answers, typed arrays and bad arguments', () => {
  expect(zArray('aabcaabxaaaz')[4]).toBe(3);
  expect([...prefixFunction(Uint32Array.of(2 ** 32 - 1, 0, 2 ** 32 - 1))]).toEqual([0, 0, 1]);
  for (const table of [zArray, prefixFunction])
    expect(() => table([1])).toThrow(/sequence must be/);
});
