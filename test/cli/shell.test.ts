// What all commands share, and the small commands.
import { spawnSync } from 'node:child_process';
import { readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { size } from '../../src/cli/arguments/options.js';
import { escapeControls } from '../../src/cli/output/terminal.js';
import { COMMAND, folderWith, jsonLines, suffixkit } from '../support/command.js';

test('every command has help with examples, laid out alike', () => {
  const folder = folderWith();
  const { stdout, status } = suffixkit(folder, ['--help']);
  expect(status).toBe(0);
  const names = [...stdout.matchAll(/^ {2}(?!help|suffixkit)([a-z]+) /gm)].map((line) => line[1]);
  const files = readdirSync(new URL('../../src/cli/commands', import.meta.url));
  expect(names.map((name) => `${name}.ts`).sort()).toEqual(files.sort());
  for (const name of names) {
    const help = suffixkit(folder, [name, '--help']).stdout;
    expect(help).toMatch(new RegExp(`Examples:\\n.*suffixkit ${name}\\b`));
    const headings = help.match(/^[A-Z].*:$/gm).join('');
    expect(headings).toMatch(/^(Arguments:)?Options:.*Examples:$/);
    expect(headings).not.toMatch(/Input options:(?!Resources:|Examples:)|Resources:(?!Examples:)/);
    expect(help).not.toMatch(/\(choices|default:\s+["[]|undefined/);
    if (name !== 'completion') expect(help).toContain('--json');
  }
});

test.each([
  [['cuont'], /unknown command 'cuont' \(Did you mean count\?\)/],
  [['next'], /missing required argument 'prefix'; see suffixkit next --help/],
  [['next', 'a', 'a.txt', '--limit', 'x'], /: --limit cannot be 'x': give a whole number of/],
  [['next', 'a', 'a.txt', '--format', 'x'], /: --format cannot be 'x': allowed choices are auto,/],
  [['search', 'a', 'a.txt', '-C', '.'], /: --context cannot be '\.': give/],
  [['count', '-Q', 'a.txt'], /unknown option '-Q'; put -- before text that starts with -/],
  [['count', 'a', 'a.txt', '--encoding', 'x'], /: --encoding must be a name such as/],
  [['count', 'a', 'a.txt', '--field', 'x', '--format', 'text'], /: --field applies to/],
  [['count', 'a', 'a.txt', '--errors', '1'], /: --errors must be below/],
  [['count', 'a', ''], /: the path of an input is empty/],
  [['count', 'a', '-', '-'], /: standard input is named twice/],
  [['index', 'a.txt', '-o', 'x', '--shard-size', '1'], /: --shard-size must be/],
  [['index', 'a.txt', '-o', '-'], /: --output cannot be '-': give a path/],
  [['index', 'a.txt', '-o', 'x', '--memory', '0'], /: --memory must be/],
  [['dedup', 'a.txt', '--min-length', '2', '--queue', 'x'], /: --queue must be a URL/],
  [['next', 'a', 'none.txt'], /none\.txt/],
  [['info', 'a.txt'], /a\.txt is not a suffixkit index/],
  [['info', '\x1b[2J'], /\\x1b\[2J/],
])('%j fails with one sentence', (args, message) => {
  const { status, stdout, stderr } = suffixkit(folderWith({ 'a.txt': 'some text' }), args);
  expect({ status, stdout }).toEqual({ status: 2, stdout: '' });
  expect(stderr).toMatch(/^suffixkit: .*\n$/);
  expect(stderr).toMatch(message);
});

test('an index that lacks its manifest is not searched as plain files', () => {
  const folder = folderWith({ 'a.txt': 'some text' });
  suffixkit(folder, ['index', 'a.txt', '-o', 'a.sfx']);
  rmSync(join(folder, 'a.sfx', 'suffixkit.json'));
  const { status, stderr } = suffixkit(folder, ['count', 'some', 'a.sfx']);
  expect(status).toBe(2);
  expect(stderr).toMatch(/a\.sfx is an index without its suffixkit\.json.*build it again/);
});

test('next reads indexes, files and standard input together', () => {
  const folder = folderWith({ 'a.txt': 'ab\nab ab', 'b.txt': 'ab ' });
  suffixkit(folder, ['index', 'a.txt', '-o', 'a.sfx']);
  expect(suffixkit(folder, ['next', 'ab', 'a.sfx', 'b.txt', '-'], 'ab😀').stdout).toBe(
    '2\t" "\n1\t"\\n"\n1\t"😀"\n',
  );
  expect(suffixkit(folder, ['next', 'x', 'a.sfx'])).toEqual({ status: 1, stdout: '', stderr: '' });
});

test('next takes and gives tokens as numbers', () => {
  const folder = folderWith({ 'a.u16': Buffer.from(Uint16Array.of(7, 0, 7, 65535, 7, 0).buffer) });
  const { stdout } = suffixkit(folder, ['next', '7', 'a.u16', '--format', 'u16', '--json']);
  expect(jsonLines(stdout)).toEqual([
    { symbol: 0, count: 2 },
    { symbol: 65535, count: 1 },
  ]);
});

test('info says how the inputs were read', () => {
  const folder = folderWith({
    'a.jsonl': '{"text":"one"}\n\n{"text":"two"}\n',
    'b.txt': '\ufeffthree',
  });
  suffixkit(folder, ['index', 'a.jsonl', 'b.txt', '-o', 'a.sfx']);
  const { stdout } = suffixkit(folder, ['info', 'a.sfx']);
  expect(stdout).toContain('jsonl, field text, utf-8: 2 of the documents');
  expect(stdout).toContain('text, utf-8, BOM: 1 of the documents');
});

test.skipIf(process.platform === 'win32')('a closed pipe ends the command quietly', () => {
  const cwd = folderWith({ 'a.txt': 'a\n'.repeat(200_000) });
  const script = '"$0" "$1" search a a.txt | head -1';
  const result = spawnSync('sh', ['-c', script, process.execPath, COMMAND], {
    cwd,
    encoding: 'utf8',
  });
  expect(result).toMatchObject({ status: 0, stdout: 'a.txt:1:1:a\n', stderr: '' });
});

test('control characters are escaped', () => {
  expect(escapeControls('\x1b[1m\x9b\u202e\r\n\té')).toBe('\\x1b[1m\\x9b\\u202e\\r\\n\té');
});

test('sizes are powers of 1024', () => {
  expect(['4096', '64k', '256M', '1.5G', '2GiB', '1MB'].map(size)).toEqual([
    4096,
    2 ** 16,
    2 ** 28,
    1.5 * 2 ** 30,
    2 ** 31,
    2 ** 20,
  ]);
  expect(() => size('lots')).toThrow(/such as/);
});
