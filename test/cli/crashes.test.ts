import { spawnSync } from 'node:child_process';
import { cpSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { COMMAND, folderWith } from '../support/command.js';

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
