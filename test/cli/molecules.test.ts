import { join } from 'node:path';
import { distinctSubstrings, longestRepeat, maximalMatches, overlap, repeats } from 'suffixkit';
import { openIndex } from 'suffixkit/node';
import { describe, expect, test } from 'vitest';
import { folderWith, jsonLines, suffixkit } from '../support/command.js';
import { randomString } from '../support/texts.js';

const RNA = '>r\nGGACUUUGCCAU\n';
const PROTEIN = '>p\nMKTAYIE\n';
const BASES = randomString('ACGT', 400, 1);
const asRna = (bases: string) => bases.replaceAll('T', 'U');

function indexed(files: Record<string, string>, ...flags: string[]) {
  const cwd = folderWith(files);
  expect(suffixkit(cwd, ['index', ...Object.keys(files), '-o', 'x.sfx', ...flags]).status).toBe(0);
  return { cwd, index: openIndex(join(cwd, 'x.sfx')) };
}

test.each([
  ['dna', '>d\nACGTNNRY\n'],
  ['dna', `>gap\n${'N'.repeat(5000)}ACGT\n`],
  ['rna', RNA.toLowerCase()],
  ['protein', PROTEIN],
  ['protein', '>selenium\nMKUAYIE\n>short\nGATC\n'],
  ['mixed', `>d\n${BASES.repeat(9)}U\n`],
  ['mixed', `>d\n${BASES}\n${PROTEIN}`],
])('an index knows that it holds %s (%#)', (molecule, fasta) => {
  const { cwd, index } = indexed({ 'a.fa': fasta }, '--shard-size', '1000');
  expect(index.info()).toMatchObject({ kind: 'dna', molecule });
  expect(suffixkit(cwd, ['info', 'x.sfx']).stdout).toMatch(
    new RegExp(`^molecule +${molecule}$`, 'm'),
  );
});

describe.each(['file', 'pipe', 'plain', 'compact'])('from a %s source', (way) => {
  function runner(fasta: string) {
    const files = { 'a.fa': fasta };
    const isIndex = way === 'plain' || way === 'compact';
    const { cwd } = isIndex
      ? indexed(files, ...(way === 'compact' ? ['--compact'] : []))
      : { cwd: folderWith(files) };
    const source = { file: ['a.fa'], pipe: ['-', '--format', 'fasta'] }[way] ?? ['x.sfx'];
    return (line: string) => suffixkit(cwd, [...line.split(' '), ...source], fasta);
  }

  test('RNA has a minus strand, and takes patterns written as DNA', () => {
    const run = runner(RNA);
    expect(run('search --bed --both-strands GCAAAG').stdout).toBe('r\t3\t9\tGCAAAG\t0\t-\n');
    for (const query of ['CTTTG', '-E \\bGGACT+[G]', '--both-strands --mismatches 1 TGGCAAAC']) {
      expect([query, run(`count ${query}`).stdout]).toEqual([query, '1\n']);
    }
  });

  test('DNA takes patterns written as RNA', () => {
    expect(runner('>d\nGGACTTTGCCAT\n')('count --both-strands AUGGC').stdout).toBe('1\n');
  });

  test('DNA and RNA together both have a minus strand, however late the RNA comes', () => {
    const run = runner(`${'>d\nGGACTTTGCCAT\n'.repeat(20)}${RNA}`);
    expect(run('count --both-strands GCAAAG').stdout).toBe('21\n');
  });

  test('protein has none', () => {
    const run = runner(PROTEIN);
    for (const flag of ['--both-strands', '--iupac']) {
      const stderr = expect.stringMatching(`^suffixkit: ${flag} needs DNA or RNA.*protein`);
      expect(run(`search ${flag} RTAMK`)).toEqual({ status: 2, stdout: '', stderr });
    }
    expect([run('count KTAY').stdout, run('count KUAY').stdout]).toEqual(['1\n', '0\n']);
  });
});

test('the library reads T as U on an index of RNA', () => {
  const { index } = indexed({ 'a.fa': RNA });
  expect(index.locate('GCAAAG', { bothStrands: true })).toEqual([
    { document: 0, start: 3, end: 9, strand: '-' },
  ]);
  expect([index.count('ctt'), index.count(/T{3}/), ...index.countMany(['TTG'])]).toEqual([1, 1, 1]);
  expect(index.next('TTT')).toEqual([{ symbol: 'G', count: 1 }]);
  expect(overlap(index, ['ACTTTGCC'], { minLength: 8 })).toEqual(
    overlap(index, ['ACUUUGCC'], { minLength: 8 }),
  );
});

test('mums, common and overlap find in RNA what they find in DNA', () => {
  const query = BASES.slice(50, 150);
  const options = { bothStrands: true };
  const expected = [
    { reference: 0, referenceStart: 50, query: 0, queryStart: 0, length: 100, strand: '+' },
  ];
  const { cwd, index } = indexed({ 'r.fa': `>r\n${asRna(BASES)}\n` });
  for (const reference of [BASES, asRna(BASES).toLowerCase(), index]) {
    for (const one of [query, asRna(query)])
      expect(maximalMatches(reference, one, options)).toEqual(expected);
  }
  const run = (line: string) => suffixkit(cwd, line.split(' '), `>q\n${query}\n`).stdout;
  expect(run('mums r.fa -')).toMatch(/51 +1 +100/);
  expect(run('common x.sfx -')).toMatch(/^100 characters/);
  expect(run('overlap - x.sfx --min-length 50')).toContain('100');
});

