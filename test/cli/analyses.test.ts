import { truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { folderWith, jsonLines, suffixkit } from '../support/command.js';
import { randomString } from '../support/texts.js';

test('repeats lists whole characters with byte offsets, the same from files and from shards', () => {
  const folder = folderWith({ 'a.txt': '0123456789\n1мира', 'b.txt': '2мирб' });
  const { status, stdout } = suffixkit(folder, [
    'repeats',
    'a.txt',
    'b.txt',
    '--json',
    '--min-length',
    '2',
  ]);
  expect(status).toBe(0);
  expect(jsonLines(stdout)).toEqual([
    {
      text: 'мир',
      length: 3,
      count: 2,
      matches: [
        { document: 0, name: 'a.txt', line: 2, column: 2, byteStart: 12, byteEnd: 18 },
        { document: 1, name: 'b.txt', line: 1, column: 2, byteStart: 1, byteEnd: 7 },
      ],
    },
  ]);
  writeFileSync(join(folder, 'c.txt'), randomString('abя', 20_000, 1));
  expect(suffixkit(folder, ['index', 'c.txt', '-o', 'c.sfx', '--shard-size', '4K']).status).toBe(0);
  const fromFile = suffixkit(folder, ['repeats', 'c.txt', '--json']);
  expect(jsonLines(fromFile.stdout).length).toBe(20);
  expect(suffixkit(folder, ['repeats', 'c.sfx', '--json'])).toEqual(fromFile);
});

test('repeats shows the first places, and cuts a long text at a character', () => {
  const frequent = ['repeats', '-', '--order', 'frequent', '--limit', '1', '--places', '2'];
  expect(suffixkit('.', frequent, 'x\nz\ny\nw\nv\nu\nt\na\n').stdout).toMatch(
    /^1 character, 8 times: "\\n"\n {2}.+:1:2\n {2}.+:2:2\n {2}and 6 more\n$/,
  );
  const { stdout } = suffixkit(
    '.',
    ['repeats', '-', '--limit', '1', '--places', '0'],
    'я😀'.repeat(600),
  );
  expect(stdout).toBe(`1,198 characters, 2 times: "${'я😀'.repeat(100)}"…\n`);
  expect(suffixkit('.', ['repeats', '-'], 'abc')).toMatchObject({ status: 1, stdout: '' });
});

test('input past the limit is refused, with a pointer to dedup', () => {
  const folder = folderWith({ 'big.bin': '' });
  truncateSync(join(folder, 'big.bin'), 2 ** 28 + 1);
  const { status, stderr } = suffixkit(folder, ['repeats', 'big.bin', '--format', 'bytes']);
  expect([status, stderr]).toEqual([2, expect.stringMatching(/256 MiB; suffixkit dedup/)]);
});

test('common', () => {
  const folder = folderWith({ words: 'sunflower\nreflow\nsunflowers\n', other: 'xyz' });
  const common = (...args) => suffixkit(folder, ['common', 'words', '--format', 'lines', ...args]);
  const answers = (...args) =>
    jsonLines(common('--json', ...args).stdout).map(({ text, documentCount }) => [
      text,
      documentCount,
    ]);
  expect(answers()).toEqual([['flow', 3]]);
  expect(answers('--min-documents', '2')).toEqual([['sunflower', 2]]);
  expect(answers('--all')).toEqual([
    ['sunflower', 2],
    ['flow', 3],
  ]);
  expect(common('other')).toMatchObject({ status: 1, stdout: '' });
  expect(common('--min-documents', '4')).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/is 4, and the sources hold 3/),
  });
});

test('tree splits no character, and escapes control characters', () => {
  expect(suffixkit('.', ['tree', '😀😁😀\x1b']).stdout.split('\n')).toEqual([
    'root',
    '├─ "\\u001b" [3]',
    '├─ "😀"',
    '│  ├─ "\\u001b" [2]',
    '│  └─ "😁😀\\u001b" [0]',
    '└─ "😁😀\\u001b" [1]',
    '',
  ]);
  expect(suffixkit('.', ['tree', 'ab', 'b', '--dot']).stdout).toMatch(/^digraph {.*label="1:0"/s);
  expect(jsonLines(suffixkit('.', ['tree', 'яa', '--json']).stdout)[1]).toEqual({
    node: 1,
    parent: 0,
    document: 0,
    byteStart: 2,
    byteEnd: 3,
    suffixByteStart: 2,
  });
  expect(suffixkit('.', ['tree', 'a'.repeat(5001)])).toMatchObject({ status: 2, stdout: '' });
});
