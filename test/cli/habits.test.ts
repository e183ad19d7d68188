// The flags that grep users type, on plain files and on both layouts, with and without threads.
import { spawnSync } from 'node:child_process';
import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { COMMAND, folderWith, jsonLines, suffixkit } from '../support/command.js';
import { LAYOUTS } from '../support/corpus.js';
import { randomString } from '../support/texts.js';

const FILES = {
  'd/a.c': 'a\n\n  import x\nмир b b\nlast',
  'd/sub/b.h': 'one b\r\n\r\ntwo \r\nabb\r\n',
  'd/sub/empty.c': '',
};
const PNG = Buffer.from('\x89PNG\r\n\x1a\n\0\0\0\rIHDR\xffx', 'latin1');

describe.each([{ layout: 'no index', flags: undefined }, ...LAYOUTS])('$layout', ({ flags }) => {
  const source = flags ? 'x.sfx' : 'd';
  function prepared(files: Record<string, string> = FILES, ...more: string[]) {
    const folder = folderWith(files);
    if (flags) suffixkit(folder, ['index', 'd', '-o', source, ...flags, ...more]);
    return { folder, run: (...args: string[]) => suffixkit(folder, [...args, source]) };
  }

  test('prints what each flag asks for', () => {
    const { run } = prepared();
    for (const [args, ...lines] of [
      ['search --lines -E ^\\s*import', 'd/a.c:3:  import x'],
      ['search --lines -E ^$', 'd/a.c:2:', 'd/sub/b.h:2:'],
      ['search --lines -E \\s$', 'd/sub/b.h:3:two '],
      ['search -c -E \\r$', 'd/sub/b.h:4'],
      ['search -rnHF --lines -w b', 'd/a.c:4:мир b b', 'd/sub/b.h:1:one b'],
      ['search --lines --limit 2 b', 'd/a.c:4:мир b b', 'd/sub/b.h:1:one b'],
      ['search -o -g *.c b', 'd/a.c:4:5:b', 'd/a.c:4:7:b'],
      ['search --vimgrep -g !sub b', 'd/a.c:4:8:мир b b', 'd/a.c:4:10:мир b b'],
      ['search -c b', 'd/a.c:1', 'd/sub/b.h:2'],
      ['search -co b', 'd/a.c:2', 'd/sub/b.h:3'],
      ['search -l -g *.{h,x} b', 'd/sub/b.h'],
      ['search -B1 -S last', 'd/a.c-4-мир b b', 'd/a.c:5:1:last'],
      ['search -C5 -B0 -A1 -SE \\Swo', 'd/sub/b.h:3:1:two ', 'd/sub/b.h-4-abb'],
      ['search -E (?i)ONE|LAST', 'd/a.c:5:1:last', 'd/sub/b.h:1:1:one b'],
      ['search --color last', 'd/a.c:5:1:last'],
      ['search -q b'],
      ['count -q b'],
      ['count --lines b', '3'],
      ['count --lines -E $', '9'],
      ['count --lines -E ^', '9'],
      ['count -e b -e one -e b', '6'],
      ['count --lines -e b -e one', '3'],
      ['count -g *.h b', '3'],
      ['count -E [[:alpha:]]{4}', '2'],
      ['count -w --errors 1 imprt', '1'],
    ]) {
      const stdout = lines.map((line) => `${line}\n`).join('');
      expect(run(...args.split(' ')), args).toEqual({ status: 0, stdout, stderr: '' });
    }
    for (const args of [
      'search -q none',
      'search -S Last',
      'search --lines --wildcard ? x?мир',
      'search --lines --wildcard ? abb?',
      'search --lines --errors 1 xxмир',
    ]) {
      expect(run(...args.split(' ')), args).toEqual({ status: 1, stdout: '', stderr: '' });
    }
    expect(jsonLines(run('search', '-c', '--json', 'last').stdout)).toEqual([
      { document: 0, name: 'd/a.c', count: 1 },
    ]);
    expect(run('search', '--lines', '--color=always', '-g', '*.c', 'b').stdout).toContain(
      'мир \x1b[1m\x1b[31mb\x1b[39m\x1b[22m \x1b[1m\x1b[31mb\x1b[39m\x1b[22m\n',
    );
  });

  test('gives one notice where a query is likely to be misread', () => {
    const { run } = prepared();
    for (const [args, notice] of [
      ['search -E ^\\s*import|\\s+abb', 'ran over a line end'],
      ['search -C1 -E ^\\s*import', 'ran over a line end'],
      ['search -g *.c -E ^$', '--lines'],
      ['search -E \\<b\\>', '-w'],
      ['count -E \\bмир\\b', '-w'],
      ['count -g sub/*.h b', '-g leaves no file'],
    ]) {
      const lines = run(...args.split(' ')).stderr.split('\n');
      expect(lines, args).toEqual([expect.stringContaining(notice), '']);
    }
    expect(run('search', '-E', 'x\\nм').stderr).toBe('');
  });

  test('prints paths that open from another folder', () => {
    const { folder } = prepared();
    const from = (...args: string[]) =>
      suffixkit(join(folder, 'd/sub'), ['search', ...args, join(folder, source)]).stdout;
    expect(from('--relative', '-l', 'b')).toBe('../a.c\nb.h\n');
    expect(from('--vimgrep', 'one')).toBe(`${flags ? 'b.h' : `${folder}/d/sub/b.h`}:1:1:one b\n`);
  });

  test('takes each line once, across shards, blocks and threads', () => {
    const long = `${'ab '.repeat(30_000)}\n`;
    const text = `${randomString('aabbcé  \n', 200_000, 1)}\n${long}${randomString('abc\n', 9000, 2)}`;
    const { folder } = prepared({ 'd/t': text, p: 'ab\nc\n' }, '--shard-size', '40K');
    const env = { ...process.env, SUFFIXKIT_WORK_PER_THREAD: '1' };
    const run = (...args: string[]) =>
      spawnSync(process.execPath, [COMMAND, ...args, '--lines', '--threads', '3', source], {
        cwd: folder,
        env,
        encoding: 'utf8',
      }).stdout;
    const linesWith = (regex: RegExp) =>
      text
        .replace(/\n$/, '')
        .split('\n')
        .flatMap((line, at) => (regex.test(line) ? `d/t:${at + 1}:${line}\n` : []));
    for (const [regex, ...args] of [
      [/ab/, 'ab'],
      [/(^| )ab( |$)/, '-w', 'ab'],
      [/^$|b\s+a/, '-E', '^$|b\\s+a'],
      [/ab|céc/, '-e', 'ab', '-e', 'céc'],
      [/b.?ca|bé.?a|bé.ca|béc|éca/, '--errors', '1', 'béca'],
    ] as [RegExp, ...string[]][]) {
      const expected = linesWith(regex);
      expect(run('search', ...args) === expected.join(''), args.join(' ')).toBe(true);
      expect(run('count', ...args)).toBe(`${expected.length}\n`);
    }
    const [ab, c] = [/ab/, /c/].map((regex) => linesWith(regex).length);
    expect(run('search', '-c', 'ab')).toBe(`d/t:${ab}\n`);
    expect(run('count', '-f', 'p')).toBe(`${ab}\tab\n${c}\tc\n`);
  });
});

