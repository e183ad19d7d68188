import { describe, expect, it } from 'vitest';
import { caseEquivalents, foldCase } from '../../src/text/case-folding.js';

const escaped = (codePoint) => `\\u{${codePoint.toString(16)}}`;
const codePointsOf = (letters) => [...letters].map((letter) => letter.codePointAt(0));

describe('case folding', () => {
  const all = Array.from({ length: 0x110000 }, (_, codePoint) => codePoint).filter(
    (codePoint) => codePoint < 0xd800 || codePoint > 0xdfff,
  );
  const hasCase = (codePoint) => /\p{CWCM}|\p{CWCF}/u.test(String.fromCodePoint(codePoint));
  const cased = all.filter(hasCase);

  it('gives every letter the class that a RegExp with the iu flags gives it', () => {
    const letters = String.fromCodePoint(...cased);
    for (const codePoint of cased) {
      const expected = codePointsOf(letters.match(new RegExp(escaped(codePoint), 'giu')));
      expect(caseEquivalents(codePoint)).toEqual(expected);
      expect(expected).toContain(foldCase(codePoint));
      expect(new Set(expected.map(foldCase)).size).toBe(1);
    }
  });

  it('leaves every other symbol alone', () => {
    const known = new Set(cased);
    const likeCased = new RegExp(`[${cased.map(escaped).join('')}]`, 'iu');
    const changed = [...all, 0xd800, 0xdfff].filter(
      (codePoint) =>
        !known.has(codePoint) &&
        (foldCase(codePoint) !== codePoint || likeCased.test(String.fromCodePoint(codePoint))),
    );
    expect(changed).toEqual([]);
    expect(foldCase(2 ** 32 - 1)).toBe(2 ** 32 - 1);
  });

  it('folds simply, not by locale or into several letters', () => {
    expect(codePointsOf('İıẞςſK').map(foldCase)).toEqual(codePointsOf('İıßσsk'));
  });
});
