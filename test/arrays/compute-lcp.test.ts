import { afterAll, beforeAll, describe, expect, test, vi } from 'vitest';
import { dc3 } from '../../src/arrays/constructions/dc3.js';
import { kasai } from '../../src/arrays/kasai.js';
import { toElements } from '../../src/text/sequence.js';
import { hardTexts } from '../support/hard-texts.js';
import { naiveLcpArray, naiveSuffixArray } from '../support/naive.js';
import { allStrings, randomIntegers } from '../support/texts.js';

const forbidden = {
  Module: class {
    constructor() {
      throw new Error('refused by the content security policy');
    }
  },
};

describe.each([
  ['allowed', WebAssembly, 'webassembly'],
  ['forbidden', forbidden, 'typescript'],
  ['absent', undefined, 'typescript'],
])('where WebAssembly is %s', (_, runtime, engine) => {
  let computeLcp: typeof import('../../src/arrays/compute-lcp.js').computeLcp;
  let sorting: typeof import('../../src/arrays/constructions/sort-suffixes.js');
  beforeAll(async () => {
    vi.resetModules();
    ({ computeLcp } = await import('../../src/arrays/compute-lcp.js'));
    sorting = await import('../../src/arrays/constructions/sort-suffixes.js');
    vi.stubGlobal('WebAssembly', runtime);
  });
  afterAll(() => vi.unstubAllGlobals());

  test(`the engine is ${engine}`, () => {
    expect(sorting.sortingEngine()).toBe(engine);
  });

  test('every short string has the naive arrays', () => {
    for (const text of allStrings('\0b', 9)) {
      const suffixes = sorting.sortSuffixes(toElements(text));
      expect(suffixes.join()).toBe(naiveSuffixArray(text).join());
      expect(computeLcp(toElements(text), suffixes).join()).toBe(naiveLcpArray(text).join());
    }
  });

  test.each([33, 257, 17_000])("hard texts of %i have Kasai's LCP", (length) => {
    for (const [name, text] of Object.entries(hardTexts(length))) {
      const suffixes = sorting.sortSuffixes(text);
      expect(computeLcp(text, suffixes).join(), name).toBe(kasai(text, suffixes).join());
    }
  });

  test.each([
    [[2, 0], /must have 3 entries, one per symbol, not 2/],
    [[2, 0, 3], /from 0 to 2 once, but has 3 at rank 2/],
    [[2, -1, 1], /has -1 at rank 1/],
    [[2, 2, 1], /has 2 at rank 1/],
    [[0, 2, 1], /out of order/],
    [[2, 1, 0], /out of order/],
  ])('refuses %j for aba', (suffixes, message) => {
    const run = () => computeLcp(toElements('aba'), Int32Array.from(suffixes));
    expect(run).toThrow(RangeError);
    expect(run).toThrow(message);
  });

  test('refuses a suffix array with two entries swapped', () => {
    const random = randomIntegers(1);
    for (const [name, text] of Object.entries(hardTexts(3000))) {
      const suffixes = dc3(text);
      const [left, right] = [random(1500), 1500 + random(1500)];
      [suffixes[left], suffixes[right]] = [suffixes[right], suffixes[left]];
      expect(() => computeLcp(text, suffixes), name).toThrow(/out of order/);
    }
  });
});
