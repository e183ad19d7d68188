import fc from 'fast-check';
import { expect, test } from 'vitest';
import { align } from '../../src/align/index.js';
import { mutate, naiveScore, strings } from './oracles.js';

/** Replays a CIGAR over the ranges, which it must use up, and gives its score. */
function replay(a, b, alignment, { score, gapOpen, gapExtend }) {
  const x = [...a.slice(alignment.a.start, alignment.a.end)];
  const y = [...b.slice(alignment.b.start, alignment.b.end)];
  expect(alignment.cigar).toMatch(/^([1-9]\d*[=XID])*$/);
  expect(alignment.cigar).not.toMatch(/(\D)\d+\1/);
  let total = 0;
  for (const [, count, operation] of alignment.cigar.matchAll(/(\d+)(\D)/g)) {
    if ('ID'.includes(operation)) total += gapOpen;
    for (let step = 0; step < Number(count); step++) {
      const left = operation === 'D' ? '' : x.shift();
      const right = operation === 'I' ? '' : y.shift();
      if (left === undefined || right === undefined || (left === right) !== (operation === '='))
        return Number.NaN;
      total += left && right ? score(left, right) : gapExtend;
    }
  }
  return x.length + y.length === 0 ? total : Number.NaN;
}

function check(a, b, options) {
  const alignment = align(a, b, options);
  expect(alignment.score).toBeCloseTo(naiveScore(a, b, options), 9);
  expect(replay(a, b, alignment, options)).toBeCloseTo(alignment.score, 9);
  if (options.mode !== 'local') expect(alignment.a).toEqual({ start: 0, end: a.length });
  if (options.mode === 'global') expect(alignment.b).toEqual({ start: 0, end: b.length });
}

test.each(['global', 'local', 'semi-global'])('%s agrees with the whole table', (mode) => {
  const letters = [...'ab😀'];
  const matrices = fc.array(fc.integer({ min: -9, max: 5 }), { minLength: 9, maxLength: 9 });
  const penalties = fc.constantFrom(0, -0.1, -1, -2, -7);
  fc.assert(
    fc.property(
      strings('ab😀', 24),
      strings('ab😀', 24),
      matrices,
      penalties,
      penalties,
      (a, b, matrix, gapOpen, gapExtend) => {
        const score = (x, y) => matrix[3 * letters.indexOf(x) + letters.indexOf(y)];
        check(a, b, { mode, score, gapOpen, gapExtend });
      },
    ),
    { numRuns: 1000 },
  );
  fc.assert(
    fc.property(strings('ACGT', 100), fc.nat(), (a, seed) => {
      const score = (x, y) => (x === y ? 2 : -3);
      check(a, mutate(a, 4, seed, 15), { mode, score, gapOpen: -5, gapExtend: -1 });
    }),
  );
});

test('known answers', () => {
  expect(align('kitten', 'sitting')).toEqual({
    score: 1,
    a: { start: 0, end: 6 },
    b: { start: 0, end: 7 },
    cigar: '1X3=1X1=1D',
  });
  expect(align('😀port', 'an airport!', { mode: 'local' })).toEqual({
    score: 4,
    a: { start: 2, end: 6 },
    b: { start: 6, end: 10 },
    cigar: '4=',
  });
  expect(align('abc', 'xyz', { mode: 'local' })).toMatchObject({ score: 0, cigar: '' });
  expect(align('', '')).toMatchObject({ score: 0, cigar: '' });
});

test('matrices, for strings and for numbers', () => {
  expect(align('ab', 'cc', { score: { a: { c: 5 }, b: { c: 0.5 } } })).toMatchObject({
    score: 5.5,
    cigar: '2X',
  });
  const bytes = Buffer.from([0, 1]);
  expect(
    align(bytes, Uint16Array.of(1, 1), {
      score: [
        [0, 3],
        [0, 4],
      ],
      mode: 'local',
    }).score,
  ).toBe(7);
  expect([...bytes]).toEqual([0, 1]);
});

test('an alphabet too large for a table of scores', () => {
  const a = Uint32Array.from({ length: 1100 }, (_, place) => 2 ** 32 - 1 - place);
  const b = a.filter((_, place) => place < 500 || place >= 510);
  expect(align(a, b, { gapOpen: -3 })).toMatchObject({ score: 1077, cigar: '500=10I590=' });
});

test('refuses bad arguments', () => {
  expect(() => align('a', 'b', { gapOpen: 5 })).toThrow(/gapOpen must be a penalty.*not 5/);
  expect(() => align('a', 'b', { match: Number.NaN })).toThrow(RangeError);
  expect(() => align('a', 'b', { mode: 'glocal' as never })).toThrow(/mode must be one of/);
  expect(() => align('a', 'b', { score: { a: { a: 1 } } })).toThrow(/score of "a" against "b"/);
  expect(() => align('a', 'b', { score: () => 1, match: 2 })).toThrow(/one or the other/);
  expect(() => align('a'.repeat(1e6), 'b'.repeat(1e6))).toThrow(/limit for the product/);
});
