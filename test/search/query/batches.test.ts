// Many approximate patterns at once, through their seeds, and few through long parts with errors.
import { describe, expect, it } from 'vitest';
import { Hits } from '../../../src/search/query/hits.js';
import { Search } from '../../../src/search/query/search.js';
import { compileQuery } from '../../../src/search/query/terms/compile.js';
import { planSeeds } from '../../../src/search/query/terms/seeds/seed-plan.js';
import { SeedScanner } from '../../../src/search/query/terms/seeds/seed-scanner.js';
import { byCharacter } from '../../../src/search/query/terms/utf8-scanner.js';
import { encodeUtf8 } from '../../../src/text/utf8.js';
import { LAYOUTS, shardedCorpus } from '../../support/corpus.js';
import { inBytes, matchesOf, naiveLocate } from '../../support/queries.js';
import { randomIntegers, randomString } from '../../support/texts.js';

/** Copies of a few stretches, each with some edits, so that near matches abound. */
function repetitive(letters: string, length: number, seed: number): string {
  const random = randomIntegers(seed);
  const alphabet = [...letters];
  const models = [300, 40, 2].map((size) => [...randomString(letters, size, seed + size)]);
  const text = [];
  while (text.length < length) {
    for (const letter of models[random(3)]) {
      const edit = random(40);
      if (edit > 1) text.push(letter);
      if (edit === 1 || edit === 2) text.push(alphabet[random(alphabet.length)]);
    }
  }
  return text.join('');
}

function patternsOf(text: string, count: number, least: number, most: number, seed: number) {
  const random = randomIntegers(seed);
  const characters = [...text];
  return Array.from({ length: count }, (_, number) => {
    const length = least + random(most - least + 1);
    const start = [0, characters.length - length][number] ?? random(characters.length - length);
    return characters.slice(start, start + length).join('');
  });
}

function scanned(scanner, text: string, terms) {
  const found = new Hits();
  scanner.scan(encodeUtf8(text), found);
  scanner.finish(found);
  return matchesOf([found], terms);
}

const byPlace = (a, b) => a.start - b.start || a.end - b.end;
const BASES = `${'ACGT'.repeat(12)}N`;

describe.each([
  ['dna', BASES, 23, 23, { maxMismatches: 2, bothStrands: true }],
  ['dna', BASES, 18, 26, { maxMismatches: 3 }],
  ['dna', BASES, 23, 23, { maxErrors: 2, bothStrands: true }],
  ['dna', 'ACGT', 12, 30, { maxErrors: 1 }],
  ['dna', 'ACGT', 22, 26, { maxErrors: 3 }],
  ['dna', BASES, 60, 90, { maxErrors: 5 }],
  ['dna', BASES, 20, 20, { maxMismatches: 1, iupac: true }],
  [
    'text',
    'abcdefghijklmnopqrstuvwxyzABCDE0123456789é😀 ',
    8,
    20,
    { maxErrors: 1, ignoreCase: true },
  ],
  ['text', 'abcdefghé😀', 12, 16, { maxMismatches: 2, wildcard: 'é' }],
])('%s of %s, patterns of %i to %i, %j', (kind, letters, least, most, options) => {
  it('the seeds find what each pattern finds alone', () => {
    const text = repetitive(letters, 40_000, least + most);
    const all = patternsOf(text, 24, least, most, 1).flatMap((query) =>
      compileQuery(kind, query, options),
    );
    const plan = planSeeds(all.map(({ shape }) => shape));
    const terms = plan.patterns.map(({ number }) => all[number]);
    expect(terms.length).toBeGreaterThan(all.length / 2);
    const expected = terms
      .flatMap((term) => scanned(term.createScanner(), text, [term]))
      .sort(byPlace);
    expect(expected.length).toBeGreaterThan(100);
    const scanner = byCharacter(kind, new SeedScanner(plan));
    for (const _ of [1, 2]) expect(scanned(scanner, text, terms)).toEqual(expected);
  });

  it.each(LAYOUTS)('long parts with an error find what the oracle finds, $layout', ({ layout }) => {
    const text = repetitive(letters, 2500, least);
    const corpus = shardedCorpus([text], 1500, kind, layout);
    for (const query of patternsOf(text, 4, least, most, 2)) {
      const terms = compileQuery(kind, query, options);
      // With places this dear and lookups free, the plan with the fewest candidates wins.
      for (const { suffixes } of corpus.shards)
        suffixes.costs = { find: 1e-9, position: 1e6, fetch: 1e-9, read: 0 };
      const found = matchesOf(new Search(corpus, terms, { scanBias: 1e12 }).hits(), terms);
      expect(found, query).toEqual(inBytes([text], naiveLocate([text], query, options)));
    }
  });
});
