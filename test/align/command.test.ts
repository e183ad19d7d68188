import { expect, test } from 'vitest';
import { folderWith, jsonLines, suffixkit } from '../support/command.js';

const FILES = {
  'gene.fa': '>gene\r\nttttGATT\r\nACAgg\r\n',
  'two.fa': '>a\nAC\n>b\nGT\n',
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
