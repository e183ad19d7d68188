import fc from 'fast-check';
import { expect, test } from 'vitest';
import { SuffixTree } from '../../../src/trees/index.js';
import { allPlaces, naivePlaces, textAt } from '../oracles.js';

/** Every distinct substring, longest first and then in sorted order. */
function substrings(documents) {
  return [...new Set(allPlaces(documents).map((place) => textAt(documents, place)))]
    .sort()
    .sort((a, b) => b.length - a.length)
    .map((text) => ({ text, matches: naivePlaces(documents, text) }));
}

const holders = ({ matches }) => new Set(matches.map(({ document }) => document)).size;

test('both agree with trying every substring, in built and in grown trees', () => {
  const word = fc.string({ unit: fc.constantFrom(...'aab\0'), maxLength: 9 });
  const property = fc.property(fc.array(word, { maxLength: 4 }), (documents) => {
    const all = substrings(documents);
    const grown = new SuffixTree();
    for (const text of documents) {
      grown.addDocument(text.slice(0, 3));
      grown.longestCommonSubstring();
      grown.append(text.slice(3));
    }
    const shared = (least) =>
      all
        .filter((found) => holders(found) >= least)
        .sort((a, b) => b.text.length - a.text.length || holders(b) - holders(a))[0];
    for (const tree of [SuffixTree.from(documents), grown]) {
      expect(tree.longestRepeat()).toEqual(all.find(({ matches }) => matches.length > 1));
      expect(tree.longestCommonSubstring()).toEqual(shared(documents.length));
      for (let minDocuments = 1; minDocuments < documents.length; minDocuments++) {
        expect(tree.longestCommonSubstring({ minDocuments })).toEqual(shared(minDocuments));
      }
    }
  });
  fc.assert(property, { numRuns: 400 });
});

test('a deep tree, typed arrays and a bad option', () => {
  const run = 'a'.repeat(100_000);
  expect(SuffixTree.from(run).longestRepeat().text).toHaveLength(99_999);
  expect(SuffixTree.from([run, 'baaab']).longestCommonSubstring().text).toBe('aaa');
  const tokens = SuffixTree.from(Uint16Array.of(300, 1, 300, 1));
  expect(tokens.longestRepeat().text).toEqual(Uint16Array.of(300, 1));
  expect(() => tokens.longestCommonSubstring({ minDocuments: 2 })).toThrow(/from 1 to 1, not 2/);
});
