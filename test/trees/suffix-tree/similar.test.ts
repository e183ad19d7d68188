import fc from 'fast-check';
import { expect, test } from 'vitest';
import { SuffixTree } from '../../../src/trees/index.js';
import { randomString } from '../../support/texts.js';
import { allPlaces, textAt } from '../oracles.js';

function distance(left: string, right: string, costs = {}): number {
  const cost = (edit, ...symbols) => costs[edit]?.call?.(null, ...symbols) ?? costs[edit] ?? 1;
  let row = [0];
  for (const added of right) row.push(row.at(-1) + cost('insertion', added));
  for (const symbol of left) {
    const next = [row[0] + cost('deletion', symbol)];
    for (const [at, other] of [...right].entries()) {
      const paired = row[at] + (symbol === other ? 0 : cost('substitution', symbol, other));
      next.push(
        Math.min(
          next[at] + cost('insertion', other),
          row[at + 1] + cost('deletion', symbol),
          paired,
        ),
      );
    }
    row = next;
  }
  return row[right.length];
}

const weight = fc.constantFrom(0, 0.25, 0.5, 1, 1.5, 2, Infinity);
const weights = fc.oneof(
  weight,
  fc.array(weight, { minLength: 9, maxLength: 9 }).map(
    (table) =>
      (x, y = 'a') =>
        table['abc'.indexOf(x) + 3 * 'abc'.indexOf(y)],
  ),
);
const word = (minLength, maxLength) =>
  fc.string({ unit: fc.constantFrom(...'aabc'), minLength, maxLength });
const corpus = fc.array(word(0, 9), { maxLength: 3 });
const minLength = fc.integer({ min: 1, max: 4 });
const thresholds = fc.oneof(
  fc.record({ maxErrors: fc.nat(3), minLength }),
  fc.record({
    maxErrors: fc.nat(10).map((quarters) => quarters / 4),
    minLength,
    costs: fc.record(
      { insertion: weights, deletion: weights, substitution: weights },
      { requiredKeys: [] },
    ),
  }),
);
const longPlaces = (documents, { minLength }) =>
  allPlaces(documents).filter(({ start, end }) => end - start >= minLength);

test('one pattern against all substrings', () => {
  const property = fc.property(corpus, word(1, 7), thresholds, (documents, pattern, options) => {
    const expected = longPlaces(documents, options)
      .map((place) => ({
        ...place,
        errors: distance(pattern, textAt(documents, place), options.costs),
      }))
      .filter(({ errors }) => errors <= options.maxErrors);
    expect(SuffixTree.from(documents).similarTo(pattern, options)).toEqual(expected);
  });
  fc.assert(property, { numRuns: 800 });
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
          errors: distance(textAt(documents, first), textAt(documents, second), options.costs),
        }))
        .filter(({ errors }) => errors <= options.maxErrors),
    );
    expect(sorted([...SuffixTree.from(documents).similarPairs(options)])).toBe(sorted(expected));
  });
  fc.assert(property, { numRuns: 300 });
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

test('costs: tenths add up, arrays give numbers, and bad ones are named', () => {
  const tenths = { maxErrors: 0.3, minLength: 3, costs: { substitution: 0.1 } };
  expect(SuffixTree.from('xyz').similarTo('abc', tenths)).toHaveLength(1);
  const costs = { substitution: (from, to) => Math.abs(from - to) / 4 };
  expect(
    SuffixTree.from(Uint8Array.of(9, 60, 63)).similarTo(Uint8Array.of(60, 62), {
      maxErrors: 0.5,
      costs,
    }),
  ).toEqual([{ document: 0, start: 1, end: 3, errors: 0.25 }]);
  const near = (costs) => () => SuffixTree.from('ab').similarTo('b', { maxErrors: 1, costs });
  expect(near({ deletion: -1 })).toThrow(/costs.deletion must be 0 or more, not -1/);
  expect(near({ insertion: () => undefined })).toThrow(/costs.insertion gives must be a number/);
  expect(near({ swap: 1 })).toThrow(/no "swap"/);
  expect(near(2)).toThrow(/costs must be an object/);
});

test('the threshold is required, and the tree must not grow under an iterator', () => {
  const tree = SuffixTree.from('aaaa');
  expect(() => tree.similarPairs({} as never)).toThrow(/maxErrors must be a number/);
  expect(() => {
    for (const _ of tree.similarPairs({ maxErrors: 0 })) tree.append('a');
  }).toThrow(/tree grew/);
});
