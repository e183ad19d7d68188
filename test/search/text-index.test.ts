import { expect, test } from 'vitest';
import { TextIndex } from '../../src/index.js';

const startsOf = (places: { start: number }[]) => places.map((place) => place.start);

test.each([
  ['abcababca', 'ab', [0, 3, 5]],
  ['mississippi', 'ssi', [2, 5]],
  ['cdcdcdc', 'cdc', [0, 2, 4]],
  ['a😀b😀', '😀', [1, 4]],
  ['a😀b\ud83d', '\ud83d', [4]],
  ['a$\0\xff', '$\0', [1]],
  ['', 'a', []],
  ['a', '', []],
])('in %j, %j starts at %j', (text, pattern, starts) => {
  expect(startsOf(TextIndex.from(text).locate(pattern))).toEqual(starts);
});

test('a match does not cross documents', () => {
  expect(TextIndex.from(['AAACC', 'GGTTT']).has('CCGG')).toBe(false);
  expect(TextIndex.from(['AAACC', 'GGTTT']).has('CC\0GG')).toBe(false);
});

test('a long run is counted', () => {
  expect(TextIndex.from('a'.repeat(100_000)).count('aaa')).toBe(99_998);
});

test('between cuts suffixes to the length of the upper bound', () => {
  const index = TextIndex.from(['abrakadabra', 'acacia', 'abacus']);
  const whole = index.between('abc', 'acc').filter((place) => place.start === 0);
  expect(whole.map((place) => place.document)).toEqual([0, 1]);
});

test('documents keep their names, and the rest go by number', () => {
  const documents = [
    { name: '__proto__', text: 'a' },
    'b',
    { name: '', text: '' },
    { name: '\ud800', text: 'c' },
  ];
  const index = TextIndex.fromBytes(TextIndex.from(documents).toBytes());
  expect([0, 1, 2, 3].map((number) => index.document(number))).toEqual([
    documents[0],
    { name: '1', text: 'b' },
    documents[2],
    documents[3],
  ]);
});

test('the index shares no memory with what it is given or gives', () => {
  const bytes = Uint8Array.of(1, 2, 3);
  const index = TextIndex.from(bytes);
  bytes.fill(9);
  index.document(0).text.fill(8);
  index.toBytes().fill(7);
  expect(index.count(Uint8Array.of(1, 2, 3))).toBe(1);
});

test('an index of nothing answers every query', () => {
  const index = TextIndex.fromBytes(TextIndex.from([]).toBytes());
  expect([index.count('a'), index.locate('a'), index.next(''), index.between('', 'z')]).toEqual([
    0,
    [],
    [],
    [],
  ]);
  expect(() => index.document(0)).toThrow(/the index is empty/);
});

test('text takes UTF-8 patterns, and bytes take strings', () => {
  expect(TextIndex.from('né').locate(Buffer.from('é'))).toEqual([
    { document: 0, start: 1, end: 2 },
  ]);
  expect(TextIndex.from(Buffer.from('né')).locate('é')).toEqual([
    { document: 0, start: 1, end: 3 },
  ]);
});

test.each([
  [() => TextIndex.from(7), TypeError, /input must be .* not 7/],
  [() => TextIndex.from([{ name: 'a' }]), TypeError, /input\[0\] must be a sequence/],
  [() => TextIndex.from([{ name: 1, text: 'a' }]), TypeError, /input\[0\]\.name/],
  [() => TextIndex.from(['a', Uint8Array.of(1)]), TypeError, /input\[1\] must be a string/],
  [() => TextIndex.from(new Uint8Array(2 ** 30)), RangeError, /1073741825 bytes.*buildIndex/],
  [() => TextIndex.fromBytes('text'), TypeError, /bytes must be/],
  [() => TextIndex.from('a').count(1), TypeError, /query must be .* not 1/],
  [() => TextIndex.from('a').count('a', { limit: -1 }), RangeError, /limit .* not -1/],
  [() => TextIndex.from('a').count('a', { ignorecase: true }), TypeError, /ignorecase/],
  [() => TextIndex.from('é').count(Uint8Array.of(0xa9)), TypeError, /UTF-8/],
  [() => TextIndex.from(Uint16Array.of(1)).count('a'), TypeError, /typed array/],
  [() => TextIndex.from('a').countMany('a'), TypeError, /patterns must be a list/],
  [() => TextIndex.from('a').document(1), RangeError, /from 0 to 0, not 1/],
])('bad argument %#', (call, type, message) => {
  expect(call).toThrow(type);
  expect(call).toThrow(message);
});

test('a limit on documents is met whether the matches are spread out or crowded', () => {
  const spread = TextIndex.from(Array.from({ length: 4000 }, (_, at) => (at % 2 ? `b${at}` : 'c')));
  const some = spread.documents('b', { limit: 3 });
  expect(some.map((document) => document % 2)).toEqual([1, 1, 1]);
  expect(some).toEqual([...new Set(some)].sort((left, right) => left - right));
  const crowded = TextIndex.from(['c', 'a'.repeat(5000), 'ab', 'c']);
  expect(crowded.documents('a', { limit: 2 })).toEqual([1, 2]);
  expect(crowded.documents('b', { limit: 2 })).toEqual([2]);
});

test('a long pattern is found in any case in repetitive text', () => {
  const index = TextIndex.from(['😀', `é${'K\u212a'.repeat(20_000)}`, 'k'.repeat(10_000)]);
  const matches = index.locate('k'.repeat(10_000), { ignoreCase: true });
  expect(matches).toHaveLength(30_002);
  expect(matches[0]).toEqual({ document: 1, start: 1, end: 10_001 });
  expect(matches.at(-1)).toEqual({ document: 2, start: 0, end: 10_000 });
});
