import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { drawDotPlot } from '../../../src/analysis/mums/dot-plot.js';
import { COMMAND, folderWith, jsonLines, suffixkit } from '../../support/command.js';
import { relatedRecords, toFasta } from './genomes.js';

const FILES = {
  'one.fa': '>r1 desc\r\nACGTTGCAAGGCTTAA\r\nCCGGATCGATTAGC\r\n',
  'two.fa': '>r1\nACGTTGCAAGGCTTAACCGGATCGATTAGC\n>ref2long\nnnnnacgttgcaagTTTTTGGGGGCCCATAT\n',
  'q.fa': '>q1 x\nTTACGTTGCAAGGCTNNAACCGGATCGTTGGGCCCCCAAAAAG\n>q2\nAAAA\n',
  'notes.txt': 'no bases here',
};

test("prints MUMmer's format, naming the reference record only where there are several", () => {
  const folder = folderWith(FILES);
  expect(
    suffixkit(folder, ['mums', 'two.fa', 'q.fa', '--min-length', '8', '--both-strands']),
  ).toEqual({
    status: 0,
    stderr: '',
    stdout: [
      '> q1',
      '  r1               1         3        13',
      '  r1              15        18        10',
      '> q1 Reverse',
      '  ref2long        15        42        14',
      '> q2',
      '> q2 Reverse\n',
    ].join('\n'),
  });
  const piped = suffixkit(folder, ['mums', 'one.fa', '-', '--min-length', '12'], FILES['q.fa']);
  expect(piped.stdout).toBe('> q1\n       1         3        13\n> q2\n');
  expect(suffixkit(folder, ['mums', 'one.fa', 'q.fa'])).toMatchObject({
    status: 1,
    stdout: '> q1\n> q2\n',
  });
});

test('--json and --plot', () => {
  const folder = folderWith(FILES);
  const flags = ['--min-length', '14', '--both-strands', '--json', '--plot', 'dots.svg'];
  expect(jsonLines(suffixkit(folder, ['mums', 'two.fa', 'q.fa', ...flags]).stdout)).toEqual([
    {
      reference: { document: 1, name: 'ref2long', source: 'two.fa', byteStart: 14, byteEnd: 28 },
      query: { document: 0, name: 'q1', source: 'q.fa', byteStart: 28, byteEnd: 42 },
      length: 14,
      strand: '-',
    },
  ]);
  expect(readFileSync(join(folder, 'dots.svg'), 'utf8')).toContain('reverse complement: 1');
  const misnamed = suffixkit(folder, ['mums', 'two.fa', 'q.fa', '--plot', 'dots.png']);
  expect(misnamed.stderr).toContain('the plot is SVG');
});

test.skipIf(process.platform === 'win32')('a closed pipe does not lose the plot', () => {
  const cwd = folderWith({ ...FILES, 'many.fa': '>a long line\nACGT\n'.repeat(60_000) });
  const script = '"$0" "$1" mums two.fa many.fa --plot dots.svg | head -1';
  const { stdout } = spawnSync('sh', ['-c', script, process.execPath, COMMAND], { cwd });
  expect(String(stdout)).toBe('> a\n');
  expect(readFileSync(join(cwd, 'dots.svg'), 'utf8')).toContain('</svg>');
});

test('a saved index of many shards gives the same rows', () => {
  const folder = folderWith({
    'r.fa': toFasta('r', relatedRecords(3, 100, 20_000, 1)),
    'q.fa': toFasta('q', relatedRecords(2, 100, 20_000, 2)),
  });
  expect(suffixkit(folder, ['index', 'r.fa', '-o', 'r.sfx', '--shard-size', '4K']).status).toBe(0);
  const direct = suffixkit(folder, ['mums', 'r.fa', 'q.fa', '--both-strands']);
  expect(direct.status).toBe(0);
  expect(suffixkit(folder, ['mums', 'r.sfx', 'q.fa', '--both-strands'])).toEqual(direct);
});

test.each([
  [['two.fa', 'q.fa', '--plot', 'notes.txt'], /notes.txt exists and is not an .svg file/],
  [['two.fa', 'q.fa', '--plot', '.'], /\. is a folder/],
  [['two.fa', 'q.fa', '--plot', '-'], /--plot cannot be '-'/],
  [['notes.txt', 'q.fa'], /notes.txt holds text, not sequences/],
  [['one.fa', 'q.fa', '--plot', './q.fa'], /is an input/],
  [['one.fa', 'q.fa', '--plot', 'no/dots.svg'], /cannot write no\/dots.svg/],
])('refuses %j', (args, message) => {
  const { status, stdout, stderr } = suffixkit(folderWith(FILES), ['mums', ...args]);
  expect([status, stdout]).toEqual([2, '']);
  expect(stderr).toMatch(message);
});

test('the plot puts each strand on its diagonal, and keeps names as text', () => {
  const axis = {
    title: '<script>\0',
    records: [
      { name: 'a&b', length: 50 },
      { name: 'c', length: 50 },
    ],
  };
  const match = { reference: 1, referenceStart: 0, query: 0, queryStart: 0, length: 50 };
  const svg = drawDotPlot(axis, axis, [
    { ...match, strand: '+' },
    { ...match, strand: '-' },
  ]);
  expect(svg).toContain('"M720 1440l720 -720"');
  expect(svg).toContain('"M720 720l720 720"');
  expect(svg).toContain('a&#38;b');
  expect(svg).toContain('&#60;script&#62;\ufffd');
  expect(svg).not.toContain('<script');
});
