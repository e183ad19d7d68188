// With two threads the command gathers a lone shard in the sorter's own memory.
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { readManifest, shardsOf } from '../../../src/node/store/manifest.js';
import { folderWith, suffixkit } from '../../support/command.js';
import { randomIntegers, randomString } from '../../support/texts.js';
import { prose } from './support.js';

const random = randomIntegers(1);
const noise = (length: number) => Uint8Array.from({ length }, () => random(256));

const CASES = {
  text: [{ a: `é${prose(700_001)}`, b: prose(600_000, 2) }, [], 1],
  'soft-masked DNA': [{ 'a.fa': `>a\n${randomString('ACGTacgt', 1_200_000, 1)}\n` }, [], 1],
  'bytes of every value': [{ a: noise(700_000), b: noise(600_000) }, ['--format', 'bytes'], 1],
  'one document of tokens': [{ a: noise(1_200_064) }, ['--format', 'u32'], 1],
  'a small shard, and then an archive that outgrows its shard': [
    { a: prose(5000), 'b.gz': gzipSync(prose(2_500_000)) },
    ['--shard-size', '2M'],
    3,
  ],
} as const;

test.each(Object.entries(CASES))('one thread and two write the same shards: %s', (_, row) => {
  const [files, flags, shardCount] = row;
  const cwd = folderWith(files);
  const [alone, paired] = ['1', '2'].map((threads) => {
    const args = ['index', ...Object.keys(files), '-o', threads, '--threads', threads, ...flags];
    expect(suffixkit(cwd, args)).toMatchObject({ status: 0 });
    return shardsOf(readManifest(join(cwd, threads)));
  });
  expect(alone).toHaveLength(shardCount);
  expect(paired).toEqual(alone);
});
