import { expect, test } from 'vitest';
import { folderWith, jsonLines, suffixkit } from '../support/command.js';

const FILES = {
  'gene.fa': '>gene\r\nttttGATT\r\nACAgg\r\n',
  'two.fa': '>a\nAC\n>b\nGT\n',
  'lower.fa': '>a\nacgt\n',
  lower: 'acGt\n',
  PAM30: '  A\nA 100\n',
  empty: '',
  'rna.fa': '>r\nacgu\n',
  word: 'kitten\n',
  matrix: '# scores\n  A C\nA 5 -1\nC 2 9\n',
};
const align = (...args: string[]) => suffixkit(folderWith(FILES), ['align', ...args]);

test('lays an alignment out in blocks', () => {
  expect(align('word', 'sitting', '--width', '4')).toEqual({
    status: 0,
    stderr: '',
    stdout:
      'score: 1\ncigar: 1X3=1X1=1D\n\na 1 kitt 4\n    .|||\nb 1 sitt 4\n\na 5 en- 6\n    .|\nb 5 ing 7\n',
  });
});

test('wide and control characters keep to their columns', () => {
  expect(align('a😀\nb', 'ax\nb').stdout).toContain('a 1 a😀␊b 4\n    |. ||\nb 1 ax ␊b 4\n');
});

test('files, flags and JSON with byte offsets', () => {
  expect(
    jsonLines(
      align('GATTACA', 'gene.fa', '--mode', 'semi-global', '--match', '2', '--json').stdout,
    ),
  ).toEqual([
    { score: 14, a: { byteStart: 0, byteEnd: 7 }, b: { byteStart: 4, byteEnd: 11 }, cigar: '7=' },
  ]);
  expect(
    jsonLines(align('word', 'яword', '--literal', '--mode', 'local', '--json').stdout)[0].b,
  ).toEqual({ byteStart: 2, byteEnd: 6 });
  expect(align('CCAA', 'AC', '--matrix', 'matrix', '--gap-open', '-3').stdout).toContain(
    'score: 6\ncigar: 1X1=2I',
  );
  expect(align('abc', 'xyz', '--mode', 'local').status).toBe(1);
});

test.each([
  ['acgt', 'lower.fa', '4='],
  ['lower.fa', 'acgt', '4='],
  ['lower', 'lower.fa', '4='],
  ['acgt', 'lower', '2=1X1='],
])('case counts only where neither is a record: %s, %s', (a, b, cigar) => {
  expect(align(a, b).stdout).toContain(`cigar: ${cigar}\n`);
});

test('a reward where a penalty was meant gets a notice', () => {
  const notice = expect.stringMatching(/penalties are negative/);
  const run = (...flags: string[]) => align('ACGT', 'ACCT', ...flags);
  expect(run('--match', '2', '--mismatch', '4')).toMatchObject({ status: 0, stderr: notice });
  expect(run('--match', '-1', '--mismatch', '0').stderr).toEqual(notice);
  expect(run('--match', '2', '--mismatch', '-4').stderr).toBe('');
});

test('RNA aligns with DNA, with a notice', () => {
  const alike = { stdout: expect.stringContaining('cigar: 4=\n') };
  const noticed = { ...alike, stderr: expect.stringMatching(/DNA and the other RNA/) };
  expect(align('acgt', 'rna.fa')).toMatchObject(noticed);
  expect(align('rna.fa', 'lower.fa')).toMatchObject(noticed);
  expect(align('acgu', 'rna.fa')).toMatchObject({ ...alike, stderr: '' });
});

test('an empty file gets a notice', () => {
  expect(align('A', 'empty')).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(/no sequence/),
  });
});

test('matrices by name, in either case; a file of that name comes first', () => {
  const textbook = ['HEAGAWGHEE', 'pawheae', '--matrix', 'blosum50', '--gap-extend', '-8'];
  expect(align(...textbook).stdout).toContain('score: 1\n');
  expect(align(...textbook, '--mode', 'local').stdout).toContain('score: 28\ncigar: 2=1I2=');
  expect(align('WCHIK', 'WCYVR', '--matrix', 'BLOSUM62').stdout).toContain('score: 27\n');
  expect(align('A', 'A', '--matrix', 'PAM30').stdout).toContain('score: 100\n');
});

test.each([
  [['A', 'C', '--matrix', 'BLOSUM63'], /no file BLOSUM63.*BLOSUM62/],
  [['A', 'C', '--matrix', 'empty'], /empty has no rows/],
  [['gene.fa', 'gone.fa'], /there is no file gone.fa/],
  [['gene.fa', 'two.fa'], /several records/],
  [['A', 'C', '--gap-open', '5'], /give a penalty as -5/],
  [['A', 'G', '--matrix', 'matrix'], /no score for "A" against "G"/],
  [['A', 'C', '--matrix', 'two.fa'], /two.fa:2: a row of the matrix/],
])('refuses %j', (args, message) => {
  expect(align(...args)).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringMatching(message),
  });
});