test('mums refuses protein on either side', () => {
  const cwd = folderWith({ 'p.fa': PROTEIN, 'r.fa': RNA });
  for (const files of [
    ['p.fa', 'r.fa'],
    ['r.fa', 'p.fa'],
  ]) {
    const stderr = expect.stringContaining('p.fa holds protein');
    expect(suffixkit(cwd, ['mums', ...files])).toMatchObject({ status: 2, stderr });
  }
});

test('a gap is no repeat, and ends one', () => {
  const { cwd, index } = indexed({ 'a.fa': `>a\nACGT${'N'.repeat(40)}\n` });
  expect(suffixkit(cwd, ['repeats', 'a.fa'])).toMatchObject({ status: 1, stdout: '' });
  expect(longestRepeat(index)).toBeUndefined();
  expect(distinctSubstrings(index)).toBe(distinctSubstrings(`ACGT${'N'.repeat(40)}`));
  const protein = indexed({ 'p.fa': '>p\nMNNEXXXXXXXXXXQNNE\n' }).index;
  expect(longestRepeat(protein).text).toBe('NNE');
});

test('the repeats of a sequence are those of its stretches between gaps', () => {
  const bases = randomString('AACCGTNNR-', 600, 2);
  const summary = (found) => found.map(({ text, count }) => [text, count]);
  const expected = summary(repeats(bases.split(/[^ACGT]/)));
  expect(expected.length).toBeGreaterThan(20);
  for (const shardSize of ['100', '1000']) {
    const { index } = indexed({ 'a.fa': `>a\n${bases}\n` }, '--shard-size', shardSize);
    expect(summary(repeats(index))).toEqual(expected);
  }
});

test('--json tells records of one name apart by their files', () => {
  const record = `>contig_1\n${BASES}\n`;
  const { cwd } = indexed({ 'a.fa': record, 'b.fa': record });
  const run = (line: string) => jsonLines(suffixkit(cwd, [...line.split(' '), '--json']).stdout);
  const both = [
    { name: 'contig_1', source: 'a.fa' },
    { name: 'contig_1', source: 'b.fa' },
  ];
  for (const sources of ['a.fa b.fa', 'x.sfx']) {
    expect(run(`search ${BASES} ${sources}`)).toMatchObject(both);
    expect(run(`search -l ${BASES} ${sources}`)).toMatchObject(both);
    expect(run(`common ${sources}`)[0].matches).toMatchObject(both);
    expect(run(`dedup ${sources} --min-length 10`).at(-1)).toMatchObject(both[1]);
    expect(run(`decontaminate ${sources} --against a.fa --min-length 10`)).toMatchObject(both);
    expect(run(`overlap b.fa ${sources} --min-length 10`)).toMatchObject([
      { ...both[1], spans: [{ source: both[0] }] },
    ]);
  }
  expect(run('mums x.sfx b.fa --mode max')).toMatchObject(
    both.map((reference) => ({ reference, query: both[1] })),
  );
  expect(run('search contig a.fa --format text')[0]).not.toHaveProperty('source');
});

test('decontaminate finds RNA in DNA, and takes no long gap for shared text', () => {
  const read = `${BASES.slice(0, 15)}N${BASES.slice(15, 30)}`;
  const cwd = folderWith({
    'a.fa': `>dna\n${BASES.slice(100, 200)}\n>gap\nAC${'N'.repeat(60)}\n>read\n${read}\n`,
    'rna.fa': `>t\n${BASES.slice(120, 160).replaceAll('T', 'U')}\n`,
    'gaps.fa': `>t\nGG${'n'.repeat(60)}\n>u\n${read}\n`,
  });
  const found = (source: string, tests: string) =>
    jsonLines(
      suffixkit(cwd, ['decontaminate', source, '--against', tests, '--min-length', '20', '--json'])
        .stdout,
    ).map(({ name }) => name);
  expect([found('a.fa', 'rna.fa'), found('rna.fa', 'a.fa')]).toEqual([['dna'], ['t']]);
  expect(found('a.fa', 'gaps.fa')).toEqual(['read']);
});

test('dedup says when it counts gaps, and search when a minus strand may be a protein', () => {
  const cwd = folderWith({
    'a.fa': `>a\n${BASES}${BASES}\n`,
    'n.fa': `>n\nACGT${'N'.repeat(60)}\n`,
    'p.fa': '>p\nMKTAYIE\n',
  });
  const said = (line: string) => suffixkit(cwd, line.split(' ')).stderr;
  expect(said('dedup a.fa --min-length 20')).toBe('');
  expect(said('dedup a.fa n.fa --min-length 20')).toContain('runs of N, as in n,');
  expect(said('search --both-strands RTAMK a.fa p.fa')).toContain('a protein has no minus strand');
  expect(said('search --both-strands ACG a.fa p.fa')).toBe('');
});

test('a gap in a query overlaps nothing, though a base left open does', () => {
  const gap = 'N'.repeat(40);
  const { cwd } = indexed({ 'a.fa': `>a\nGATTACNGGCAT${gap}TTGACCAGT\n` });
  const query = `>q\nGATTACNGGCAT${gap}TTGACCAGT\n`;
  const { stdout } = suffixkit(
    cwd,
    ['overlap', '-', 'x.sfx', '--min-length', '8', '--json', '--format', 'fasta'],
    query,
  );
  expect(jsonLines(stdout)).toMatchObject([
    {
      coveredBytes: 21,
      spans: [
        { byteStart: 0, byteEnd: 12 },
        { byteStart: 52, byteEnd: 61 },
      ],
    },
  ]);
});
