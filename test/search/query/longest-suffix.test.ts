import fc from 'fast-check';
import { expect, test } from 'vitest';
import { TextIndex } from '../../../src/index.js';
import { folderWith, suffixkit } from '../../support/command.js';

test('it is the longest end of whole characters that a scan finds', () => {
  // é and © end in the same byte.
  const text = fc.string({ unit: fc.constantFrom('a', 'b', 'é', '©', '😀'), maxLength: 30 });
  const property = fc.property(
    fc.array(text, { minLength: 1, maxLength: 3 }),
    text,
    fc.nat(20),
    (documents, start, taken) => {
      const characters = [...start, ...[...documents[0]].slice(0, taken)];
      const ends = characters.map((_, at) => characters.slice(at).join(''));
      const end = ends.find((part) => documents.some((document) => document.includes(part))) ?? '';
      const count = end ? documents.join('|').match(new RegExp(`(?=${end})`, 'gu')).length : 0;
      const index = TextIndex.from(documents);
      expect(index.longestSuffix(characters.join(''))).toEqual({ length: end.length, count });
    },
  );
  fc.assert(property, { numRuns: 300 });
});

test('tokens are counted as tokens', () => {
  const index = TextIndex.from([Uint16Array.of(5, 300, 7, 300, 7)]);
  expect(index.longestSuffix(Uint16Array.of(9, 300, 7))).toEqual({ length: 2, count: 2 });
});

test('next --backoff lists what follows that end', () => {
  const cwd = folderWith({ a: 'the cat sat, the cat ran, a cow' });
  expect(suffixkit(cwd, ['next', 'my cat ', 'a']).status).toBe(1);
  expect(suffixkit(cwd, ['next', 'my cat ', 'a', '--backoff'])).toEqual({
    status: 0,
    stdout: '1\t"r"\n1\t"s"\n',
    stderr: expect.stringMatching(/" cat " \(5 bytes, 2 times\)/),
  });
  expect(suffixkit(cwd, ['next', 'z', 'a', '--backoff', '--limit', '1']).stdout).toBe('7\t" "\n');
});
