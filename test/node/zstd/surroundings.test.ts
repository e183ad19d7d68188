import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import {
  decompressBlock,
  loadBlockCompressor,
  storedFrame,
} from '../../../src/node/zstd/blocks.js';
import { COMMAND, folderWith, suffixkit } from '../../support/command.js';
import { nodeUnder, script, suffixkitUnder } from '../../support/limits.js';
import { api, serve } from '../../support/server.js';
import { occurrences, prose } from '../build/support.js';

/** Room for one WebAssembly memory, each of which reserves 10 GB. */
const ONE_MEMORY = '-v 16000000';
const TEXT = prose(1_200_000);
const COUNT = occurrences([TEXT], 'abc');
const FILES = { 'a.txt': TEXT, 'b.zst': (await loadBlockCompressor())(Buffer.from(TEXT)) };

test.each([0, 1, 2 ** 17, 300_000])('a stored frame of %i bytes is zstd', (length) => {
  const bytes = Buffer.from(TEXT.slice(0, length));
  expect(bytes.equals(decompressBlock(storedFrame(bytes), length))).toBe(true);
});

test('zstd is read and written under a limit on address space', async () => {
  const cwd = folderWith(FILES);
  const run = (line: string) => suffixkitUnder(ONE_MEMORY, cwd, line.split(' '));
  expect(run('count abc a.txt b.zst')).toEqual({ status: 0, stdout: `${2 * COUNT}\n`, stderr: '' });
  expect(run('index a.txt b.zst -o x.sfx --shard-size 900K').status).toBe(0);
  expect(run('dedup b.zst a.txt --min-length 50 -o out').status).toBe(0);
  expect(readFileSync(join(cwd, 'out/b.zst')).readUInt32LE()).toBe(0xfd2fb528);
  expect(suffixkit(cwd, ['count', 'abc', 'out/b.zst']).stdout).toBe(`${COUNT}\n`);
  expect(run('index a.txt b.zst -o x.sfx').status).toBe(0);
  const url = await serve(cwd, ['x.sfx'], ONE_MEMORY);
  for (const regex of [0, 1]) {
    expect((await api(url, 'count', { q: 'abc', regex })).body).toEqual({ count: 2 * COUNT });
  }
});

test('zstd is read with no WebAssembly, and its damage is still found', () => {
  const cwd = folderWith({ ...FILES, 'c.zst': FILES['b.zst'].with(13, 255).with(14, 255) });
  const count = (file: string) =>
    nodeUnder('-c 0', cwd, ['--no-expose-wasm', COMMAND, 'count', 'abc', file]);
  expect(count('b.zst').stdout).toBe(`${COUNT}\n`);
  expect(count('c.zst')).toMatchObject({ status: 2, stderr: expect.stringContaining('damaged') });
});

test('zstd is read in a program that has replaced fetch', () => {
  const body = `globalThis.fetch = () => Promise.reject(new Error('no network'));
    await kit.buildIndex('b.zst', 'x.sfx');
    console.log(kit.openIndex('x.sfx').count('abc'));`;
  expect(nodeUnder(ONE_MEMORY, folderWith(FILES), script(body)).stdout).toBe(`${COUNT}\n`);
});
