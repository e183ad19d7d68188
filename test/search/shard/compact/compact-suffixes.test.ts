// The FM-index against the suffix array of the same text.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { openShard } from '../../../../src/node/store/open-shard.js';
import { COMPACT_SETTINGS } from '../../../../src/search/shard/compact/write-compact.js';
import { searchablePrefix } from '../../../../src/search/shard/sets.js';
import type { Shard } from '../../../../src/search/shard/shard.js';
import { readHeader } from '../../../../src/search/shard/shard-format.js';
import { memoryStorage } from '../../../../src/search/shard/storage.js';
import type { Kind } from '../../../../src/text/kind.js';
import type { Sequence, Symbols } from '../../../../src/text/sequence.js';
import { compactBytes, shardContents, shardIn } from '../../../support/corpus.js';
import { hardTexts } from '../../../support/hard-texts.js';
import { allStrings, randomIntegers, randomString } from '../../../support/texts.js';

function bothLayouts(documents: Sequence[], kind: Kind, settings?: typeof COMPACT_SETTINGS) {
  const [content] = shardContents(documents, 2 ** 22, kind);
  return [shardIn('plain', content), shardIn('compact', content, settings)];
}

/** One at a time, so that they are walked to and never sorted. */
function walked(shard: Shard, step = 1): number[] {
  const count = Math.ceil(shard.suffixes.length / step);
  return Array.from({ length: count }, (_, index) => shard.suffixAt(index * step));
}

const same = (left: Symbols, right: Symbols) => Buffer.from(left).equals(Buffer.from(right));
const unlimited = () => ({ nanoseconds: Number.POSITIVE_INFINITY });

test('every short corpus over a letter, a zero and a terminator', () => {
  const patterns = [...allStrings('\0ab', 3)].map((pattern) => Buffer.from(pattern));
  for (const joined of allStrings('\0a|', 5)) {
    const [plain, compact] = bothLayouts(joined.split('|'), 'text');
    const answers = (shard: Shard) =>
      JSON.stringify([walked(shard), patterns.map((pattern) => shard.suffixes.find(pattern))]);
    expect(answers(compact), joined).toBe(answers(plain));
  }
});

// Two groups of blocks and a little more.
const LENGTH = 2 ** 17 + 100;
const texts = Object.entries(hardTexts(LENGTH)).filter(([, text]) => text.BYTES_PER_ELEMENT === 1);
const skewed = Uint8Array.from({ length: LENGTH }, (_, at) => Math.clz32(Math.imul(at, at * 7919)));

test.each([...texts, ['skewed', skewed] as const])('%s, whole and in pieces', (_, text) => {
  const random = randomIntegers(3);
  const pieces: Symbols[] = [];
  for (let start = 0; start < LENGTH; start += pieces.at(-1)?.length ?? 0) {
    pieces.push(text.subarray(start, start + random(random(2) ? 4 : 90)));
  }
  // The second ends exactly where a group does.
  for (const documents of [[text], [text.subarray(0, 2 ** 16)], pieces]) {
    const [plain, compact] = bothLayouts(documents, 'bytes', COMPACT_SETTINGS);
    expect(walked(compact, 37)).toEqual(walked(plain, 37));
    expect(compact.suffixes.positions(4080, 4140)).toEqual(plain.suffixes.positions(4080, 4140));
    const patterns = Array.from({ length: 600 }, (_, round) => {
      const start = random(LENGTH);
      const pattern = text.slice(start, start + 1 + random(round % 20 ? 12 : 700));
      if (round % 2)
        pattern[random(pattern.length)] = random(2) ? random(256) : text[random(LENGTH)];
      return pattern;
    });
    const intervals = (shard: Shard) => patterns.map((pattern) => shard.suffixes.find(pattern));
    expect(intervals(compact)).toEqual(intervals(plain));
    expect(compact.suffixes.countEach(patterns)).toEqual(plain.suffixes.countEach(patterns));
    expect(same(compact.text.slice(0, Infinity), plain.text.slice(0, Infinity))).toBe(true);
  }
});

