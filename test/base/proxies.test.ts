import { join } from 'node:path';
import * as library from 'suffixkit';
import { openIndex } from 'suffixkit/node';
import { describe, expect, test } from 'vitest';
import { folderWith } from '../support/command.js';

const { TextIndex, longestRepeat } = library;

/** As Vue's `reactive`: every object that is reached through it is wrapped too. */
function deepProxy(value) {
  if (Object.prototype.toString.call(value) !== '[object Object]') return value;
  return new Proxy(value, { get: (...args) => deepProxy(Reflect.get(...args)) });
}

const findsTwice = (matcher) => matcher.findAll('banana').length;
const countsTwice = (index) => index.count('an');
const holdsTwo = (trie) => [...trie.set('a', 1).set('b', 2)].length;

/** How to make each class, and a use of it that gives 2. Any other class is a matcher of `an`. */
const USES = {
  AhoCorasick: [
    (Class) => new Class(['an']),
    (matcher) => matcher.findAllFlat('banana').starts.length,
  ],
  CommonAncestors: [(Class) => new Class([2, 2, -1]), (tree) => tree.lowest(0, 1)],
  EnhancedSuffixArray: [(Class) => Class.from('banana'), countsTwice],
  GridMatcher: [(Class) => new Class(['an']), (matcher) => matcher.findAll(['banana']).length],
  RadixTrie: [(Class) => new Class(), holdsTwo],
  RangeMinimum: [(Class) => new Class(Int32Array.of(3, 2, 4)), (table) => table.minimum(0, 3)],
  RecordIndex: [
    (Class) => new Class({ id: 'id', fields: { id: 1 } }),
    (index) => {
      index.add([{ id: 'an' }, { id: 'ban' }]);
      return index.search('an').length;
    },
  ],
  SuffixTree: [(Class) => Class.from('banana'), countsTwice],
  SuffixTrie: [(Class) => Class.from('banana'), countsTwice],
  TextIndex: [(Class) => Class.from('banana'), countsTwice],
  Trie: [(Class) => new Class(), holdsTwo],
};

describe.each([
  ['a plain proxy', (value) => new Proxy(value, {})],
  ['a deep proxy', deepProxy],
])('behind %s', (_, wrap) => {
  const classes = Object.entries(library).filter(([name]) => /^[A-Z](?!.*Error)/.test(name));

  test.each(classes)('%s works', (name, Class) => {
    const [make, use] = USES[name] ?? [(Class) => new Class('an'), findsTwice];
    expect(use(wrap(make(Class)))).toBe(2);
  });

  test('a result far down a long list makes its text and its matches', () => {
    const last = wrap(library.repeats('a'.repeat(3000)).at(-1));
    expect([last.text, last.matches.length]).toEqual(['a', 3000]);
  });

  test('an index is saved, opened, analysed and closed', () => {
    const bytes = wrap(TextIndex.from('banana')).toBytes();
    const index = wrap(openIndex(join(folderWith({ saved: bytes }), 'saved')));
    expect([index.kind, index.info().documents, longestRepeat(index).text]).toEqual([
      'text',
      1,
      'ana',
    ]);
    index.close();
    expect(() => index.count('a')).toThrow('closed');
  });
});
