import { renameSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { folderWith } from '../../support/command.js';
import { script } from '../../support/limits.js';
import { namesIn, prose, startNode } from './support.js';

/** Runs `body` after `patch` has replaced calls of `fs`. */
async function withPatchedFs(cwd: string, patch: string, body: string): Promise<string> {
  const source = `import fs from 'node:fs';
    const real = { ...fs };
    ${patch};
    (await import('node:module')).syncBuiltinESMExports();
    ${body}`;
  const { stdout, stderr } = await startNode(cwd, script(source)).ended;
  expect(stderr).toBe('');
  return stdout.trim();
}

/** Builds x.sfx as if it lay on a disk of `room` bytes. A quota is a limit that statfs hides. */
function buildOnDisk(cwd: string, input: string, shardSize: number, room: number, isQuota = false) {
  const patch = `const free = () => real.readdirSync('x.sfx', { recursive: true })
      .reduce((left, name) => left - real.statSync('x.sfx/' + name).size, ${room});
    if (!${isQuota}) fs.statfsSync = () => ({ bsize: 1, blocks: ${room}, bavail: free() });
    fs.writeSync = (descriptor, bytes, start, length, position) => {
      if (length > free()) throw new Error('full');
      return real.writeSync(descriptor, bytes, start, length, position);
    }`;
  const body = `console.log(await kit.buildIndex('${input}', 'x.sfx', { shardSize: ${shardSize} })
    .then((built) => built.reusedShards + ' reused', (error) => error.message));`;
  return withPatchedFs(cwd, patch, body);
}

async function filledDisk(): Promise<string> {
  const cwd = folderWith({ large: prose(100_000), small: prose(50_000, 2) });
  expect(await buildOnDisk(cwd, 'large', 10_000, 400_000)).toMatch(/^cannot write .*: full$/);
  expect(namesIn(join(cwd, 'x.sfx'), '.shard')).toHaveLength(7);
  return cwd;
}

test('the leftovers of other files go before a smaller build writes', async () => {
  expect(await buildOnDisk(await filledDisk(), 'small', 50_000, 400_000, true)).toBe('0 reused');
});

test('the leftovers of the same file go when their room is needed', async () => {
  const cwd = await filledDisk();
  renameSync(join(cwd, 'small'), join(cwd, 'large'));
  expect(await buildOnDisk(cwd, 'large', 50_000, 400_000)).toBe('0 reused');
});

test('they also go one by one, as each fails to match', async () => {
  const cwd = await filledDisk();
  renameSync(join(cwd, 'small'), join(cwd, 'large'));
  const leftovers = namesIn(join(cwd, 'x.sfx'), '.shard');
  const body = `const left = new Set();
    const onProgress = () => left.add(${JSON.stringify(leftovers)}.filter((name) => fs.existsSync('x.sfx/' + name)).length);
    await kit.buildIndex('large', 'x.sfx', { shardSize: 10_000, onProgress });
    console.log([...left].join())`;
  expect(await withPatchedFs(cwd, '', body)).toMatch(/^7,6,5,4,3,2\b/);
});

test('with enough room they are reused', async () => {
  expect(await buildOnDisk(await filledDisk(), 'large', 10_000, 1_200_000)).toBe('7 reused');
});

test('every folder that gains a name is flushed', async () => {
  const cwd = folderWith({ a: 'text' });
  const patch = `const paths = new Map();
    fs.openSync = (path, ...rest) => {
      const descriptor = real.openSync(path, ...rest);
      paths.set(descriptor, path);
      return descriptor;
    };
    fs.fsyncSync = (descriptor) => console.log(paths.get(descriptor))`;
  const flushed = await withPatchedFs(cwd, patch, "await kit.buildIndex('a', 'new/er/x.sfx')");
  const folders = ['', 'new', 'new/er', 'new/er/x.sfx'].map((name) => join(cwd, name));
  expect(new Set(flushed.split('\n'))).toEqual(new Set(folders));
});
