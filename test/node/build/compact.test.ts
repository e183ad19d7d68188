// Compact indexes through the built library and command, beside plain ones of the same files.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { buildIndex, openIndex } from 'suffixkit/node';
import { expect, onTestFinished, test } from 'vitest';
import { folderWith, suffixkit } from '../../support/command.js';
import { LAYOUTS } from '../../support/corpus.js';
import { randomString } from '../../support/texts.js';
import { namesIn, occurrences, prose, snapshot } from './support.js';

function open(path: string) {
  const index = openIndex(path);
  onTestFinished(() => index.close());
  return index;
}

const shared = prose(3000, 9);
const genome = randomString('ACGT', 60_000, 1);
const FILES = {
  'a.txt': `${prose(90_000)}${shared}мир 😀\n`,
  'b.txt': `${shared}\0${prose(5000, 2)}`,
  'query.txt': `nothing here ${shared.slice(100, 400)} or here`,
  'genome.fa': `>one\n${genome}NNNN${genome.slice(50, 300).toLowerCase()}\n>two\n${genome.slice(900, 999)}\n`,
  'read.fa': `>read\n${genome.slice(5000, 5300)}T${genome.slice(30_000, 30_200)}\n`,
};

test.each([
  [
    ['a.txt', 'b.txt'],
    [
      'count abc INDEX',
      'search abcd INDEX',
      'search a INDEX --json --limit 5',
      'search ABCD INDEX -i',
      'search м.р INDEX -E',
      'next abc INDEX',
      'repeats INDEX',
      'common INDEX',
      'overlap query.txt INDEX --min-length 20',
      'dedup INDEX --min-length 50 --json',
    ],
  ],
  [['genome.fa'], ['search ACGTAC INDEX --both-strands', 'mums INDEX read.fa', 'repeats INDEX']],
  [['a.txt', 'b.txt', '--format', 'bytes'], ['search abcd INDEX']],
])('commands answer alike on %j', (inputs, commands) => {
  const folder = folderWith(FILES);
  const [plain, compact] = LAYOUTS.map(({ flags }) => {
    const built = suffixkit(folder, [
      'index',
      ...inputs,
      '-o',
      'INDEX',
      '--shard-size',
      '40K',
      ...flags,
    ]);
    expect(built.status, built.stderr).toBe(0);
    return commands.map((command) => {
      const { status, stdout, stderr } = suffixkit(folder, command.split(' '));
      expect(status, `${command}: ${stderr}`).toBe(0);
      return stdout.replace(/"seconds":[\d.]+/, '');
    });
  });
  expect(compact).toEqual(plain);
});

test('threads and a tight memory give the same shards, smaller than their text', async () => {
  const text = prose(3_000_000).replace(/[h-m]/g, 'e');
  const folder = folderWith({ 'a.txt': text });
  const build = async (name: string, options: object) => {
    const path = join(folder, name);
    await buildIndex(join(folder, 'a.txt'), path, {
      compact: true,
      shardSize: 2 ** 20,
      ...options,
    });
    return snapshot(path);
  };
  const expected = await build('one', { threads: 1 });
  expect(await build('two', { threads: 2 })).toEqual(expected);
  expect(await build('tight', { memory: 108 * 2 ** 20 })).toEqual(expected);
  const index = open(join(folder, 'one'));
  index.verify();
  expect(index.info()).toMatchObject({ layout: 'compact', version: 2, shards: 3 });
  expect(index.info().indexBytes).toBeLessThan(text.length);
  const acrossSeam = text.slice(2 ** 20 - 20, 2 ** 20 + 20);
  for (const pattern of ['abc', acrossSeam]) {
    expect(index.count(pattern)).toBe(occurrences([text], pattern));
  }
});

test('a large lone shard is the same from one thread and from two', async () => {
  const folder = folderWith({ 'a.txt': prose(9_000_000) });
  const paths = [1, 2].map((threads) => join(folder, `${threads}.sfx`));
  for (const [at, path] of paths.entries()) {
    await buildIndex(join(folder, 'a.txt'), path, { compact: true, threads: at + 1 });
  }
  expect(snapshot(paths[1])).toEqual(snapshot(paths[0]));
});

test('a finished shard is reused, unless it is damaged, outdated or of the other layout', async () => {
  const folder = folderWith(FILES);
  const [input, path] = [join(folder, 'a.txt'), join(folder, 'x.sfx')];
  const reused = async (compact: boolean) =>
    (await buildIndex(input, path, { compact, shardSize: 40_000 })).reusedShards;
  expect([await reused(false), await reused(true), await reused(true)]).toEqual([0, 0, 3]);
  const shard = join(path, namesIn(path, '.shard')[0]);
  const bytes = readFileSync(shard);
  writeFileSync(shard, bytes.with(-500, bytes.at(-500) ^ 1));
  expect(() => open(path).verify()).toThrow(/BWTB section fails/);
  expect(await reused(true)).toBe(2);
  writeFileSync(input, FILES['a.txt'].replace('мир', 'мор'));
  expect([await reused(true), await reused(false)]).toEqual([2, 0]);
});

test.each(LAYOUTS)('an append keeps the $layout layout', async ({ layout, options }) => {
  const folder = folderWith({ a: 'one fish', b: 'two fish' });
  const [a, b, path] = ['a', 'b', 'x.sfx'].map((name) => join(folder, name));
  await buildIndex(a, path, options);
  await buildIndex(b, path, { append: true });
  await buildIndex(b, path, { append: true, ...options });
  const before = snapshot(path);
  const other = buildIndex(b, path, { append: true, compact: !options.compact });
  await expect(other).rejects.toMatchObject({ code: 'INDEX_MISMATCH' });
  expect(snapshot(path)).toEqual(before);
  expect(open(path).count('fish')).toBe(3);
  const version = options.compact ? 2 : 1;
  expect(open(path).info()).toMatchObject({ layout, version });
  for (const name of namesIn(path, '.shard')) {
    expect(open(join(path, name)).info()).toMatchObject({ layout, version });
  }
  expect(suffixkit(folder, ['info', 'x.sfx']).stdout).toMatch(new RegExp(`layout +${layout}`));
});

test('tokens are refused with the reason', () => {
  const folder = folderWith({ 'a.u16': Uint8Array.of(1, 2, 3, 4) });
  const flags = ['--format', 'u16', '--compact'];
  const { status, stderr } = suffixkit(folder, ['index', 'a.u16', '-o', 'x.sfx', ...flags]);
  expect([status, stderr]).toEqual([2, expect.stringMatching(/tokens .* 256 different symbols/)]);
  expect(namesIn(folder, '.sfx')).toEqual([]);
});
