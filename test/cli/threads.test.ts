// Whatever the number of threads, a search prints what a scan of the files prints.
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { COMMAND, folderWith, suffixkit } from '../support/command.js';
import { randomString } from '../support/texts.js';

/** Any work at all is worth a thread. */
const EAGER = { ...process.env, SUFFIXKIT_WORK_PER_THREAD: '1' };

function indexed() {
  const words = (seed, length) =>
    randomString('aabbcé  \n', length, seed).replaceAll('cc\n', 'c\r\n');
  const folder = folderWith({
    'in/a.txt': words(1, 700_000),
    'in/b.txt': `${words(2, 3000)}${'ab'.repeat(100_000)}abcabca\n`,
    'in/c.txt': '',
    ...Object.fromEntries(
      Array.from({ length: 40 }, (_, n) => [`in/d${n}.txt`, words(n + 3, 200 * n)]),
    ),
    'patterns.txt': 'abcab\naé b\nbbbbb\nabcab\nnone\ncabba\n',
  });
  expect(suffixkit(folder, ['index', 'in', '-o', 'x.sfx', '--shard-size', '300K']).status).toBe(0);
  return folder;
}

function onThreads(cwd: string, args: string[]) {
  const options = { cwd, env: EAGER, encoding: 'utf8', maxBuffer: 2 ** 28 } as const;
  return spawnSync(process.execPath, [COMMAND, ...args, '--threads', '3', 'x.sfx'], options);
}

test('threads print in order, and count each match once', () => {
  const folder = indexed();
  for (const args of [
    ['search', 'ca'],
    ['search', '-E', '\\bc[ab]+[ \\n\\r]+é'],
    ['search', '-C', '1', 'cabca'],
    ['search', '-l', '-i', 'CAÉB'],
    ['search', '--json', '--errors', '1', 'cabécabé'],
    ['search', '--limit', '9000', '-E', 'c.é'],
    ['search', '--bed', '--mismatches', '1', '-f', 'patterns.txt'],
    ['count', '-E', '[ab]+é'],
    ['count', '-f', 'patterns.txt'],
    ['count', '-i', '-f', 'patterns.txt'],
  ]) {
    const { status, stdout, stderr } = onThreads(folder, args);
    const expected = suffixkit(folder, [...args, 'in']).stdout;
    expect({ status, stderr }, args.join(' ')).toEqual({ status: 0, stderr: '' });
    expect(stdout === expected, args.join(' ')).toBe(true);
  }
});

test('a reader that goes away ends all the threads', async () => {
  const child = spawn(process.execPath, [COMMAND, 'search', 'c', 'x.sfx', '--threads', '3'], {
    cwd: indexed(),
    env: EAGER,
  });
  await once(child.stdout, 'readable');
  await new Promise((resolve) => setTimeout(resolve, 500));
  child.stdout.destroy();
  expect(await once(child, 'exit')).toEqual([0, null]);
});

test('damage that any thread meets is reported once', () => {
  const folder = indexed();
  const last = readdirSync(join(folder, 'x.sfx'))
    .filter((name) => name.endsWith('.shard'))
    .sort()
    .at(-1);
  const path = join(folder, 'x.sfx', last);
  const bytes = readFileSync(path);
  const pieces = Number(bytes.readBigUInt64LE(40));
  writeFileSync(path, bytes.fill(0xff, pieces + 8, pieces + 12));
  const { status, stderr } = onThreads(folder, ['search', 'c']);
  expect(status).toBe(2);
  expect(stderr).toMatch(/^suffixkit: .* is damaged .*\n$/);
});

test('a small query starts no thread', () => {
  const folder = indexed();
  const spy = "data:text/javascript,process.on('worker', () => process.stderr.write('thread'))";
  const stderrWith = (env) =>
    spawnSync(
      process.execPath,
      ['--import', spy, COMMAND, 'search', '--threads', '2', 'abcabca', 'x.sfx'],
      { cwd: folder, env, encoding: 'utf8' },
    ).stderr;
  expect(stderrWith(process.env)).toBe('');
  expect(stderrWith(EAGER)).toBe('thread');
});

test('a batch of expressions on plain files gives what each gives alone', () => {
  const text = randomString('abcdefgh \n', 300_000, 1);
  const sources = Array.from({ length: 300 }, (_, n) => `${randomString('abcdefgh', 4, n)}[a-d]+`);
  const folder = folderWith({ 'a.txt': text, 'patterns.txt': sources.join('\n') });
  const expected = sources.map(
    (source) => `${text.match(new RegExp(source, 'g'))?.length ?? 0}\t${source}\n`,
  );
  expect(suffixkit(folder, ['count', '-E', '-f', 'patterns.txt', 'a.txt']).stdout).toBe(
    expected.join(''),
  );
});
