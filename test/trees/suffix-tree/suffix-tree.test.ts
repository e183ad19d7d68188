import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { suffixArray } from '../../../src/arrays/index.js';
import { SuffixTree } from '../../../src/trees/index.js';
import { allStrings, randomIntegers, randomString, repetitiveTexts } from '../../support/texts.js';
import {
  allPlaces,
  branchingSubstrings,
  naivePlaces,
  preorder,
  spell,
  textAt,
} from '../oracles.js';

const ALGORITHMS = ['suffix-array', 'ukkonen', 'mccreight', 'naive'] as const;
const word = (maxLength) =>
  fc.string({ unit: fc.constantFrom('a', 'a', 'b', '\0', 'я'), maxLength });
const corpus = fc.array(word(12), { maxLength: 4 });
const json = (input, algorithm?) => JSON.stringify(SuffixTree.from(input, { algorithm }));

test('the four constructions give the same tree', () => {
  const short = [...allStrings('ab', 3)];
  const inputs = [
    ...allStrings('ab', 9),
    ...allStrings('abc', 5),
    ...short.flatMap((first) => short.map((second) => [first, second, first])),
    ...repetitiveTexts(500),
    repetitiveTexts(100),
    ...fc.sample(corpus, 200),
    randomString('acgt', 3000, 1),
  ];
  for (const input of inputs) {
    const [expected, ...others] = ALGORITHMS.map((algorithm) => json(input, algorithm));
    for (const other of others) expect(other, String(input)).toBe(expected);
  }
});

describe.each(ALGORITHMS)('%s', (algorithm) => {
  test('mississippi', () => {
    const tree = SuffixTree.from('mississippi', { algorithm });
    const inner = preorder(tree).filter((node) => !tree.isLeaf(node));
    expect(inner.map((node) => spell(tree, node))).toEqual([
      '',
      'i',
      'issi',
      'p',
      's',
      'si',
      'ssi',
    ]);
    expect(tree.locate('ssi').map(({ start }) => start)).toEqual([2, 5]);
    expect([...tree.suffixArray()]).toEqual([10, 7, 4, 1, 0, 9, 8, 6, 3, 5, 2]);
  });

  test('every node is what its definition says', () => {
    const property = fc.property(corpus, (documents) => {
      const tree = SuffixTree.from(documents, { algorithm });
      const [root, ...nodes] = preorder(tree);
      const inner = nodes.filter((node) => !tree.isLeaf(node));
      expect(inner.map((node) => spell(tree, node))).toEqual(branchingSubstrings(documents));
      expect(tree.nodeCount).toBe(nodes.length + 1);
      expect(tree.leafCount(root)).toBe(documents.join('').length);
      for (const node of nodes) {
        const text = spell(tree, node);
        const place = tree.place(node);
        expect(textAt(documents, place)).toBe(text);
        expect(tree.stringDepth(node)).toBe(text.length);
        expect(spell(tree, tree.suffixLink(node))).toBe(text.slice(1));
        if (tree.isLeaf(node)) expect(tree.leaf(place.start, place.document)).toBe(node);
        else expect(tree.leafCount(node)).toBe(naivePlaces(documents, text).length);
      }
    });
    fc.assert(property, { numRuns: 50 });
  });

  test('takes a wide alphabet, and reserves no symbol', () => {
    const random = randomIntegers(1);
    const symbol = () => [0, 2 ** 32 - 1, 2 ** 31, random(2 ** 32), random(9) << 20][random(5)];
    const tokens = Uint32Array.from({ length: 20_000 }, symbol);
    const tree = SuffixTree.from([tokens, tokens.subarray(0, 50)], { algorithm });
    expect(tree.suffixArray().filter((start) => start < tokens.length)).toEqual(
      suffixArray(tokens),
    );
    const pattern = Uint32Array.of(2 ** 32 - 1, 0);
    expect(tree.locate(pattern)).toEqual(naivePlaces([tokens, tokens.subarray(0, 50)], pattern));
  });
});

test.each(ALGORITHMS.slice(0, 3))('a deep tree by %s overflows no stack', (algorithm) => {
  const tree = SuffixTree.from('a'.repeat(100_000), { algorithm });
  expect(tree.count('aaa')).toBe(99_998);
  expect(tree.locate('aaa').length).toBe(99_998);
  expect(tree.stringDepth(tree.lowestCommonAncestor(tree.leaf(0), tree.leaf(7)))).toBe(99_993);
  expect(tree.suffixArray()[0]).toBe(99_999);
});

test('known searches', () => {
  expect(
    SuffixTree.from('cdcdcdc')
      .locate('cdc')
      .map(({ start }) => start),
  ).toEqual([0, 2, 4]);
  expect(SuffixTree.from('abcababca').count('abca')).toBe(2);
  expect(SuffixTree.from(['AAACC', 'GGTTT']).has('CCGG')).toBe(false);
  const places = SuffixTree.from(['abrakadabra', 'acacia', 'abacus']).between('abc', 'acc');
  expect(places.filter(({ start }) => start === 0).map(({ document }) => document)).toEqual([0, 1]);
});

test('searches agree with the oracles', () => {
  const property = fc.property(
    corpus,
    word(3),
    word(3),
    word(15),
    (documents, low, high, query) => {
      const tree = SuffixTree.from(documents);
      const places = naivePlaces(documents, low);
      expect([tree.locate(low), tree.count(low), tree.has(low)]).toEqual([
        places,
        places.length,
        places.length > 0,
      ]);
      const inRange = allPlaces(documents)
        .filter((place) => place.end === documents[place.document].length)
        .filter(
          (place) =>
            textAt(documents, place) >= low &&
            textAt(documents, place).slice(0, high.length) <= high,
        );
      const startOf = ({ document, start }) => [document, start];
      expect(tree.between(low, high).map(startOf)).toEqual(inRange.map(startOf));
      expect([...tree.matchingStatistics(query)]).toEqual(naiveStatistics(documents, query));
    },
  );
  fc.assert(property, { numRuns: 500 });
});

