import { spawnSync } from 'node:child_process';
import { cpSync, truncateSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { mayFillHeap } from '../../src/cli/heap/may-fill-heap.js';
import { COMMAND, folderWith, suffixkit } from '../support/command.js';
import { suffixkitUnder } from '../support/limits.js';
import { randomString } from '../support/texts.js';

const SEARCH = ['count', 'absent', 'a.txt'];

test.each([
  ['an exception', 'setImmediate(() => { throw new Error("one\\x1b\\ntwo"); })', /error: one $/m],
  ['a rejection', 'setImmediate(() => Promise.reject(7))', /error: 7/],
  [
    'a thread',
    'new (require("worker_threads").Worker)("throw 8", { eval: true, execArgv: [] })',
    /error: .*8/,
  ],
  [
    'a wait that nothing can end',
    `require(${JSON.stringify(join(COMMAND, '../../../node_modules/commander'))}).Command.prototype.parseAsync = () => new Promise(() => {})`,
    /cannot finish/,
  ],
])('a crash from %s has status 2 and one sentence', (_, fault, message) => {
  const cwd = folderWith({ 'a.txt': 'text', 'fault.cjs': fault });
  const args = ['-r', './fault.cjs', COMMAND, ...SEARCH];
  const { status, stderr } = spawnSync(process.execPath, args, { cwd, encoding: 'utf8' });
  expect([status, stderr]).toEqual([2, expect.stringMatching(/^suffixkit: .*\n$/)]);
  expect(stderr).toMatch(message);
});

test('so has an installation that lacks a package', () => {
  const cwd = folderWith({ 'a.txt': 'text' });
  cpSync(dirname(COMMAND), join(cwd, 'bin'), { recursive: true });
  const env = { PATH: process.env.PATH };
  const options = { cwd, env, encoding: 'utf8' } as const;
  const { status, stderr } = spawnSync(process.execPath, ['bin/suffixkit.cjs', ...SEARCH], options);
  expect([status, stderr]).toEqual([2, expect.stringMatching(/^suffixkit: .*Cannot find module/)]);
});

test.each([
  'repeats a.txt --limit 9999999 --places 0',
  'count -f lines.txt a.txt',
  'decontaminate a.txt --against lines.txt --against-format lines --min-length 20 --temp-dir tmp',
])('so has a full heap, with its mend: %s', (line) => {
  const text = randomString('abcd', 2_000_000, 1);
  const cwd = folderWith({ 'a.txt': text, 'lines.txt': text.replace(/.../g, '$&\n'), 'tmp/a': '' });
  const env = { ...process.env, NODE_OPTIONS: '--max-old-space-size=16' };
  const options = { cwd, env, encoding: 'utf8' } as const;
  expect(spawnSync(process.execPath, [COMMAND, ...line.split(' ')], options)).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/^suffixkit: .*--max-old-space-size=\d+\n$/),
  });
});

test.each([
  ['count a @large', false],
  ['search -f @small @', false],
  ['index @small -o @', false],
  ['update @flat', false],
  ['index @deep -o x', true],
  ['index @deep -o x --memory 63M', false],
  ['serve @', false],
  ['search -if @large @small', true],
  ['count --file=@large @small', true],
  ['index @ -o x', true],
  ['dedup - --min-length 9', true],
  ['repeats @large', true],
  ['info @ --changes', true],
])('with the usual heap, %s gets a thread of its own: %s', (line, expected) => {
  const folder = folderWith({ small: 'a', large: '', 'flat/a': 'a', 'deep/er/a': 'a' });
  truncateSync(join(folder, 'large'), 9 * 2 ** 20);
  expect(mayFillHeap(line.split(' ').map((word) => word.replace('@', `${folder}/`)))).toBe(
    expected,
  );
});

test.runIf(process.platform === 'linux').each([2_000_000, 16_000_000])(
  'threads do not abort the process under ulimit -v %i',
  (kilobytes) => {
    const cwd = folderWith({ 'a.txt': randomString('abcd', 1_200_000, 1) });
    const line = 'index a.txt -o x.sfx --shard-size 64K --threads 32';
    const run = (args: string[]) => suffixkitUnder(`-v ${kilobytes}`, cwd, args);
    expect(run(line.split(' '))).toMatchObject({ status: 0, stderr: '' });
    vi.stubEnv('SUFFIXKIT_WORK_PER_THREAD', '1');
    const count = ['count', '-E', 'a[bc]+d', '--threads', '32'];
    expect(run([...count, 'x.sfx'])).toEqual(suffixkit(cwd, [...count, 'a.txt']));
    vi.unstubAllEnvs();
  },
);
