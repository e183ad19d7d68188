import { describe, expect, test } from 'vitest';
import { COLLISION, confirm } from '../../src/analysis/duplicates/confirm.js';
import { CorpusBytes } from '../../src/analysis/duplicates/corpus-bytes.js';
import { duplicates } from '../../src/analysis/duplicates/duplicates.js';
import { searchInMemory } from '../../src/analysis/duplicates/in-memory.js';
import { readPassages } from '../../src/analysis/duplicates/passages.js';
import { makePlan, type Plan } from '../../src/analysis/duplicates/plan.js';
import { propose } from '../../src/analysis/duplicates/propose/propose.js';
import { readRanges } from '../../src/analysis/duplicates/ranges.js';
import { FIRST_MODULUS, isIrreducible } from '../../src/analysis/duplicates/scatter/fingerprint.js';
import { scatter } from '../../src/analysis/duplicates/scatter/scatter.js';
import { Buffers, memoryScratch } from '../../src/analysis/duplicates/workspace.js';
import { Corpus } from '../../src/search/corpus.js';
import { TextIndex } from '../../src/search/text-index.js';
import type { Kind } from '../../src/text/kind.js';
import type { Sequence } from '../../src/text/sequence.js';
import { shardedCorpus, shardedIndex } from '../support/corpus.js';
import { naiveDuplicates } from '../support/naive-copies.js';
import { allStrings, randomIntegers, randomString, repetitiveTexts } from '../support/texts.js';

/** Many tasks, many files to a task, and a table that overflows. */
function crampedPlan(bytes: CorpusBytes, minLength: number): Plan {
  const stretchBlocks = Math.ceil(bytes.length / 32 / 4);
  return {
    ...makePlan(bytes.length, minLength * bytes.width, 1, 2 ** 20),
    blockBytes: 32,
    stretchBlocks,
    stretchCount: Math.ceil(bytes.length / 32 / stretchBlocks),
    partCount: 2,
    partKeys: 3,
    bufferBytes: 1024,
    tableEntries: 20,
    cachedPages: 1,
  };
}

function search(bytes: CorpusBytes, plan: Plan) {
  const { scratch, rangeFiles } = searchInMemory(bytes, plan);
  const ranges = [...readRanges(bytes, scratch, rangeFiles)];
  return { ranges, passages: readPassages(bytes, plan, scratch, 5) };
}

function check(documents: Sequence[], minLength: number, kind?: Kind) {
  const whole = new CorpusBytes(shardedCorpus(documents, 2 ** 20, kind));
  const plan = makePlan(whole.length, minLength * whole.width, 1, 2 ** 24);
  const found = search(whole, plan);
  expect(found.ranges).toEqual(naiveDuplicates(documents, minLength));
  const cut = new CorpusBytes(shardedCorpus(documents, 24, kind));
  for (const usesKernel of [false, true]) {
    expect(search(cut, { ...crampedPlan(cut, minLength), usesKernel })).toEqual(found);
  }
  expect(search(whole, { ...plan, usesKernel: true })).toEqual(found);
}

/** Documents made of fresh text and of copies of what came before. */
function patchwork(alphabet: string, seed: number): string[] {
  const random = randomIntegers(seed);
  const letters: string[] = [];
  return Array.from({ length: 1 + random(5) }, () => {
    const start = letters.length;
    for (let pieces = random(6); pieces > 0; pieces--) {
      const from = random(letters.length);
      letters.push(...randomString(alphabet, random(150), random(1e9)));
      letters.push(...letters.slice(from, from + random(400)));
    }
    return letters.slice(start).join('');
  });
}

describe('agrees with the oracle, however the corpus and the work are cut', () => {
  test('every short string', () => {
    for (const text of allStrings('ab', 6)) {
      for (const minLength of [1, 2, 3]) {
        const documents = [text, text.slice(2)];
        const found = duplicates(TextIndex.from(documents), { minLength });
        expect(found).toEqual(naiveDuplicates(documents, minLength));
      }
    }
  });

  const lengths = [1, 2, 3, 4, 7, 8, 9, 16, 33, 100, 222, 223, 224, 300];
  test.each(['ab', 'a\0', 'abcdefgh', 'ирм😀😁a€'])('patchworks of %j', (alphabet) => {
    for (const minLength of lengths) check(patchwork(alphabet, minLength), minLength);
  });

  test('runs, periods and Fibonacci words', () => {
    for (const minLength of [1, 5, 64, 299, 600, 601]) {
      check([...repetitiveTexts(600), ...repetitiveTexts(600)], minLength);
    }
  });

  test.each([
    ['bytes', Uint8Array, [0, 0x80, 0xbf, 0xff]],
    ['u16', Uint16Array, [0, 1, 0x100, 0x101]],
    ['u32', Uint32Array, [0, 1, 2 ** 24, 2 ** 32 - 1]],
  ] as const)('%s, where only whole symbols count', (kind, Type, values) => {
    for (const minLength of [1, 2, 3, 5, 9, 50]) {
      const documents = patchwork('0123', minLength).map((text) =>
        Type.from([...text].map((digit) => values[Number(digit)])),
      );
      check(documents, minLength, kind);
    }
  });
});