test.each(LAYOUTS)('search tells once of a changed file that it printed: $layout', ({ flags }) => {
  const folder = folderWith({ 'd/a': 'old x', 'd/b': 'old x', 'd/c': 'same x', 'd/e': 'gone x' });
  const run = (...args: string[]) => suffixkit(folder, args);
  const noticeOn = (pattern: string) => run('search', pattern, 'x.sfx').stderr;
  run('index', 'd', '-o', 'x.sfx', ...flags);
  expect(noticeOn('x')).toBe('');
  for (const name of ['d/a', 'd/b']) writeFileSync(join(folder, name), 'newer x x');
  rmSync(join(folder, 'd/e'));
  expect(noticeOn('old')).toBe(
    'suffixkit: d/a has changed since it was indexed; run suffixkit update x.sfx\n',
  );
  expect(noticeOn('gone')).toContain('d/e has changed');
  expect(noticeOn('same')).toBe('');
  run('update', 'x.sfx');
  expect(noticeOn('x')).toBe('');
  run('remove', 'x.sfx', 'd/b');
  expect(run('count', '--lines', '-w', 'x', 'x.sfx').stdout).toBe('2\n');
  expect(run('count', '-g', '!c', 'x', 'x.sfx').stdout).toBe('2\n');
  rmSync(join(folder, 'd'), { recursive: true });
  expect(noticeOn('x')).toBe('');
});

test('a line that outgrows what a stream keeps still counts once', () => {
  const text = `x${' '.repeat(9e6)}x\n${' '.repeat(9e6)}x`;
  const folder = folderWith({ a: text });
  expect(suffixkit(folder, ['count', '--lines', 'x', 'a']).stdout).toBe('2\n');
  expect(suffixkit(folder, ['search', '--lines', 'x', 'a']).stdout).toMatch(
    /^a:1:x +…\na:2:… +x\n$/,
  );
});

test('a binary file that is named beside text is skipped', () => {
  const folder = folderWith({ 'a.c': 'x\n', 'b.png': PNG });
  expect(suffixkit(folder, ['search', 'x', 'b.png', 'a.c'])).toEqual({
    status: 0,
    stdout: 'a.c:1:1:x\n',
    stderr: expect.stringContaining('skipped the binary file b.png'),
  });
});

test.each([
  ['search -rnv x a', '-v is not supported'],
  ['search --include=*.c x a', "-g '*.c'"],
  ['search -m3 x a', '--limit'],
  ['count -l x a', 'belongs to search'],
  ['search --lines -E a\\nb a', 'line feed'],
  ['search --lines AC s.fa', 'have no lines'],
  ['search -E [[:alfa:]] a', 'no POSIX class'],
  ['search -E -F x a', 'cannot be used with'],
  ['completion tcsh', 'bash, zsh, fish'],
])('%s is refused with a message that fits', (args, message) => {
  const folder = folderWith({ a: 'x\n', 's.fa': '>s\nACGT\n' });
  const { status, stderr } = suffixkit(folder, args.split(' '));
  expect({ status, stderr }).toEqual({ status: 2, stderr: expect.stringContaining(message) });
});
