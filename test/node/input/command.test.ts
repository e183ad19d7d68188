import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { folderWith, jsonLines, suffixkit } from '../../support/command.js';

test('standard input is recognised like a file, past the bytes that the listing takes', () => {
  const input = gzipSync(`>chr1 x\r\n${'ACGT\r\n'.repeat(50_000)}>chr2\r\nAACC\r\nggtt\r\n`, {
    level: 0,
  });
  const { stdout } = suffixkit(folderWith(), ['search', 'CCGG', '-', '--json'], input);
  expect(jsonLines(stdout)).toMatchObject([
    { document: 1, name: 'chr2', byteStart: 2, byteEnd: 6 },
  ]);
});

test('a cut-off archive stops the build, and a stray byte does not', () => {
  const cwd = folderWith({
    'cut.gz': gzipSync('text\n'.repeat(99)).subarray(0, -20),
    odd: Buffer.from('caf\xe9', 'latin1'),
  });
  expect(suffixkit(cwd, ['index', 'cut.gz', '-o', 'a.sfx'])).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/cut\.gz.*cut off/),
  });
  expect(suffixkit(cwd, ['index', 'odd', '-o', 'b.sfx'])).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(/odd is not valid UTF-8.*--encoding/),
  });
  expect(suffixkit(cwd, ['count', 'café', 'b.sfx']).stdout).toBe('1\n');
});

test('--field repeats, an index remembers how it read, and queries have their own field', () => {
  const cwd = folderWith({
    'f.jsonl': '{"id":"first","a":"x marks the spot","b":"y"}',
    'q.csv': 'n,question\n1,"what marks the spot?"',
  });
  const fields = ['--field', 'a', '--field', 'b'];
  expect(suffixkit(cwd, ['count', 'x', 'f.jsonl', ...fields]).stdout).toBe('1\n');
  suffixkit(cwd, ['index', 'f.jsonl', '-o', 'f.sfx', ...fields, '--id-field', 'id']);
  expect(suffixkit(cwd, ['search', 'y', 'f.sfx']).stdout).toMatch(/^first:2:/);
  expect(suffixkit(cwd, ['info', 'f.sfx']).stdout).toMatch(/jsonl, fields a and b, named by id/);
  const overlap = ['overlap', 'q.csv', 'f.jsonl', '--min-length', '9', '--json', ...fields];
  expect(jsonLines(suffixkit(cwd, [...overlap, '--query-field', 'question']).stdout)).toMatchObject(
    [{ name: 'q.csv#2', coveredBytes: 15 }],
  );
  expect(suffixkit(cwd, overlap).stderr).toMatch(/q\.csv.*--query-field\n$/);
});
