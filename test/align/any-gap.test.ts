import fc from 'fast-check';
import { expect, test } from 'vitest';
import { align } from '../../src/align/index.js';
import { mutate, strings } from './oracles.js';

const pairScore = (x, y) => (x === y ? 3 : -2);

/** Tries every alignment. `last` is the kind of gap that may not come next. */
function bestOfAll(x, y, gap, last = '') {
  if (x.length + y.length === 0) return 0;
  let best = -Infinity;
  if (x.length > 0 && y.length > 0) {
    best = pairScore(x[0], y[0]) + bestOfAll(x.slice(1), y.slice(1), gap);
  }
  for (let k = 1; k <= x.length && last !== 'I'; k++) {
    best = Math.max(best, gap(k) + bestOfAll(x.slice(k), y, gap, 'I'));
  }
  for (let k = 1; k <= y.length && last !== 'D'; k++) {
    best = Math.max(best, gap(k) + bestOfAll(x, y.slice(k), gap, 'D'));
  }
  return best;
}

const parts = (x) => [[], ...x.flatMap((_, i) => x.slice(i).map((_, k) => x.slice(i, i + k + 1)))];

function replay(x, y, cigar, gap) {
  let total = 0;
  for (const [, count, operation] of cigar.matchAll(/(\d+)(\D)/g)) {
    const left = operation === 'D' ? [] : x.splice(0, count);
    const right = operation === 'I' ? [] : y.splice(0, count);
    if ('ID'.includes(operation)) total += gap(Number(count));
    else total += left.reduce((sum, character, at) => sum + pairScore(character, right[at]), 0);
  }
  return x.length + y.length === 0 ? total : Number.NaN;
}

test.each(['global', 'local', 'semi-global'])('%s agrees with trying every alignment', (mode) => {
  const weights = fc.array(fc.constantFrom(0, -0.1, -1, -2, -9), { minLength: 5, maxLength: 5 });
  const property = fc.property(strings('ab😀', 5), strings('ab😀', 5), weights, (a, b, table) => {
    const gap = (length) => table[length - 1];
    const xs = mode === 'local' ? parts([...a]) : [[...a]];
    const ys = mode === 'global' ? [[...b]] : parts([...b]);
    const best = Math.max(...xs.flatMap((x) => ys.map((y) => bestOfAll(x, y, gap))));
    const found = align(a, b, { mode, match: 3, mismatch: -2, gap });
    expect(found.score).toBeCloseTo(best, 9);
    const [x, y] = [a.slice(found.a.start, found.a.end), b.slice(found.b.start, found.b.end)];
    expect(replay([...x], [...y], found.cigar, gap)).toBeCloseTo(best, 9);
  });
  fc.assert(property, { numRuns: 300 });
});

test('an affine function scores as gapOpen and gapExtend do', () => {
  const modes = fc.constantFrom('global', 'local', 'semi-global');
  const property = fc.property(strings('ACGT', 80), fc.nat(), modes, (a, seed, mode) => {
    const b = mutate(a, 4, seed, 9);
    expect(align(a, b, { mode, gap: (length) => -3 - length }).score).toBe(
      align(a, b, { mode, gapOpen: -3 }).score,
    );
  });
  fc.assert(property);
});

test('a gap is weighed whole, even where two halves would be cheaper', () => {
  expect(align('aaaa', '', { gap: (k) => -k * k })).toMatchObject({ score: -16, cigar: '4I' });
});

test('refuses bad arguments', () => {
  expect(() => align('a', 'b', { gap: -1 })).toThrow(/gap must be a function/);
  expect(() => align('a', 'b', { gap: (k) => k })).toThrow(/gap\(1\) must be a penalty/);
  expect(() => align('a', 'b', { gap: () => Number.NaN })).toThrow(RangeError);
  expect(() => align('a', 'b', { gap: () => -1, gapOpen: -1 })).toThrow(/one or the other/);
  const long = 'a'.repeat(2155);
  expect(() => align(long, long, { gap: () => -1 })).toThrow(/with a gap function the limit/);
  expect(() => align(long, long, { gap: () => -1 })).toThrow(RangeError);
});
