import { describe, expect, it } from 'vitest';
import { shardedCorpus } from '../support/corpus.js';
import { expectSameOutput, FORMS, FORMS_OF_LINES, ODD_TEXT, SEED } from '../support/printing.js';
import { randomIntegers, randomString } from '../support/texts.js';

/** Lines of very different lengths, some with matches and many without. */
function linesOf(alphabet, seed) {
  const random = randomIntegers(seed);
  const lines = Array.from({ length: 1 + random(120) }, () => {
    const length = [0, 3, 20, 60, 60, 700][random(6)];
    const line =
      random(40) === 0 ? '.'.repeat(30_000) : randomString(alphabet, length, random(1e9));
    return (random(3) === 0 ? line : line.replaceAll('a', '.')) + (random(4) === 0 ? '\r' : '');
  });
  return lines.join('\n') + ['', '\n', 'ab'][random(3)];
}

const documentsOf = (alphabet) => [0, 1, 2, 3, 4, 5].map((n) => linesOf(alphabet, 10 * SEED + n));

describe('the printing kernel', () => {
  it.each([...FORMS, ...FORMS_OF_LINES])('prints all of ordinary text as %j', async (form) => {
    const corpus = shardedCorpus(documentsOf('aabb .\t"\\é漢😀'), 2 ** 16);
    expect(await expectSameOutput(corpus, ['ab', 'abb', '😀a'], form)).toBe(0);
    const expressions = ['b\\s*[.a]*$', '^$'];
    expect(await expectSameOutput(corpus, expressions, { ...form, regex: true })).toBe(0);
  });

  it('escapes what JSON must, and nothing in a line', async () => {
    const corpus = shardedCorpus([ODD_TEXT], 2 ** 16);
    for (const form of [...FORMS, ...FORMS_OF_LINES]) {
      await expectSameOutput(corpus, ['a[^b]?b\\r?'], { ...form, regex: true });
    }
  });

  it('leaves malformed UTF-8 in raw bytes to be replaced', async () => {
    const sequences = 'c3a9 c3 a9 c080 e08080 e0a080 eda080 f08f8080 f09f9880 f4908080 ff e282';
    const lines = sequences.split(' ').map((hex) => `61${hex}620a${hex}0a61620a`);
    const corpus = shardedCorpus([Buffer.from(lines.join(''), 'hex')], 2 ** 16, 'bytes');
    for (const form of [...FORMS, ...FORMS_OF_LINES]) await expectSameOutput(corpus, ['b'], form);
  });

  it('cuts a huge line to each match, and leaves one that is merely long', async () => {
    const block = (seed) => randomString('.....é漢', 40_000, seed).repeat(4);
    const huge = `ab${[1, 2, 3, 4, 5, 6].map(block).join('ab.ab')}ab`;
    const corpus = shardedCorpus([`ab\nx\n${huge}\r\ny\nab\n${huge}`], 2 ** 23);
    for (const form of [...FORMS, ...FORMS_OF_LINES]) {
      expect(await expectSameOutput(corpus, ['ab'], form)).toBeLessThanOrEqual(2);
    }
    const long = shardedCorpus([`x\nab\n${block(1)}ab${block(2)}\nz\nab\nz`], 2 ** 23);
    for (const form of FORMS) await expectSameOutput(long, ['ab'], form);
  });

  it.each(FORMS)('prints all of DNA and tokens as %j', async (form) => {
    const lengths = [5, 999, 1000, 1001, 20_000];
    const records = lengths.map(
      (length) => `GATC${randomString('ACGTacgt', length, SEED).slice(4)}`,
    );
    const genome = shardedCorpus(records, 2 ** 13, 'dna');
    const flags = { ...form, bothStrands: true, mismatches: 1 };
    expect(await expectSameOutput(genome, ['GATCCA', 'ACGTACGT'], flags)).toBe(0);
    expect(await expectSameOutput(genome, ['GATC.{1,3}(.{990})?'], { ...form, regex: true })).toBe(
      0,
    );
    for (const [kind, Tokens, most] of [
      ['u16', Uint16Array, 65_535],
      ['u32', Uint32Array, 2 ** 32 - 1],
    ] as const) {
      const random = randomIntegers(SEED);
      const documents = lengths.map((length) =>
        Tokens.from({ length }, () => [0, 10, 13, 300, 7, most][random(6)]),
      );
      const tokens = shardedCorpus(documents, 2 ** 15, kind);
      expect(await expectSameOutput(tokens, [`10 ${most} 0`], form)).toBe(0);
    }
  });

  it('names the patterns of more matches than it has room for at once', async () => {
    const words = Array.from({ length: 300 }, (_, n) => `<${n}>${'-'.repeat(30_000)}`);
    const corpus = shardedCorpus([words.join('\n')], 2 ** 24);
    const flags = { json: true, file: 'patterns' };
    expect(await expectSameOutput(corpus, words, flags)).toBe(0);
  });
});
