import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  commonSubstrings,
  longestCommonSubstring,
  minimalRotation,
  suffixPrefixOverlaps,
} from '../../src/analysis/index.js';
import { sortRotations } from '../../src/arrays/index.js';
import { allStrings, repetitiveTexts } from '../support/texts.js';
import { corpora, indexesOf, substringsOf } from './substring-oracles.js';

test('known common substrings', () => {
  const words = ['sunflower', 'reflow', 'sunflowers'];
  expect(longestCommonSubstring(words).text).toBe('flow');
  expect(longestCommonSubstring(words, { minDocuments: 2 }).text).toBe('sunflower');
  expect(commonSubstrings(words).map(({ text }) => text)).toEqual([
    'sunflowers',
    'sunflower',
    'flow',
  ]);
  expect(longestCommonSubstring(['1мира', '2мирб']).text).toBe('мир');
  expect(longestCommonSubstring(['😀', '😁'])).toBeUndefined();
  expect(longestCommonSubstring([])).toBeUndefined();
  expect(longestCommonSubstring([Uint8Array.of(0, 255), Uint8Array.of(255)]).text).toEqual(
    Uint8Array.of(255),
  );
});

test('the answer for every k agrees with the oracle', () => {
  // Many documents take another way to the least LCP values than a few do.
  const many = fc.array(fc.stringMatching(/^[ab]{0,12}$/), { minLength: 9, maxLength: 12 });
  const property = fc.property(fc.oneof(corpora, many), (documents) => {
    const ranked = substringsOf(documents)
      .map((found) => ({
        ...found,
        held: new Set(found.matches.map(({ document }) => document)).size,
      }))
      .sort((a, b) => b.length - a.length || b.held - a.held);
    const answers = documents.map((_, index) => ranked.find(({ held }) => held > index));
    answers.forEach((answer, index) => {
      expect(longestCommonSubstring(documents, { minDocuments: index + 1 })).toEqual(
        answer && { text: answer.text, matches: answer.matches },
      );
    });
    expect(commonSubstrings(indexesOf(documents)[1])).toEqual(
      [...new Set(answers.filter(Boolean))].map(({ text, held, matches }) => ({
        text,
        documentCount: held,
        matches,
      })),
    );
  });
  fc.assert(property, { numRuns: 300 });
});

test('many documents cost no more than their text', () => {
  const documents = Array.from({ length: 30_000 }, (_, number) => `<id ${number}>`);
  expect(longestCommonSubstring(documents).text).toBe('<id ');
  expect(suffixPrefixOverlaps(documents)).toEqual([]);
});

test('overlaps agree with the oracle', () => {
  const property = fc.property(corpora, fc.integer({ min: 1, max: 3 }), (texts, minLength) => {
    const documents = [...texts, ...texts.map((text) => [...text].slice(-3).join(''))];
    const expected = documents.flatMap((source, from) =>
      documents.flatMap((target, to) => {
        const overlap = [...source]
          .map((_, start, characters) => characters.slice(start))
          .find(
            (suffix) =>
              suffix.length >= minLength &&
              suffix.every((symbol, at) => symbol === [...target][at]),
          );
        return overlap && from !== to ? [{ from, to, length: overlap.join('').length }] : [];
      }),
    );
    expect(suffixPrefixOverlaps(documents, { minLength })).toEqual(expected);
    expect(suffixPrefixOverlaps(indexesOf(documents)[1], { minLength })).toEqual(expected);
  });
  fc.assert(property, { numRuns: 300 });
});

test('the minimal rotation is the first of the sorted ones', () => {
  for (const text of [...allStrings('ab', 10), ...allStrings('abc', 6), ...repetitiveTexts(300)]) {
    expect(minimalRotation(text), text).toBe(sortRotations(text)[0] ?? 0);
  }
  expect(minimalRotation('abacaba')).toBe(6);
  expect(minimalRotation('😀😀\uffff')).toBe(4);
});

test('bad arguments', () => {
  expect(() => longestCommonSubstring('ab' as never)).toThrow(/sequences must be an array/);
  expect(() => suffixPrefixOverlaps(['a', 1] as never)).toThrow(/sequences\[1\] must be a string/);
  expect(() => longestCommonSubstring(['a', 'b'], { minDocuments: 3 })).toThrow(
    /from 1 to 2, not 3/,
  );
});

test('common substrings with millions of matches in all make them on demand', () => {
  const found = commonSubstrings(Array.from({ length: 300 }, (_, at) => 'a'.repeat(at + 1)));
  const last = found[299];
  expect(Object.getOwnPropertyDescriptor(last, 'matches').get).toBeDefined();
  expect([last.text, last.documentCount, last.matches.length]).toEqual(['a', 300, 45_150]);
});
