// Dropped FASTA, from the files to the answers.
import { expect, test } from 'vitest';
import { TextIndex } from '../../src/index.js';
import { answersOver } from '../../web/src/search/browser/answers.js';
import { readDocuments } from '../../web/src/search/browser/read-fasta.js';
import { controlsOf, questionOf } from '../../web/src/search/question.js';
import { randomString } from '../support/texts.js';

const read = (files) =>
  readDocuments(Object.entries(files).map(([name, text]) => ({ name, text })));

function open(files, maxListed?) {
  const { documents, molecule } = read(files);
  const content = { kind: molecule ? 'dna' : 'text', molecule };
  const answers = answersOver(TextIndex.from(documents), molecule, maxListed);
  const hits = (settings) =>
    answers.hits({ question: questionOf(settings, content), offset: 0, limit: 1000 }).hits;
  return { answers, content, hits };
}

test.each([
  '>s one\nAACC\nGGTT\n>t\nAC',
  '>s one\r\nAACC\r\nGGTT\r\n>t\r\nAC\r\n',
  '>s one\rAACC\rGGTT\r>t\rAC\r',
  '\n; note\n> s\naacc \n\n;x\nGG TT\n\ufeff>t\nAC\n\n',
])('%j has the same records', (text) => {
  const documents = [
    { name: 's', text: 'AACCGGTT' },
    { name: 't', text: 'AC' },
  ];
  expect(read({ pasted: text })).toEqual({ documents, molecule: 'dna', notices: [] });
});

test('a quotation is no FASTA, and a broken record is named', () => {
  expect(read({ 'mail.txt': '> hello\nthanks\n' }).molecule).toBeUndefined();
  expect(() => read({ 'a.fa': '>x\n1 ACGT\n' })).toThrow(/In a.fa, the record x holds "1"/);
});

test('mixed files get a notice, and equal names their file', () => {
  const genomes = read({ 'a.fa': '>c\nACGT', 'b.fa': '>c\nAC\n>d\nGT', README: 'hi' });
  expect(genomes.documents.map(({ name }) => name)).toEqual(['c in a.fa', 'c in b.fa', 'd']);
  expect(genomes.notices).toEqual([expect.stringMatching(/^README .* skipped/)]);
  expect(read({ 'a.fa': '>c\nA', README: 'a longer text' }).notices).toEqual([
    expect.stringMatching(/^a.fa .* plain text/),
  ]);
});

test('RNA has two strands, and protein one', () => {
  const rna = open({ 'r.fa': '>r\nGGACUUUGCCAU' });
  expect(rna.hits({ q: 'GCAAAG', bothStrands: '1' })).toMatchObject([
    { start: 3, end: 9, strand: '-', text: 'CUUUGC' },
  ]);
  expect(rna.hits({ q: 'u{3}', regex: '1' })).toMatchObject([{ start: 4, text: 'UUU' }]);
  expect(rna.answers.next({ prefix: 'uu', limit: 9 }).next.map(({ symbol }) => symbol)).toEqual([
    'G',
    'U',
  ]);
  expect(read({ 'primer.fa': '>p\nGTGYCAGCMGCCGCGGTRA' }).molecule).toBe('dna');
  const protein = open({ 'p.fa': '>p\nMKTAYIE' });
  expect(controlsOf(protein.content).bothStrands).toBe(false);
  expect(protein.hits({ q: 'RTAMK', bothStrands: '1' })).toEqual([]);
});

test.each(['[[:upper:]]U', '\\p{Lu}U', '\\u0043u'])('the u in the syntax of %s is no base', (q) => {
  expect(open({ 'r.fa': '>r\nGGACUA' }).hits({ q, regex: '1' })).toMatchObject([{ text: 'CU' }]);
});

test('a gap is no repeat', () => {
  const [longest] = open({ 'g.fa': `>g\nACGT${'N'.repeat(40)}TACG` }).answers.repeats({ limit: 1 });
  expect(longest).toMatchObject({ text: 'ACG', places: [{ start: 0 }, { start: 45 }] });
});

test.each([
  { q: 'ACG', bothStrands: '1' },
  { q: 'at', bothStrands: '1' },
  { q: 'ACGTA', bothStrands: '1', mismatches: '1' },
  { q: 'ACGTA', bothStrands: '1', errors: '1' },
  { q: 'a+c', regex: '1' },
])('scanning finds what the index lists: %j', (settings) => {
  const files = {
    'g.fa': [1, 2].map((seed) => `>${seed}\n${randomString('ACGT', 900, seed)}\n`).join(''),
  };
  const listed = open(files).hits(settings);
  expect(listed.length).toBeGreaterThan(20);
  expect(open(files, 0).hits(settings)).toMatchObject(listed);
});

test.each([{ q: 'abab' }, { q: 'ab+a', regex: '1' }, { q: 'ababab', errors: '1' }])(
  'scanning a long text finds the whole words that the index lists: %j',
  (settings) => {
    const files = { 'words.txt': randomString('aabbc \n😀', 150_000, 3) };
    const [listed, scanned] = [undefined, 0].map((most) =>
      open(files, most).hits({ ...settings, wholeWord: '1' }),
    );
    expect(listed.at(-1).start).toBeGreaterThan(2 ** 17);
    expect(scanned).toEqual(listed);
  },
);
