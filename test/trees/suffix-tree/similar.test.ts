import fc from 'fast-check';
import { expect, test } from 'vitest';
import { SuffixTree } from '../../../src/trees/index.js';
import { randomString } from '../../support/texts.js';
import { allPlaces, textAt } from '../oracles.js';

function distance(left: string, right: string): number {
  let row = [...Array(right.length + 1).keys()];
  for (const symbol of left) {
    const next = [row[0] + 1];
    for (let at = 0; at < right.length; at++) {
      next.push(Math.min(next[at] + 1, row[at + 1] + 1, row[at] + Number(symbol !== right[at])));
    }
    row = next;
  }
  return row[right.length];
}

const word = (minLength, maxLength) =>
  fc.string({ unit: fc.constantFrom(...'aabc'), minLength, maxLength });
const corpus = fc.array(word(0, 9), { maxLength: 3 });
const thresholds = fc.record({ maxErrors: fc.nat(3), minLength: fc.integer({ min: 1, max: 4 }) });
const longPlaces = (documents, { minLength }) =>
  allPlaces(documents).filter(({ start, end }) => end - start >= minLength);

test('one pattern against all substrings', () => {
  const property = fc.property(corpus, word(1, 7), thresholds, (documents, pattern, options) => {
    const expected = longPlaces(documents, options)
      .map((place) => ({ ...place, errors: distance(textAt(documents, place), pattern) }))
      .filter(({ errors }) => errors <= options.maxErrors);
    expect(SuffixTree.from(documents).similarTo(pattern, options)).toEqual(expected);
  });
  fc.assert(property, { numRuns: 400 });
});

test('all substrings against all', () => {
  const sorted = (pairs) =>
    pairs
      .map((pair) => JSON.stringify(pair))
      .sort()
      .join('\n');
  const property = fc.property(corpus, thresholds, (documents, options) => {
    const places = longPlaces(documents, options);
    const expected = places.flatMap((first) =>
      places
        .filter(({ document, start }) => (document - first.document || start - first.end) >= 0)
        .map((second) => ({
          first,
          second,
          errors: distance(textAt(documents, first), textAt(documents, second)),
        }))
        .filter(({ errors }) => errors <= options.maxErrors),
    );
    expect(sorted([...SuffixTree.from(documents).similarPairs(options)])).toBe(sorted(expected));
  });
  fc.assert(property, { numRuns: 150 });
});

test('a planted near-repeat is found without comparing all pairs', () => {
  const gene = randomString('acgt', 30, 1);
  const mutant = `${gene.slice(0, 15)}x${gene.slice(15)}`;
  const tree = SuffixTree.from([`${randomString('acgt', 5000, 2)}y${gene}`, mutant]);
  expect([...tree.similarPairs({ maxErrors: 1, minLength: 30 })]).toEqual([
    {
      first: { document: 0, start: 5001, end: 5031 },
      second: { document: 1, start: 0, end: 31 },
      errors: 1,
    },
  ]);
});

test('the threshold is required, and the tree must not grow under an iterator', () => {
  const tree = SuffixTree.from('aaaa');
  expect(() => tree.similarPairs({} as never)).toThrow(/maxErrors must be a number/);
  expect(() => {
    for (const _ of tree.similarPairs({ maxErrors: 0 })) tree.append('a');
  }).toThrow(/tree grew/);
});
