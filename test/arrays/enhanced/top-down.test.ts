import { expect, test } from 'vitest';
import { EnhancedSuffixArray } from '../../../src/arrays/index.js';
import { allStrings, randomString, repetitiveTexts } from '../../support/texts.js';

/** The suffixes of an interval, grouped by their next symbol, each group with what it shares. */
function naiveChildren(sorted, { start, end, lcp }) {
  const groups = [];
  for (let rank = start; rank < end; rank++) {
    if (rank === start || sorted[rank][lcp] !== sorted[rank - 1][lcp]) groups.push({ start: rank });
    const group = groups.at(-1);
    const [first, last] = [sorted[group.start], sorted[rank]];
    group.end = rank + 1;
    for (group.lcp = lcp; group.lcp < first.length && first[group.lcp] === last[group.lcp]; )
      group.lcp++;
  }
  return groups;
}

test('the walk down agrees with sorting, and meets the intervals of the walk up', () => {
  const long = [...repetitiveTexts(100), randomString('abcdefghijklm\0', 600, 1)];
  for (const text of [...allStrings('ab', 7), ...allStrings('abc', 4), ...long]) {
    const array = EnhancedSuffixArray.from(text);
    const sorted = [...text].map((_, start) => text.slice(start)).sort();
    const inner = [];
    const visit = (interval) => {
      const children = array.children(interval);
      const isLeaf = interval.end - interval.start === 1 && interval.lcp > 0;
      expect(children).toMatchObject(isLeaf ? [] : naiveChildren(sorted, interval));
      children.forEach(visit);
      if (children.length > 0) inner.push(interval);
    };
    visit(array.root);
    expect(inner).toEqual([...array.intervals()]);
  }
});

test('refuses what is not an interval of the array', () => {
  const array = EnhancedSuffixArray.from('mississippi');
  expect(() => array.children(array.find('ssi'))).toThrow(/must be \{ start, end, lcp, splits \}/);
  expect(() => array.children(EnhancedSuffixArray.from('banana').root)).toThrow(/must come from/);
  expect(() => array.children({ ...array.root, end: 12 })).toThrow(/interval.end/);
});
