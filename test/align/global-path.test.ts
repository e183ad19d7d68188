// The band and the wavefronts, on inputs small enough for the whole table to check them.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { globalPath } from '../../src/align/alignment/global-path.js';
import { Scoring } from '../../src/align/alignment/scoring.js';
import { countMissingSeeds } from '../../src/align/alignment/shared-seeds.js';
import { Wavefront } from '../../src/align/alignment/wavefront.js';
import { wavefrontCosts } from '../../src/align/alignment/wavefront-costs.js';
import { align, editDistance } from '../../src/align/index.js';
import { toCodePoints } from '../../src/text/code-points.js';
import { randomString } from '../support/texts.js';
import { mutate, naiveScore, strings } from './oracles.js';

const symbols = (text) => toCodePoints(text).symbols;
const scoringOf = (a, b, options) => new Scoring(symbols(a), symbols(b), options, true);
const pathOf = (scoring, thresholds) =>
  globalPath(
    scoring,
    { start: 0, end: scoring.rows.length },
    { start: 0, end: scoring.columns.length },
    { wholeTable: 0, bandOnly: 0, firstSlack: 0.5, limit: Infinity, ...thresholds },
  );

/** The score of a path, which must use up both sequences. */
function scoreOf(path, scoring) {
  let [row, column, total] = [0, 0, 0];
  for (const { step, length } of path) {
    if (step !== 'pair') total += scoring.gap(length);
    for (let left = length; left > 0; left--) {
      if (step === 'pair') total += scoring.pair(row, column);
      if (step !== 'across') row++;
      if (step !== 'down') column++;
    }
  }
  expect([row, column]).toEqual([scoring.rows.length, scoring.columns.length]);
  return total;
}

const pairs = fc.oneof(
  fc.tuple(strings('ab😀', 20), strings('ab😀', 20)),
  fc.tuple(strings('aaab', 40), strings('aaab', 40)),
  fc
    .tuple(strings('ACGT', 90), fc.nat(8), fc.nat(), fc.constantFrom(1, 20))
    .map(([a, edits, seed, longest]) => [a, mutate(a, edits, seed, longest)]),
);
const penalties = fc.constantFrom(0, -0.1, -0.5, -1, -2, -7);
const RUNS = { numRuns: 1000 };

test('the band finds the very path of the whole table, under any matrix', () => {
  const matrices = fc.array(fc.integer({ min: -9, max: 5 }), { minLength: 25, maxLength: 25 });
  const property = fc.property(
    pairs,
    matrices,
    fc.constantFrom(0, 12),
    penalties,
    penalties,
    ([a, b], matrix, bonus, gapOpen, gapExtend) => {
      const score = (x, y) =>
        matrix[5 * (x.codePointAt(0) % 5) + (y.codePointAt(0) % 5)] + (x === y ? bonus : 0);
      const options = { score, gapOpen, gapExtend };
      const scoring = scoringOf(a, b, options);
      const path = pathOf(scoring, { bandOnly: Infinity });
      expect(scoreOf(path, scoring)).toBeCloseTo(naiveScore(a, b, options), 9);
      // Tenths are rounded, which breaks ties by the order of the additions.
      if (gapOpen === -0.1 || gapExtend === -0.1) return;
      expect(path).toEqual(pathOf(scoring, { wholeTable: Infinity }));
    },
  );
  fc.assert(property, RUNS);
});

const uniform = fc.record({
  match: fc.constantFrom(0, 0.5, 1, 2, -1),
  mismatch: fc.constantFrom(-1, -1.5, -3, -20, 1),
  gapOpen: penalties,
  gapExtend: penalties,
});
const asFunction = ({ match, mismatch, ...gaps }) => ({
  ...gaps,
  score: (x, y) => (x === y ? match : mismatch),
});

test('wavefronts find a best path, exactly when the slack allows one', () => {
  const kept = fc.constantFrom(1, 5, 256);
  const property = fc.property(pairs, uniform, kept, fc.nat(30), ([a, b], options, keep, spare) => {
    const costs = wavefrontCosts(options, options.gapOpen, options.gapExtend);
    fc.pre(costs !== undefined && a !== '' && b !== '');
    const scoring = scoringOf(a, b, options);
    const [m, n] = [scoring.rows.length, scoring.columns.length];
    const best = naiveScore(a, b, asFunction(options));
    const highest = Math.min(m, n) * options.match + Math.abs(m - n) * options.gapExtend;
    const needed = Math.round((highest - best) / costs.unit);
    const wavefront = new Wavefront(symbols(a), symbols(b), costs, () => {}, keep);
    const attempt = (cost) => wavefront.attempt((cost - 0.5) * costs.unit);
    expect(scoreOf(attempt(needed), scoring)).toBeCloseTo(best, 9);
    expect(scoreOf(attempt(needed + spare), scoring)).toBeCloseTo(best, 9);
    if (needed > 0) expect(attempt(needed - 1)).toBeLessThan(1);
  });
  fc.assert(property, RUNS);
});

