import { readdirSync, readFileSync, rmSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { TextIndex } from 'suffixkit';
import { buildIndex, openIndex } from 'suffixkit/node';
import { expect, test } from 'vitest';
import { folderWith, jsonLines, suffixkit } from '../../support/command.js';
import { randomString } from '../../support/texts.js';

const withCode = (code: string) => expect.objectContaining({ name: 'SuffixkitError', code });

async function built(files: Record<string, string>, shardSize?: number) {
  const folder = folderWith(files);
  const path = join(folder, 'my.sfx');
  const inputs = Object.keys(files).map((name) => join(folder, name));
  await buildIndex(inputs, path, { shardSize, threads: 1 });
  const shards = readdirSync(path).filter((name) => name.endsWith('.shard'));
  return { folder, path, manifest: join(path, 'suffixkit.json'), shard: join(path, shards[0]) };
}

test.each([undefined, 3000])('disk and memory agree, with shards of %s', async (shardSize) => {
  const texts = [9000, 0, 300, 20_000].map((length) => randomString('aab\né中😀', length, length));
  const { path } = await built(
    Object.fromEntries(texts.map((text, n) => [`${n}.txt`, text])),
    shardSize,
  );
  const [disk, memory] = [openIndex(path), TextIndex.from(texts)];
  for (const pattern of ['a', 'é中', '😀\n', 'abab', 'x', [...texts[3]].slice(50, 3000).join('')]) {
    expect(disk.locate(pattern)).toEqual(memory.locate(pattern));
    expect(disk.next(pattern)).toEqual(memory.next(pattern));
    expect(disk.between(pattern, 'b')).toEqual(memory.between(pattern, 'b'));
  }
  expect(texts.map((_, number) => disk.documentText(number))).toEqual(texts);
  expect(disk.info()).toMatchObject({
    kind: 'text',
    documents: 4,
    bytes: Buffer.byteLength(texts.join('')),
    inputs: [{ format: 'text', documents: 4 }],
  });
  disk.close();
});

test('a saved toBytes() opens, and a closed index says so', () => {
  const folder = folderWith({ 'one.shard': TextIndex.from('banana').toBytes() });
  const index = openIndex(pathToFileURL(join(folder, 'one.shard')));
  expect(index.count('ana')).toBe(2);
  index.close();
  index.close();
  expect(() => index.count('ana')).toThrow(withCode('INDEX_CLOSED'));
  expect(suffixkit(folder, ['count', 'ana', 'one.shard']).stdout).toBe('2\n');
});

test('missing, foreign, newer and truncated indexes are told apart', async () => {
  const { folder, path, manifest, shard } = await built({ 'a.txt': 'banana' });
  expect(() => openIndex(join(folder, 'none'))).toThrow(withCode('READ_FAILED'));
  expect(() => openIndex(folder)).toThrow(withCode('NOT_AN_INDEX'));
  expect(() => openIndex(join(folder, 'a.txt'))).toThrow(withCode('NOT_AN_INDEX'));

  const text = readFileSync(manifest, 'utf8');
  for (const [content, code] of [
    [text.replace('"version":1', '"version":3'), 'INDEX_TOO_NEW'],
    [text.slice(0, 60), 'INDEX_TRUNCATED'],
    ['', 'INDEX_TRUNCATED'],
    ['{"name":"other"}', 'NOT_AN_INDEX'],
    ['null', 'NOT_AN_INDEX'],
  ]) {
    writeFileSync(manifest, content);
    expect(() => openIndex(path)).toThrow(withCode(code));
  }
  writeFileSync(manifest, text);

  truncateSync(shard, 100);
  expect(() => openIndex(path)).toThrow(withCode('INDEX_TRUNCATED'));
  rmSync(shard);
  const { status, stderr } = suffixkit(folder, ['count', 'a', 'my.sfx']);
  expect(status).toBe(2);
  expect(stderr).toMatch(/^suffixkit: my\.sfx is cut short \(its shard .* is missing\).*\n$/);
});

test('verify finds a change to any byte of any file', async () => {
  const { folder, path, manifest, shard } = await built({ 'a.txt': 'banana' });
  expect(jsonLines(suffixkit(folder, ['verify', 'my.sfx', '--json']).stdout)).toMatchObject([
    { ok: true },
  ]);
  const verify = () => {
    const index = openIndex(path);
    try {
      index.verify();
    } finally {
      index.close();
    }
  };
  for (const file of [manifest, shard]) {
    const bytes = readFileSync(file);
    for (let offset = 0; offset < bytes.length; offset++) {
      writeFileSync(file, bytes.with(offset, bytes[offset] ^ 1));
      expect(verify).toThrow(expect.objectContaining({ name: 'SuffixkitError' }));
    }
    if (file === manifest) writeFileSync(file, bytes);
  }
  expect(suffixkit(folder, ['verify', 'my.sfx'])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('SUFF section fails its checksum'),
  });
});

test('the manifest is pinned', async () => {
  const { manifest } = await built({ 'a.txt': 'banana' });
  expect(readFileSync(manifest, 'utf8')).toMatch(
    /^\{"format":"suffixkit-index","version":1,"kind":"text","batches":\[\{"base":".+","skipped":\{.*\},"shards":\[\{"file":"[\w.-]+\.shard","bytes":\d+,"checksum":\d+\}\]\}\],"checksum":\d+\}$/,
  );
});

test('a batch with errors is counted as each of its patterns alone', async () => {
  const genome = randomString('ACGT', 60_000, 1);
  const { path } = await built({ 'a.fa': `>a\n${genome}\n` }, 20_000);
  const patterns = Array.from({ length: 300 }, (_, at) => genome.slice(199 * at, 199 * at + 14));
  const index = await openIndex(path);
  for (const options of [{ maxMismatches: 2, bothStrands: true }, { maxErrors: 2 }]) {
    expect(index.countMany(patterns, options)).toEqual(
      patterns.map((pattern) => index.count(pattern, options)),
    );
  }
  await index.close();
});
