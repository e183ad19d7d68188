import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  type SortExports,
  sortIn,
  sortingBytes,
  textIn,
} from '../../../src/arrays/constructions/sort-kernel.js';
import {
  sortingEngine,
  sortSuffixes,
  sortSuffixesOf,
} from '../../../src/arrays/constructions/sort-suffixes.js';
import { type Kernel, startKernel } from '../../../src/base/kernel.js';
import { maxSortLength } from '../../../src/base/limits.js';
import { binary } from '../../../src/generated/sort.js';
import { toElements, widthOf } from '../../../src/text/sequence.js';
import { hardTexts, isSuffixArray } from '../../support/hard-texts.js';
import { naiveSuffixArray } from '../../support/naive.js';
import { allStrings, randomIntegers } from '../../support/texts.js';

test('the kernel is what runs here', () => {
  expect(sortingEngine()).toBe('webassembly');
});

test('sorts every short string', () => {
  for (const text of [...allStrings('\0b', 12), ...allStrings('ab\xff', 8)]) {
    expect(sortSuffixes(toElements(text)).join(), text).toBe(naiveSuffixArray(text).join());
  }
});

test('sorts every width, with extreme values', () => {
  const values = fc.constantFrom(0, 1, 0xff, 0xffff, 2 ** 21, 2 ** 31, 2 ** 32 - 1);
  const type = fc.constantFrom(Uint8Array, Uint16Array, Uint32Array);
  const symbols = fc.array(fc.oneof(values, fc.nat(3)), { maxLength: 300, size: 'max' });
  fc.assert(
    fc.property(type, symbols, (Type, list) => {
      const text = new Type(list);
      expect([...sortSuffixes(text)]).toEqual(naiveSuffixArray(text));
    }),
    { numRuns: 500 },
  );
});

test('the linear check refuses wrong arrays', () => {
  const text = toElements('abab');
  expect(isSuffixArray(text, Int32Array.of(2, 0, 3, 1))).toBe(true);
  expect(isSuffixArray(text, Int32Array.of(0, 2, 3, 1))).toBe(false);
  expect(isSuffixArray(text, Int32Array.of(2, 0, 3, 3))).toBe(false);
});

test.each([63, 64, 65, 1000, 8191, 8192, 16_385, 300_000])('sorts hard texts of %i', (length) => {
  for (const [name, text] of Object.entries(hardTexts(length))) {
    expect(isSuffixArray(text, sortSuffixes(text)), name).toBe(true);
  }
});

test.each([
  { chunk: 64, records: 2 },
  { chunk: 320, records: 50 },
])('takes the rare paths with %o, in a memory full of rubbish', (settings) => {
  for (const [name, text] of Object.entries(hardTexts(20_011, settings.chunk))) {
    const [length, width] = [text.length, widthOf(text)];
    const kernel = startKernel(binary, sortingBytes(length, width)) as Kernel<SortExports>;
    new Uint8Array(kernel.memory.buffer).fill(0xa5, kernel.exports.suffixesAddress());
    textIn(kernel, length, width).set(text);
    expect(isSuffixArray(text, sortIn(kernel, length, width, settings)), name).toBe(true);
    expect(textIn(kernel, length, width).join(), name).toBe(text.join());
  }
});

test('sorts names of more than 21 bits', () => {
  const random = randomIntegers(1);
  const text = new Uint32Array(2 ** 21 + 9).map(() => 2 ** 21 + 1 - random(3) * 2 ** 20);
  expect(isSuffixArray(text, sortSuffixes(text))).toBe(true);
});

test('sorts a long text of 16-bit tokens, the least and the largest among them', () => {
  const random = randomIntegers(2);
  const text = new Uint16Array(2 ** 20).map(() => 0xffff - random(1 + random(2 ** 16)) * random(2));
  text.fill(0, 100, 103).copyWithin(2 ** 19, 0, 2 ** 16);
  expect(isSuffixArray(text, sortSuffixes(text))).toBe(true);
});

test('small results are plain arrays that later sorts leave alone', () => {
  const results = Array.from({ length: 10_000 }, (_, run) => sortSuffixes(toElements(`b${run}a`)));
  expect([...results[0]]).toEqual([1, 2, 0]);
  expect(results[0].buffer.byteLength).toBe(12);
});

test('a large result outlives later sorts', () => {
  const first = sortSuffixes(new Uint8Array(9_000_000));
  sortSuffixes(new Uint8Array(9_500_000));
  expect([first.length, first[0], first.at(-1)]).toEqual([9_000_000, 8_999_999, 0]);
});

test.each([1, 2, 4] as const)('the limit for width %i fits 4 GiB and is enforced', (width) => {
  const limit = maxSortLength(width);
  expect(sortingBytes(limit, width)).toBeLessThanOrEqual(2 ** 32);
  expect(() => sortSuffixesOf(limit + 1, width, () => {})).toThrow(
    new RangeError(`sequence has ${limit + 1} symbols, and the limit is ${limit}`),
  );
});