function naiveStatistics(documents, query) {
  return [...query].map((_, start) => {
    let end = query.length;
    while (end > start && !documents.some((text) => text.includes(query.slice(start, end)))) end--;
    return end - start;
  });
}

test('the lowest common ancestor of every pair of nodes', () => {
  const tree = SuffixTree.from([randomString('ab', 40, 1), 'abab']);
  const path = (node) => (node === undefined ? [] : [node, ...path(tree.parent(node))]);
  const nodes = preorder(tree);
  for (const left of nodes) {
    expect(nodes.map((right) => tree.lowestCommonAncestor(left, right))).toEqual(
      nodes.map((right) => path(left).find((node) => path(right).includes(node))),
    );
  }
});

describe('online', () => {
  test('queries are exact after every symbol of every short text', () => {
    const patterns = [...allStrings('ab', 3)];
    for (const text of allStrings('ab', 8)) {
      const tree = new SuffixTree();
      for (const symbol of text) tree.append(symbol);
      expect(JSON.stringify(patterns.map((pattern) => tree.locate(pattern)))).toBe(
        JSON.stringify(patterns.map((pattern) => naivePlaces([text], pattern))),
      );
      expect(patterns.map((pattern) => tree.count(pattern))).toEqual(
        patterns.map((pattern) => naivePlaces([text], pattern).length),
      );
    }
  });

  test('any mix of appends, new documents and queries gives the tree of the whole', () => {
    const action = fc.tuple(
      fc.constantFrom('append', 'append', 'add', 'query', 'query', 'walk'),
      word(5),
    );
    const actions = fc.array(action, { maxLength: 25, size: 'max' });
    const property = fc.property(
      fc.constantFrom(...ALGORITHMS),
      word(9),
      actions,
      (algorithm, first, steps) => {
        const documents = [first];
        const tree = SuffixTree.from(first, { algorithm });
        for (const [kind, text] of steps) {
          if (kind === 'add') expect(tree.addDocument(text)).toBe(documents.push(text) - 1);
          if (kind === 'append') {
            tree.append(text);
            documents.push(documents.pop() + text);
          }
          if (kind === 'query') {
            const places = naivePlaces(documents, text.slice(0, 2));
            expect(tree.count(text.slice(0, 2))).toBe(places.length);
            expect(tree.locate(text.slice(0, 2))).toEqual(places);
            expect([...tree.matchingStatistics(text)]).toEqual(naiveStatistics(documents, text));
          }
          if (kind === 'walk') {
            expect(JSON.stringify(tree)).toBe(json(documents));
            expect(tree.nodeCount).toBe(preorder(tree).length);
            expect(tree.leafCount(tree.root)).toBe(tree.length);
            const last = preorder(tree).at(-1);
            expect(tree.lowestCommonAncestor(last, tree.parent(last) ?? last)).toBe(
              tree.parent(last) ?? last,
            );
          }
        }
      },
    );
    fc.assert(property, { numRuns: 400 });
  });

  test('counting after every symbol of a long run does not rebuild anything', () => {
    const tree = new SuffixTree();
    let total = 0;
    for (let length = 1; length <= 100_000; length++) {
      tree.append('a');
      total += tree.count('aa');
    }
    expect(total).toBe((99_999 * 100_000) / 2);
  });

  test('typed arrays are copied, and may widen', () => {
    const bytes = Uint8Array.of(1, 2);
    const tree = SuffixTree.from(bytes);
    bytes.fill(9);
    tree.append(Uint32Array.of(70_000));
    expect(tree.edgeLabel(tree.leaf(0))).toEqual(Uint32Array.of(1, 2, 70_000));
  });
});

test('JSON is flat, with ranges for labels', () => {
  expect(SuffixTree.from('aa').toJSON()).toEqual({
    documents: ['aa'],
    nodes: [
      { parent: -1, document: 0, start: 0, end: 0 },
      { parent: 0, document: 0, start: 0, end: 1, link: 0 },
      { parent: 1, document: 0, start: 2, end: 2, suffix: 1 },
      { parent: 1, document: 0, start: 1, end: 2, suffix: 0 },
    ],
  });
});

test('text stays text in DOT', () => {
  const dot = SuffixTree.from('"\\N&lt;\n\x1b\u202e😀').toDot();
  expect(dot).toContain(String.raw`[label="\"\\\\N&amp;lt;\\n\\u001b\\u{202e}😀"]`);
  expect(dot).toContain(String.raw`[label="\\ude00"]`);
});

test.each([
  [() => SuffixTree.from(7 as never), TypeError, /input must be a string/],
  [() => SuffixTree.from(['a', Uint8Array.of(1)]), TypeError, /input\[1\] must be a string like/],
  [() => SuffixTree.from(Uint8Array.of(1)).append('a'), TypeError, /more must be a typed array/],
  [() => SuffixTree.from('a', { algorithm: 'weiner' as never }), RangeError, /"weiner"/],
  [() => SuffixTree.from(new Uint8Array(120_000_001)), RangeError, /limit is 120000000/],
  [() => SuffixTree.from('ab').children(1), RangeError, /node must be .* not 1/],
  [() => SuffixTree.from(['a', 'b']).parent(-2), RangeError, /node of this tree, not -2/],
  [() => SuffixTree.from('ab').leaf(2), RangeError, /start must be .* from 0 to 1/],
])('bad argument %#', (call, type, message) => {
  expect(call).toThrow(type);
  expect(call).toThrow(message);
});