test('a key with more windows than a batch or a table holds', () => {
  const tails = Array.from({ length: 9000 }, (_, at) => randomString('abcd', 12, at % 6000));
  const documents = [tails.join('x'.repeat(20))];
  const bytes = new CorpusBytes(shardedCorpus(documents, 2 ** 20));
  const plan = { ...makePlan(bytes.length, 40, 1, 2 ** 24), partKeys: 1, tableEntries: 30_000 };
  const expected = naiveDuplicates(documents, 40);
  for (const usesKernel of [false, true]) {
    expect(search(bytes, { ...plan, usesKernel }).ranges).toEqual(expected);
  }
});

test.each([false, true])('addresses past 2^32, with the kernel: %s', (usesKernel) => {
  // One shard stands for 4,200. Only the last two are searched.
  const [shard] = shardedCorpus([randomString('abcd', 2 ** 20 - 1, 1)], 2 ** 20).shards;
  const bytes = new CorpusBytes(new Corpus('text', Array(4200).fill(shard)));
  const blocks = { blockBytes: 2 ** 20, stretchBlocks: 2, stretchCount: 2100, partCount: 1 };
  const plan = { ...makePlan(bytes.length, 100, 1, 2 ** 26), ...blocks, usesKernel };
  const workspace = { bytes, plan, scratch: memoryScratch(), buffers: new Buffers() };
  const ofLastStretch = (files: number) => [...Array(2099).fill(0), files];
  const proposalFiles = propose(workspace, 0, ofLastStretch(scatter(workspace, 2099)));
  const rangeFiles = ofLastStretch(confirm(workspace, 2099, [proposalFiles]));
  expect([...readRanges(bytes, workspace.scratch, rangeFiles)]).toEqual([
    { document: 4199, start: 0, end: 2 ** 20 - 1 },
  ]);
});

test('the original stays', () => {
  const found = duplicates(TextIndex.from('a'.repeat(1000)), { minLength: 100 });
  expect(found).toEqual([{ document: 0, start: 100, end: 1000 }]);
});

test.each([100, 700_000])('the same megabyte in two shards, at length %i', (minLength) => {
  const text = randomString('abcdefgh', 1_000_000, 1);
  const found = duplicates(shardedIndex([text, text], 2 ** 20), { minLength });
  expect(found).toEqual([{ document: 1, start: 0, end: 1_000_000 }]);
});

test('ranges shrink to characters, and offsets are UTF-16', () => {
  const found = duplicates(TextIndex.from(['1мира', '😀мирб']), { minLength: 7 });
  expect(found).toEqual([{ document: 1, start: 2, end: 5 }]);
});

test('DNA repeats in either case', () => {
  const found = duplicates(shardedIndex(['ACGTTGCA', 'ggacgtTGCA'], 8, 'dna'), { minLength: 8 });
  expect(found).toEqual([{ document: 1, start: 2, end: 10 }]);
});

test('a collision is noticed, and the answer stays exact', () => {
  const documents = ['one thing, same end', 'two things same end', 'one thing, same end'];
  const bytes = new CorpusBytes(shardedCorpus(documents, 1024));
  // Modulo x^64, a fingerprint is the window's last eight bytes.
  const plan: Plan = { ...makePlan(bytes.length, 12, 1, 2 ** 20), modulus: [0, 0] };
  const workspace = { bytes, plan, scratch: memoryScratch(), buffers: new Buffers() };
  const proposalFiles = propose(workspace, 0, [scatter(workspace, 0)]);
  expect(confirm(workspace, 0, [proposalFiles])).toBe(COLLISION);
  expect(search(bytes, plan).ranges).toEqual(naiveDuplicates(documents, 12));
});

test('irreducible moduli are told from others', () => {
  expect(isIrreducible(FIRST_MODULUS)).toBe(true);
  expect(isIrreducible([0, 0b11011])).toBe(true);
  expect(isIrreducible([0, 1])).toBe(false);
});

test('passages come most copied first, each whole and at its first occurrence', () => {
  const [often, seldom] = ['this line comes four times', 'and that only two'];
  const documents = [`1${seldom}2${often}3`, `4${often}5`, `6${often}7${seldom}8`, often];
  const bytes = new CorpusBytes(shardedCorpus(documents, 16));
  expect(search(bytes, crampedPlan(bytes, 10)).passages).toEqual([
    { document: 0, start: 19, end: 45, copies: 3 },
    { document: 0, start: 1, end: 18, copies: 1 },
  ]);
});

test('bad arguments are named', () => {
  const index = TextIndex.from('abc');
  expect(() => duplicates(index, { minLength: 0 })).toThrow(/minLength .* at least 1, not 0/);
  expect(() => duplicates(index, undefined as never)).toThrow(/minLength must be a number/);
  expect(duplicates(index, { minLength: Number.MAX_SAFE_INTEGER })).toEqual([]);
  expect(duplicates(TextIndex.from([]), { minLength: 1 })).toEqual([]);
});