test('the search may change its method between attempts', () => {
  const property = fc.property(pairs, uniform, fc.boolean(), ([a, b], options, isFunction) => {
    const scoring = scoringOf(a, b, isFunction ? asFunction(options) : options);
    const best = naiveScore(a, b, asFunction(options));
    expect(scoreOf(pathOf(scoring, {}), scoring)).toBeCloseTo(best, 9);
  });
  fc.assert(property, RUNS);
});

test.each([300, 70_000])('wavefronts over an alphabet of %i', (length) => {
  const a = Uint32Array.from({ length: 70_000 }, (_, at) => 2 ** 32 - 1 - (at % length));
  const b = a.filter((_, at) => at < 500 || at >= 510).with(60_000, 7);
  expect(align(a, b, { gapOpen: -3 }).cigar).toBe('500=10I59500=1X9989=');
});

const genome = randomString('ACGT', 120_000, 1);

test.each([
  [{}, 119_998],
  [{ match: 2, mismatch: -3, gapOpen: -5, gapExtend: -2 }, 239_995],
  [{ match: Math.PI, gapOpen: -Math.E }, 119_999 * Math.PI - 1],
  [
    { score: (x, y) => (x !== y ? -4 : x === 'N' ? 0 : 5) - Number(y === 'N'), gapOpen: -9 },
    599_990,
  ],
])('two long sequences that differ in one base, with %j', (options, score) => {
  const found = align(genome, `${genome.slice(0, 70_000)}N${genome.slice(70_001)}`, options);
  expect(found.cigar).toBe('70000=1X49999=');
  expect(found.score).toBeCloseTo(score, 4);
});

test('unit costs give the edit distance of long sequences', () => {
  for (const copy of [
    mutate(genome, 600, 2),
    mutate(genome, 10, 3, 900),
    genome.slice(0, 20_000) + genome.slice(50_000),
    randomString('ACGT', 4000, 4) + genome.slice(4000),
  ]) {
    expect(align(genome, copy, { match: 0 }).score).toBe(-editDistance(genome, copy));
  }
});

test('the limit follows the work', () => {
  const a = genome.slice(0, 3000);
  const within = (b) => () => pathOf(scoringOf(a, b, {}), { limit: 1e5 });
  expect(within(mutate(a, 100, 1))).not.toThrow();
  expect(within(mutate(a, 1500, 1))).toThrow(/too far apart/);
  const [x, y] = [1, 2].map((seed) => randomString('ACGT', 400_000, seed));
  expect(() => align(x, y)).toThrow(/400000 and 400000 characters and are too far apart/);
  for (const mode of ['local', 'semi-global'] as const) {
    const justOver = () => align(genome.slice(0, 100_000), genome.slice(0, 100_001), { mode });
    expect(justOver).toThrow(/limit for the product/);
    expect(justOver).toThrow(RangeError);
  }
});

// The cells grow with the square of the edits, so 1/10,000 of the limit allows 1/100 of them.
test.each([
  [135_000, { match: 0 }],
  [58_000, {}],
  [46_000, { match: 2, mismatch: -3, gapOpen: -5, gapExtend: -2 }],
])('about %i substitutions fit the limit with %j', (edits, options) => {
  const a = genome.slice(0, 30_000);
  const withEdits = (count: number) => () => {
    const b = [...a];
    for (let edit = 0; edit < count; edit++) b[Math.floor((edit * a.length) / count)] = 'N';
    return pathOf(scoringOf(a, b.join(''), options), { limit: 1e6 });
  };
  expect(withEdits(0.009 * edits)).not.toThrow();
  expect(withEdits(0.011 * edits)).toThrow(/too far apart/);
});

test('missing seeds never outnumber the edits', () => {
  const a = genome.slice(0, 8000);
  const count = (b) => countMissingSeeds(symbols(a), symbols(b));
  const copy = mutate(a, 60, 1);
  expect(count(a)).toEqual({ missing: 0, unrelated: 0 });
  expect(count(copy).missing).toBeGreaterThan(20);
  expect(count(copy).missing).toBeLessThanOrEqual(editDistance(a, copy));
  expect(count(genome.slice(-8000)).unrelated).toBeGreaterThan(7000);
});