test('a block in which every suffix starts a document', () => {
  const [plain, compact] = bothLayouts([...Array(9000).fill('a'), 'ba'], 'text');
  expect(walked(compact)).toEqual(walked(plain));
  expect(compact.suffixes.find(Buffer.from('ba'))).toEqual({ start: 9001, end: 9002 });
});

test('spellings, with any character among the sets', () => {
  const letters = ['a', 'b', 'B', '\0', 'é', 'è', '中', '😀', '😁'];
  const text = fc.string({ unit: fc.constantFrom(...letters), maxLength: 40, size: 'max' });
  const codePoints = letters.map((letter) => letter.codePointAt(0) as number);
  const set = fc.option(fc.subarray(codePoints, { minLength: 1 }), { nil: undefined, freq: 3 });
  const sets = fc.array(set, { minLength: 1, maxLength: 4 });
  const documents = fc.array(text, { minLength: 1, maxLength: 3 });
  fc.assert(
    fc.property(documents, sets, fc.boolean(), (texts, all, isText) => {
      const kind = isText ? 'text' : 'bytes';
      const [plain, compact] = bothLayouts(texts, kind);
      const prefix = searchablePrefix(kind, all);
      const expected = plain.suffixes.findSpellings(prefix, unlimited());
      expect(compact.suffixes.findSpellings(prefix, unlimited())).toEqual(expected);
    }),
    { numRuns: 400 },
  );
});

test('spellings give up when the budget is spent', () => {
  const [, compact] = bothLayouts([randomString('abcdefgh', 5000, 1)], 'text');
  const budget = { nanoseconds: 100_000 };
  expect(compact.suffixes.findSpellings(Array(4).fill(undefined), budget)).toBeUndefined();
  expect(budget.nanoseconds).toBeGreaterThan(-20_000);
});

test('the array is the same before and after it is sorted, with two shards taking turns', () => {
  const shards = [1, 2].map((seed) => bothLayouts([randomString('ab\0', 9000, seed), 'b'], 'text'));
  for (let round = 0; round < 400; round++) {
    for (const [plain, compact] of shards) {
      const [expected, lazy] = [plain.suffixes.array(), compact.suffixes.array()];
      expect(lazy.at(23 * round)).toBe(expected.at(23 * round));
      expect(lazy.slice(round - 2, round + 3)).toEqual(expected.slice(round - 2, round + 3));
    }
  }
  const [plain, compact] = shards[0];
  expect(compact.suffixes.positions(0, 9001)).toEqual(plain.suffixes.positions(0, 9001));
  const bytesOf = ({ suffixes }: Shard, into = new Uint8Array(14)) => {
    suffixes.array().readInto(7, into);
    return into;
  };
  expect(bytesOf(compact)).toEqual(bytesOf(plain));
});

test('bases are packed, whatever stands among them', () => {
  const random = randomIntegers(5);
  for (const length of [79, 80, 1001, 1002, 1003, 2 ** 15, 100_000]) {
    const bases = Buffer.from(randomString('ACGT', length, length));
    for (let run = 0; run < length / 400; run++) {
      const start = random(length);
      bases.fill('NRc\0'.charCodeAt(random(4)), start, Math.min(length, start + 1 + random(9)));
    }
    const [content] = shardContents([bases], 2 ** 20, 'bytes');
    const storage = memoryStorage('bases', compactBytes(content, COMPACT_SETTINGS));
    expect(same(openShard(storage).text.slice(0, length), bases)).toBe(true);
    const stored = readHeader(storage).entries.find(({ tag }) => tag === 'text')?.length;
    if (length > 1003) expect(stored).toBeLessThan(0.27 * length);
  }
});

test('a view outlasts reads that empty the cache of blocks', () => {
  const [plain, compact] = bothLayouts([randomString('abcdefgh\n', 200_000, 2)], 'text');
  const view = compact.text.view(10, 50);
  for (let position = 0; position < 200_000; position += 100) {
    expect(compact.text.at(position)).toBe(plain.text.at(position));
  }
  expect(view).toEqual(plain.text.slice(10, 50));
  expect([-1, 200_001].map((position) => compact.text.at(position))).toEqual([0, 0]);
});
