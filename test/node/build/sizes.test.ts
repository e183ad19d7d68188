// Sizes that no quick test can afford are faked: by lists of files, and by listing a shard often.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { buildIndex, openIndex } from '../../../dist/node/index.js';
import { groupFiles } from '../../../src/node/build/cut-files.js';
import { planMemory } from '../../../src/node/build/memory-plan.js';
import { sortingBytes } from '../../../src/node/build/parallel-sort/shard-sorter.js';
import { encodeManifest, readManifest } from '../../../src/node/store/manifest.js';
import { COMMAND, folderWith, jsonLines, suffixkit } from '../../support/command.js';
import { startNode } from './support.js';

const MIB = 2 ** 20;

const filesOf = (...sizes: number[]) =>
  sizes.map((size) => ({ path: 'a', size, modified: 0, explicit: true }));

test('offsets, lines and totals past 2^32 are right', async () => {
  const piece = 2 * MIB;
  const cwd = folderWith({ log: `${'\n'.repeat(2 * piece)}a needle` });
  const output = join(cwd, 'x.sfx');
  await buildIndex(join(cwd, 'log'), output, { shardSize: piece + 1, format: 'text' });
  const manifest = readManifest(output);
  const [first, middle, last] = manifest.batches[0].shards;
  manifest.batches[0].shards = [first, ...new Array(2048).fill(middle), last];
  writeFileSync(join(output, 'suffixkit.json'), encodeManifest(manifest));

  const lineFeeds = 2 ** 32 + piece;
  const index = openIndex(output);
  expect(index.count('\n\n')).toBe(lineFeeds - 1);
  expect(index.locate('needle')).toEqual([
    { document: 0, start: lineFeeds + 2, end: lineFeeds + 8 },
  ]);
  expect(index.info()).toMatchObject({ documents: 1, bytes: lineFeeds + 8 });
  index.close();
  expect(jsonLines(suffixkit(cwd, ['search', 'needle', 'x.sfx', '--json']).stdout)).toMatchObject([
    { line: lineFeeds + 1, column: 3, byteStart: lineFeeds + 2 },
  ]);
});

test('files are grouped by size, and a huge one stands alone', () => {
  const groups = groupFiles(filesOf(300, 400, 100, 2 ** 33, 5, 5), 100);
  expect(groups.map((group) => group.map(({ size }) => size))).toEqual([
    [300, 400],
    [100],
    [2 ** 33],
    [5, 5],
  ]);
});

test.each([
  ['text', 1, 1],
  ['bytes', 1, 2],
  ['u16', 2, 4],
  ['u32', 4, 4],
] as const)('the planned sorts of the worst %s fit the memory', (kind, width, sortedWidth) => {
  for (let memory = 128 * MIB; memory < 2 ** 40; memory = Math.floor(1.7 * memory)) {
    const { shardSize, sorts } = planMemory(kind, filesOf(2 ** 40), memory, undefined);
    expect(sorts).toBeGreaterThanOrEqual(memory >= 256 * MIB ? 2 : 1);
    expect(shardSize + sorts * sortingBytes(shardSize / width, sortedWidth)).toBeLessThan(
      memory - 64 * MIB,
    );
  }
});

test('100 MB is one shard in 2G', () => {
  expect(planMemory('text', filesOf(1e8), 2048 * MIB, undefined).shardSize).toBeGreaterThan(1e8);
});

test('a text of a few shards is cut smaller than a huge one, or one of unknown size', () => {
  const sizeFor = (files, memory = 8192) =>
    planMemory('text', files, memory * MIB, undefined).shardSize / MIB;
  const sizes = [120, 200, 2048, 2500, 5000].map((size) => sizeFor(filesOf(size * MIB)));
  expect(sizes).toEqual([128, 64, 64, 96, 128]);
  const [file] = filesOf(1000 * MIB);
  expect(sizeFor([{ ...file, path: 'a.jsonl.gz' }])).toBe(96);
  expect(sizeFor([{ ...file, pipe: {} }])).toBe(128);
  expect(sizeFor([file], 512)).toBe(sizeFor(filesOf(2 ** 40), 512));
});

test.each([
  [{ path: 'a.gzip' }, 'a.gz'],
  [{ path: 'a.BGZF' }, 'a.gz'],
  [{ path: 'part-0', format: 'parquet' }, 'a.parquet'],
])('%j is given the memory of %s', (other, path) => {
  const planFor = (file) =>
    planMemory('text', [{ ...filesOf(2 ** 30)[0], ...file }], 256 * MIB, undefined);
  expect(planFor(other)).toEqual(planFor({ path }));
  expect(planFor(other)).not.toEqual(planFor({}));
});

const noise = () =>
  Uint8Array.from({ length: 6 * MIB }, (_, at) => Math.imul(at, at ^ 0x9e3779b1) >>> 24);
const tinyRecords = () =>
  Array.from({ length: 1_000_000 }, (_, at) => `>read${at}\nACgt\n`).join('');

test.each([
  ['bytes', noise],
  ['fasta', tinyRecords],
])('the whole process stays under --memory on %s', async (format, content) => {
  const report =
    "process.on('exit', () => require('node:fs').writeFileSync('peak', String(process.resourceUsage().maxRSS)))";
  const cwd = folderWith({ a: content(), 'report.cjs': report });
  const args = ['index', 'a', '-o', 'x.sfx', '--format', format, '--memory', '130M'];
  expect((await startNode(cwd, ['-r', './report.cjs', COMMAND, ...args]).ended).status).toBe(0);
  expect(Number(readFileSync(join(cwd, 'peak'), 'utf8'))).toBeLessThan(130 * 1024);
});

test('a shard size is a maximum, which gives way to the memory and to the limit of a shard', () => {
  const planned = (memory: number, size?: number) =>
    planMemory('text', filesOf(2 ** 40), memory * MIB, size && size * MIB).shardSize / MIB;
  expect(planned(2048, 64)).toBe(64);
  expect(planned(2048, 256)).toBe(192);
  expect(planned(256, 256)).toBe(planned(256));
  expect(planned(2 ** 16, 1024)).toBe(512);
});

test('a build that needs no thread takes a small memory', () => {
  expect(planMemory('text', filesOf(50_000), 64 * MIB, 4096)).toMatchObject({ shardSize: 4096 });
  expect(() => planMemory('text', filesOf(250_000), 64 * MIB, 4096)).toThrow(/--memory 68M/);
  expect(() => planMemory('text', filesOf(MIB), 64 * MIB, undefined)).toThrow(/--memory 106M/);
});
