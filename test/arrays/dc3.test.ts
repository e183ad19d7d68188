import { expect, test } from 'vitest';
import { dc3 } from '../../src/arrays/dc3.js';
import { kasai } from '../../src/arrays/kasai.js';
import { toElements } from '../../src/text/sequence.js';
import { naiveLcpArray, naiveSuffixArray } from '../support/naive.js';
import { allStrings, repetitiveTexts } from '../support/texts.js';

test('DC3 and Kasai agree with the oracles', () => {
  for (const text of [...allStrings('ab', 10), ...allStrings('abc', 6), ...repetitiveTexts(400)]) {
    const suffixes = dc3(toElements(text));
    expect([...suffixes]).toEqual(naiveSuffixArray(text));
    expect([...kasai(toElements(text), suffixes)]).toEqual(naiveLcpArray(text));
  }
});
