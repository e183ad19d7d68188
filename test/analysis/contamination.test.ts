import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ContaminationFinder } from '../../src/analysis/contamination/finder.js';
import { LooseText } from '../../src/analysis/contamination/loose-text.js';
import { TestSet } from '../../src/analysis/contamination/test-set.js';
import { foldText } from '../../src/text/folding.js';

/** Each letter stands for a symbol. The bytes of the wide ones also match out of step. */
const SPELLINGS = {
  1: { a: [0], b: [1], c: [255] },
  2: { a: [0, 1], b: [1, 0], c: [1, 1] },
  4: { a: [0, 1, 0, 1], b: [1, 0, 1, 0], c: [0, 1, 0, 0] },
};

function naiveTests(document, tests, length, width) {
  return tests.flatMap((text, number) => {
    const window = Math.min(length, text.length);
    if (window < length && window * width < 20) return [];
    const starts = Array.from({ length: text.length - window + 1 }, (_, start) => start);
    return starts.some((start) => document.includes(text.slice(start, start + window)))
      ? [number]
      : [];
  });
}

function finderOf(tests, length, width, tuning = {}, bufferBytes = undefined) {
  const spell = (text) =>
    Uint8Array.from(
      [...text].flatMap((letter) => SPELLINGS[width][letter] ?? letter.charCodeAt(0)),
    );
  let end = 0;
  const ends = Uint32Array.from(tests, (text) => {
    end += text.length * width;
    return end;
  });
  const sampling = { windowBytes: length * width, width, ...tuning };
  const finder = new ContaminationFinder(
    new TestSet(spell(tests.join('')), ends),
    sampling,
    bufferBytes,
  );
  return (...parts) => {
    for (const part of parts) finder.write(spell(part));
    return finder.end();
  };
}

test('it finds the tests that a scan of every window finds', () => {
  // Both sides are pieces of one text, so that matches of every length abound.
  const base = fc.array(fc.constantFrom('a', 'b', 'c', 'aaaaaaaaa', 'abababab'), {
    minLength: 60,
    maxLength: 120,
  });
  const pieces = fc.array(fc.tuple(fc.nat(150), fc.nat(70)), { maxLength: 3 });
  const texts = fc.array(pieces, { minLength: 1, maxLength: 8 });
  const tuning = fc.record({
    seedBytes: fc.constantFrom(4, 8, 20),
    mostInBucket: fc.constantFrom(0, 2, 12),
  });
  const sizes = fc.tuple(
    fc.integer({ min: 1, max: 60 }),
    fc.constantFrom(1, 2, 4),
    fc.constantFrom(4, 4096),
  );
  const property = fc.property(
    base,
    texts,
    texts,
    tuning,
    sizes,
    (parts, testPieces, documents, tuned, [length, width, buffer]) => {
      const cut = (list) => list.map(([start, size]) => parts.join('').slice(start, start + size));
      const tests = testPieces.map((list) => cut(list).join(''));
      const find = finderOf(tests, length, width, tuned, buffer);
      for (const document of documents.map(cut)) {
        expect(find(...document)).toEqual(naiveTests(document.join(''), tests, length, width));
      }
    },
  );
  fc.assert(property, { numRuns: 1500 });
});

test('a window is found at every alignment, and one byte less at none', () => {
  const text = Array.from({ length: 120 }, (_, at) => String.fromCharCode(100 + at)).join('');
  const find = finderOf([text], 50, 1);
  for (let start = 0; start <= 70; start++) {
    for (let padding = 0; padding < 32; padding++) {
      expect(find('.'.repeat(padding), text.slice(start, start + 50))).toEqual([0]);
      expect(find('.'.repeat(padding), text.slice(start, start + 49), '.')).toEqual([]);
    }
  }
});

test('boilerplate names every test that has it, and a part of it none', () => {
  const opening = 'The following questions were set for the first year: ';
  const tests = Array.from({ length: 3000 }, (_, number) => `${opening}${number} is which number?`);
  const find = finderOf(tests, 50, 1);
  expect(find(opening)).toEqual([...tests.keys()]);
  expect(find(`${opening.slice(0, 49)}|`.repeat(200))).toEqual([]);
  expect(find(tests[1234].slice(20))).toEqual([1234]);
});

test('loose text is folded text with single spaces, wherever it is cut', () => {
  const unit = fc.constantFrom(...'aZ é\u0301ß,-\n\u00a0—。ﬁか\u3099\u200b+😀');
  const documents = fc.array(fc.array(fc.string({ unit, maxLength: 5 })));
  const property = fc.property(documents, fc.integer({ min: 1, max: 30 }), (all, batchBytes) => {
    let text = '';
    const loose = new LooseText((bytes) => {
      text += Buffer.from(bytes);
    }, batchBytes);
    for (const parts of all) {
      text = '';
      for (const part of parts) loose.write(Buffer.from(part));
      loose.end();
      expect(text).toBe(
        foldText(parts.join(''))
          .replace(/[\s\p{P}]+/gu, ' ')
          .trim(),
      );
    }
  });
  fc.assert(property, { numRuns: 200 });
});
