import fc from 'fast-check';
import { expect, test } from 'vitest';
import { dc3 } from '../../src/arrays/dc3.js';
import { sortingEngine, sortSuffixes } from '../../src/arrays/sort-suffixes.js';
import { toElements } from '../../src/text/sequence.js';
import { naiveSuffixArray } from '../support/naive.js';
import { allStrings, randomString, repetitiveTexts } from '../support/texts.js';

test('sorts every short string', () => {
  expect(sortingEngine()).toBe('webassembly');
  for (const text of [...allStrings('ab', 11), ...allStrings('abc', 7)]) {
    expect([...sortSuffixes(toElements(text))], text).toEqual(naiveSuffixArray(text));
  }
});

test('sorts every width', () => {
  fc.assert(
    fc.property(fc.oneof(fc.uint8Array(), fc.uint16Array(), fc.uint32Array()), (text) => {
      expect([...sortSuffixes(text)]).toEqual(naiveSuffixArray(text));
    }),
  );
});

test('agrees with DC3 on longer texts', () => {
  for (const text of [...repetitiveTexts(20_000), randomString('acgt', 50_000, 1)]) {
    expect(sortSuffixes(toElements(text))).toEqual(dc3(toElements(text)));
  }
});
