import fc from 'fast-check';
import { expect, test } from 'vitest';
import { editDistance } from '../../src/align/index.js';
import { allStrings, randomString } from '../support/texts.js';
import { mutate, naiveDistance, strings } from './oracles.js';

function check(a, b) {
  const distance = naiveDistance(a, b);
  expect([editDistance(a, b), editDistance(b, a)]).toEqual([distance, distance]);
  for (const maxDistance of [0, distance >> 1, Math.max(distance - 1, 0), distance, distance + 1]) {
    expect(editDistance(a, b, { maxDistance })).toBe(distance > maxDistance ? Infinity : distance);
  }
}

test('known answers', () => {
  expect(editDistance('kitten', 'sitting')).toBe(3);
  expect(editDistance('a😀b', 'axb')).toBe(1);
  expect(editDistance('😀', '😁')).toBe(1);
  expect(editDistance('', '😀😀')).toBe(2);
  expect(editDistance('\ud83d', '😀')).toBe(1);
  expect(editDistance(Uint32Array.of(2 ** 32 - 1, 0, 256), Uint8Array.of(255, 0, 0))).toBe(2);
});

test('every pair of short strings, as strings and as bytes', () => {
  const all = [...allStrings('ab', 5)];
  for (const a of all) {
    const expected = all.map((b) => naiveDistance(a, b));
    expect(all.map((b) => editDistance(a, b))).toEqual(expected);
    expect(all.map((b) => editDistance(Buffer.from(a), Buffer.from(b)))).toEqual(expected);
  }
});

test('random strings', () => {
  fc.assert(fc.property(strings('abя😀', 100), strings('ab😀c', 100), check));
});

test('lengths around word boundaries', () => {
  for (const length of [31, 32, 33, 63, 64, 65, 96, 128, 129]) {
    for (const other of [1, length, 70]) {
      check(`x${randomString('ab', length - 2, length)}x`, randomString('ab', other, 1));
    }
  }
});

test('bands that must widen, and paths far from the diagonal', () => {
  const text = randomString('ACGT', 500, 1);
  check(text, randomString('ACGT', 520, 2));
  check(text, text.slice(120) + text.slice(0, 120));
  for (let seed = 0; seed < 6; seed++) check(text, mutate(text, 12, seed, 40));
});

test('long and alike is cheap; long and far apart is refused', () => {
  const long = Buffer.alloc(2e6, randomString('ACGT', 9973, 1));
  const edited = Buffer.concat([Buffer.from('N'), long]).fill('N', 2e6);
  expect(editDistance(long, edited)).toBe(2);
  const far = [Buffer.alloc(2e6, 'a'), Buffer.alloc(3e6, 'b')] as const;
  expect(() => editDistance(...far)).toThrow(/over 549755 edits apart.*maxDistance/);
  expect(editDistance(...far, { maxDistance: 10 })).toBe(Infinity);
});

test('refuses bad arguments', () => {
  expect(() => editDistance('a', Uint8Array.of(97))).toThrow(/b must be a string, as a is/);
  expect(() => editDistance(null as never, 'a')).toThrow(/a must be a string/);
  expect(() => editDistance('a', 'b', { maxDistance: -1 })).toThrow(RangeError);
  expect(() => editDistance('a', 'b', 2 as never)).toThrow(/options must be an object/);
});
