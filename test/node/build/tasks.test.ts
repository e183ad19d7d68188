import { spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, onTestFinished, test } from 'vitest';
import { createRunner } from '../../../dist/node/tasks/create-runner.js';
import { confine } from '../../../src/node/tasks/confine.js';
import { writeAtomically } from '../../../src/node/write-file.js';
import { folderWith } from '../../support/command.js';

test('paths are confined by where they lead', () => {
  const cwd = folderWith({ 'root/a/b/file': '', 'root-2/file': '' });
  const root = join(cwd, 'root');
  symlinkSync('../root-2', join(root, 'out'));
  symlinkSync('../root-2/missing', join(root, 'dangling'));
  symlinkSync('a/b', join(root, 'deep'));
  symlinkSync('root', join(cwd, 'alias'));
  for (const path of ['root', 'root/a/new/file', 'root/deep/file', 'alias/a', 'root/a/../a']) {
    expect(() => confine(root, [`${cwd}/${path}`])).not.toThrow();
  }
  const outside = [
    'root-2/file',
    'root/..',
    'root/out/file',
    'root/out/new',
    'root/dangling',
    'root/out/../x',
    'root/deep/../../x',
    'root/new/../../x',
  ];
  for (const path of [...outside.map((name) => `${cwd}/${name}`), 'a', '-']) {
    expect(() => confine(root, [root, path]), path).toThrow('outside its folder');
  }
});

test.each([0, 1])(
  'a runner of %i threads repeats a task, and passes errors on',
  async (threads) => {
    const base = folderWith({ a: 'some text' });
    const controller = new AbortController();
    const runner = await createRunner({ threads, signal: controller.signal });
    onTestFinished(() => runner.close());
    const read = (path: string) => ({
      kind: 'build/read',
      files: [{ path, size: 9, modified: 0, explicit: true }],
      cutting: { kind: 'text', shardSize: 100, options: { base } },
      workFolder: base,
      group: 0,
    });
    expect(await runner.run(read('a'))).toEqual(await runner.run(read('a')));
    expect(readdirSync(base)).toEqual(['a', 'draft-0-0']);
    await expect(runner.run(read('b'))).rejects.toMatchObject({
      name: 'SuffixkitError',
      code: 'READ_FAILED',
    });
    for (const kind of ['build/constructor', 'input/read']) {
      await expect(runner.run({ kind })).rejects.toThrow('no task of the kind');
    }
    const cancelled = runner.run(read('a'));
    controller.abort(new Error('enough'));
    await expect(cancelled).rejects.toThrow('enough');
  },
);

test('a write that fails half-way leaves the old file', () => {
  const folder = folderWith({ file: 'old' });
  function* parts() {
    yield Buffer.from('new');
    throw new Error('no more');
  }
  expect(() => writeAtomically(join(folder, 'file'), parts())).toThrow('no more');
  expect(readdirSync(folder)).toEqual(['file']);
  expect(readFileSync(join(folder, 'file'), 'utf8')).toBe('old');
});

test('without BullMQ installed a build works, and --queue says what to install', () => {
  const project = fileURLToPath(new URL('../../..', import.meta.url));
  const cwd = folderWith({ a: 'text' });
  for (const name of ['dist', 'package.json'])
    cpSync(join(project, name), join(cwd, name), { recursive: true });
  for (const name of Object.keys(
    JSON.parse(readFileSync(join(cwd, 'package.json'), 'utf8')).dependencies,
  )) {
    mkdirSync(join(cwd, 'node_modules', name, '..'), { recursive: true });
    symlinkSync(join(project, 'node_modules', name), join(cwd, 'node_modules', name));
  }
  const index = (...flags: string[]) =>
    spawnSync(process.execPath, ['dist/cli/main.js', 'index', 'a', '-o', 'x.sfx', ...flags], {
      cwd,
      encoding: 'utf8',
    });
  expect(index().status).toBe(0);
  expect(index('--queue', 'redis://127.0.0.1:0').stderr).toContain('npm install bullmq@6 ioredis');
});
