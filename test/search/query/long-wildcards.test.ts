// A long pattern with few wildcards is found by its pieces, not by bit masks.
import { expect, test } from 'vitest';
import { TextIndex } from '../../../src/index.js';
import { randomIntegers, randomString } from '../../support/texts.js';

test.each([false, true])('it matches as a RegExp does, with ignoreCase %s', (ignoreCase) => {
  const random = randomIntegers(1);
  for (let round = 0; round < 30; round++) {
    const unit = [...randomString('aAbéÉ', 1 + random(5), round), '😀'];
    const characters = Array.from({ length: 3000 }, (_, at) =>
      random(900) === 0 ? 'A' : unit[at % unit.length],
    );
    const start = random(2000);
    const pattern = characters.slice(start, start + 450 + random(200));
    for (const at of [0, pattern.length - 1, random(450), random(450)].slice(round % 4)) {
      pattern[at] = '?';
    }
    const text = characters.join('');
    const source = `(?=(${pattern.join('').replaceAll('?', '.')}))`;
    const expected = Array.from(
      text.matchAll(new RegExp(source, ignoreCase ? 'giu' : 'gu')),
      ({ index, 1: found }) => ({ document: 0, start: index, end: index + found.length }),
    );
    const options = { wildcard: '?', ignoreCase };
    expect(TextIndex.from(text).locate(pattern.join(''), options)).toEqual(expected);
  }
});

test('it may hold more distinct tokens than masks could, and the largest token', () => {
  const tokens = Uint32Array.from({ length: 200_000 }, (_, at) => 2 ** 32 - 1 - at);
  const pattern = tokens.slice().fill(7, 1000, 1001);
  const index = TextIndex.from([tokens, tokens.slice().fill(9, 0, 1)]);
  expect(index.locate(pattern, { wildcard: 7 })).toEqual([{ document: 0, start: 0, end: 200_000 }]);
});
