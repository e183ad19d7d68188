import { describe, expect, test } from 'vitest';
import { MatchFinder } from '../../../src/analysis/mums/match-finder.js';
import { maximalMatches } from '../../../src/analysis/mums/maximal-matches.js';
import { TextIndex } from '../../../src/search/text-index.js';
import { shardedCorpus, shardedIndex } from '../../support/corpus.js';
import { naiveStarts } from '../../support/naive.js';
import { allStrings, randomString } from '../../support/texts.js';
import { relatedRecords, reverseComplement } from './genomes.js';

/** Tries every pair of starts, and counts copies by searching. */
function naiveMatches(references: string[], queries: string[], { mode, minLength }) {
  const texts = references.map((text) => text.toUpperCase());
  const found = [];
  for (const [query, given] of queries.entries()) {
    for (const strand of ['+', '-']) {
      const bases = (strand === '+' ? given : reverseComplement(given)).toUpperCase();
      for (let start = 0; start < bases.length; start++) {
        for (const [reference, text] of texts.entries()) {
          for (let referenceStart = 0; referenceStart < text.length; referenceStart++) {
            const agree = (at) =>
              bases[start + at] === text[referenceStart + at] && 'ACGT'.includes(bases[start + at]);
            if (agree(-1)) continue;
            let length = 0;
            while (agree(length)) length++;
            if (length < minLength) continue;
            const word = bases.slice(start, start + length);
            if (mode !== 'max' && naiveStarts(texts.join('#'), word).length > 1) continue;
            if (mode === 'mum' && naiveStarts(bases, word).length > 1) continue;
            const queryStart = strand === '+' ? start : bases.length - start - length;
            found.push({ reference, referenceStart, query, queryStart, length, strand });
          }
        }
      }
    }
  }
  return found;
}

const rows = (matches) =>
  matches
    .map((match) => Object.values(match).join())
    .sort()
    .join('\n');

describe.each(['mum', 'reference', 'max'] as const)('mode %s', (mode) => {
  test('agrees with the oracle for any shard size, batch size and way of comparing', () => {
    for (let seed = 0; seed < 24; seed++) {
      const references = relatedRecords(1 + (seed % 3), 6, 120, seed);
      const queries = relatedRecords(2, 6, 120, seed + 100);
      const settings = { mode, minLength: [4, 7, 12, 20][seed % 4], bothStrands: true };
      const expected = rows(naiveMatches(references, queries, settings));
      expect(rows(maximalMatches(references, queries, settings))).toBe(expected);
      for (const shardBytes of [8 + seed, 100, 1000]) {
        const found = [];
        const corpus = shardedCorpus(references, shardBytes, 'dna');
        const thresholds = { batchBases: 1, comparisons: -1 };
        const finder = new MatchFinder(
          corpus,
          settings,
          (_, __, matches) => found.push(...matches),
          thresholds,
        );
        for (const query of queries) finder.add(Buffer.from(query));
        expect(rows(found)).toBe(expected);
      }
    }
  });

  test('every short reference, down to matches of one base', () => {
    const queries = [...allStrings('AT', 4), 'CANAT'];
    for (const [place, reference] of [...allStrings('ATN', 4)].entries()) {
      const settings = { mode, minLength: 1 + (place % 2), bothStrands: true };
      expect(rows(maximalMatches(reference, queries, settings))).toBe(
        rows(naiveMatches([reference], queries, settings)),
      );
    }
  });
});

test('known answers', () => {
  expect(maximalMatches(['AAACC', 'GGTTT'], 'CCGG', { minLength: 3, mode: 'max' })).toEqual([]);
  expect(maximalMatches('TGGC', 'TTGCCAAAAAAA', { minLength: 4, bothStrands: true })).toEqual([
    { reference: 0, referenceStart: 0, query: 0, queryStart: 2, length: 4, strand: '-' },
  ]);
  expect(maximalMatches('😀\u0141\0ACG', Buffer.from('A\0acg'), { minLength: 2 })).toMatchObject([
    { referenceStart: 4, queryStart: 2, length: 3 },
  ]);
  expect(maximalMatches([], ['', 'ACGT'])).toEqual([]);
});

test('an index serves as the reference', () => {
  const genome = randomString('ACGT', 5000, 1);
  expect(maximalMatches(shardedIndex([genome], 512, 'dna'), genome.slice(100, 4000))).toMatchObject(
    [{ referenceStart: 100, length: 3900 }],
  );
});

test('a long run, where every match is long and unique, is not quadratic', () => {
  const found = maximalMatches('A'.repeat(100_000), 'A'.repeat(150_000));
  expect(found).toHaveLength(50_001);
  expect(
    found.every(({ queryStart, length }, place) => queryStart === place && length === 100_000),
  ).toBe(true);
});

test('refuses bad arguments', () => {
  expect(() => maximalMatches('A', 'A', { minLength: 0 })).toThrow(/minLength must be/);
  expect(() => maximalMatches('A', 'A', { mode: 'all' as never })).toThrow(/mode must be one of/);
  expect(() => maximalMatches('A', ['A', 7] as never)).toThrow(/queries\[1\] must be a string/);
  expect(() => maximalMatches(TextIndex.from('ACGT'), 'A')).toThrow(/index of FASTA/);
});

test('nor is a run that crosses a seam', () => {
  const run = 'A'.repeat(300_000);
  expect(maximalMatches(shardedIndex([run], 160_000, 'dna'), run)).toMatchObject([
    { referenceStart: 0, queryStart: 0, length: run.length },
  ]);
});
