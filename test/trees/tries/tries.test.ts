import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { RadixTrie, SuffixTrie, Trie } from '../../../src/trees/index.js';
import { allStrings } from '../../support/texts.js';
import { naivePlaces } from '../oracles.js';

const key = fc.string({ unit: fc.constantFrom(...'aaabb\0я😀'), maxLength: 5 });

describe.each([Trie, RadixTrie])('$name', (Type) => {
  test('behaves as a sorted Map, and keeps no node it does not need', () => {
    const actions = fc.array(fc.tuple(fc.nat(2), key, fc.nat()), { maxLength: 80, size: 'max' });
    const property = fc.property(actions, key, (steps, probe) => {
      const trie = new Type();
      const map = new Map();
      for (const [action, text, value] of steps) {
        const victim = value % 4 ? ([...map.keys()][value % map.size] ?? text) : text;
        if (action === 0) expect(trie.delete(victim)).toBe(map.delete(victim));
        else for (const target of [trie, map]) target.set(text, value);
      }
      const entries = [...map.keys()].sort().map((text) => [text, map.get(text)]);
      const prefix = probe.slice(0, 2);
      expect([...trie]).toEqual(entries);
      expect([trie.size, trie.has(probe), trie.get(probe)]).toEqual([
        map.size,
        map.has(probe),
        map.get(probe),
      ]);
      expect([...trie.withPrefix(prefix)]).toEqual(
        entries.filter(([text]) => text.startsWith(prefix)),
      );
      expect(trie.longestPrefix(probe)).toEqual(
        entries.findLast(([text]) => probe.startsWith(text)),
      );
      expect(trie.nodeCount).toBe(new Type(map).nodeCount);
    });
    fc.assert(property, { numRuns: 300 });
  });

  test('no key collides with a built-in property', () => {
    const trie = new Type().set('constructor', 1).set('__proto__', undefined);
    expect([trie.size, trie.has('toString'), trie.has('__proto__')]).toEqual([2, false, true]);
  });

  test('may change while it is iterated', () => {
    const keys = [...allStrings('ab', 4)].sort();
    const trie = new Type(keys.map((text) => [text, 0]));
    const visited = [];
    for (const [text] of trie.withPrefix('a')) {
      visited.push(text);
      trie.delete(text);
      trie.delete('abb');
      trie.set(`bbbbb${text}`, 1);
    }
    expect(visited).toEqual(keys.filter((text) => text[0] === 'a' && text !== 'abb'));
  });

  test('takes a very long key', () => {
    const long = 'a'.repeat(200_000);
    const trie = new Type().set(long, 1).set(`${long}b`, 2);
    expect([...trie.values()]).toEqual([1, 2]);
    trie.delete(long);
    expect([...trie.keys()]).toEqual([`${long}b`]);
    trie.clear();
    expect([trie.size, trie.nodeCount]).toEqual([0, 1]);
  });

  test('takes typed arrays of one type', () => {
    const keys = [Uint32Array.of(0), Uint32Array.of(2 ** 31, 1), Uint32Array.of(2 ** 32 - 1)];
    const trie = new Type(keys.toReversed().map((tokens) => [tokens, 0]));
    expect([...trie.keys()]).toEqual(keys);
    expect(() => trie.get('a')).toThrow(/key must be a Uint32Array like the stored keys/);
    expect(() => trie.set(7, 0)).toThrow(TypeError);
    expect(() => new Type(['ab'])).toThrow(/pair, not "ab"/);
  });
});

test('only the radix trie joins chains of nodes', () => {
  const entries = ['tea', 'team', 'ten', 'zebra'].map((text) => [text, 0]);
  expect([new Trie(entries).nodeCount, new RadixTrie(entries).nodeCount]).toEqual([11, 6]);
});

test('the suffix trie has a node for each distinct substring', () => {
  const trie = SuffixTrie.from('mississippi');
  expect(trie.nodeCount).toBe(54);
  expect(trie.toDot().match(/->/g).length).toBe(53);
  for (const pattern of allStrings('ips', 4)) {
    const places = naivePlaces(['mississippi'], pattern);
    expect([trie.locate(pattern), trie.count(pattern), trie.has(pattern)]).toEqual([
      places,
      places.length,
      places.length > 0,
    ]);
  }
  expect(() => SuffixTrie.from('a'.repeat(2001))).toThrow(/limit is 2000 .* use SuffixTree/);
});
