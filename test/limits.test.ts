// The limits and error codes in the manual's tables that no test of one part reaches.
import { linkSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import {
  ApproximateMatcher,
  maximalMatches,
  RecordIndex,
  RegexMatcher,
  suffixPrefixOverlaps,
  TextIndex,
} from 'suffixkit';
import { buildIndex, openIndex } from 'suffixkit/node';
import { expect, test } from 'vitest';
import { makePlan } from '../src/analysis/duplicates/plan.js';
import { MatchFinder } from '../src/analysis/mums/match-finder.js';
import { MAX_MATCHES } from '../src/analysis/mums/match-table.js';
import { indexAsDna } from '../src/analysis/mums/reference.js';
import { maximalRepeats } from '../src/analysis/repeats/maximal-repeats.js';
import { compactHint } from '../src/cli/commands/index.js';
import { MAX_WAITING } from '../src/node/server/limits.js';
import { encodeManifest, readManifest } from '../src/node/store/manifest.js';
import { prose } from './node/build/support.js';
import { readFile } from './node/input/support.js';
import { folderWith, suffixkit } from './support/command.js';
import { api, serve, serveFiles, slowSearch } from './support/server.js';

const MIB = 2 ** 20;

test('an index in memory and a query of mums are refused past their sizes', () => {
  expect(() => TextIndex.from(new Uint8Array(512 * MIB + 1))).toThrow(/holds 536870912/);
  expect(() => maximalMatches('ACGT', new Uint8Array(1e9 + 1))).toThrow(/limit is 1000000000/);
});

test.each([
  ['overlap small large --min-length 9 --format bytes', 512, /512 MiB/],
  ['overlap large small --min-length 9 --format bytes', 256, /limit of 268435456 bytes/],
  ['next a large --format bytes', 512, /512 MiB/],
  ['common small large --format bytes', 256, /256 MiB/],
  ['count a large --format jsonl', 1024, /1 GiB/],
  ['decontaminate small --against large --min-length 9 --format bytes', 1024, /1 GiB/],
  ['search -E [^x]+ large --format text --json', 64, /limit for JSON is 67108864/],
  ['search -E [^x]+ large --format text --lines -o', 64, /limit for -o is 67108864/],
])('%s is refused past %i MiB', (line, size, reason) => {
  const cwd = folderWith({ small: 'some text', large: '{"text":"' });
  truncateSync(join(cwd, 'large'), (size + 1) * MIB);
  const stderr = expect.stringMatching(reason);
  expect(suffixkit(cwd, line.split(' '))).toMatchObject({ status: 2, stderr });
});

test('a reference of mums that is not an index is refused past 512 MiB', () => {
  const megabase = gzipSync(`${'ACGT'.repeat(MIB / 4)}\n`);
  const large = Buffer.concat([gzipSync('>a\nA\n'), ...Array(512).fill(megabase)]);
  const cwd = folderWith({ 'large.fa.gz': large, 'q.fa': '>q\nACGT\n' });
  expect(suffixkit(cwd, ['mums', 'large.fa.gz', 'q.fa'])).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/512 MiB.*suffixkit index/),
  });
});

test('a batch of mums is refused past its limit of matches, which starts anew in each', () => {
  const search = (queries: number, batchBases?: number) => {
    let count = 0;
    const reference = indexAsDna(Array(64).fill(Buffer.from('GATTACA')));
    const settings = { mode: 'max', minLength: 7, bothStrands: false } as const;
    const visit = (_, __, matches) => {
      count += [...matches].length;
    };
    const finder = new MatchFinder(reference, settings, visit, { matches: 128, batchBases });
    for (let query = 0; query < queries; query++) finder.add(Buffer.from('GATTACA'));
    finder.flush();
    return count;
  };
  expect([search(2), search(3, 1), MAX_MATCHES]).toEqual([128, 192, 2 ** 26]);
  expect(() => search(3)).toThrow(/over 128 matches.*raise the minimum length/);
});

test('lists of repeats and of overlaps are refused past their lengths', () => {
  const whole = {
    suffixes: [],
    haveSameBefore: () => false,
    lengthOf: () => 1,
    forEachInterval(visit) {
      for (let rank = 0; rank <= 10_000_000; rank++) visit(rank, rank + 2, 1);
    },
  };
  const options = { minLength: 1, minCount: 2, order: 'longest', limit: Infinity } as const;
  expect(() => maximalRepeats(whole as never, options)).toThrow(/more than 10000000 such/);
  expect(() => suffixPrefixOverlaps(Array(4500).fill('a'))).toThrow(/more than 20000000 overlaps/);
});

test('patterns and records are refused past their sizes', () => {
  expect(() => new RegexMatcher(`[${'a'.repeat(999_999)}]`)).toThrow(/limit is 1000000/);
  const distinct = Uint32Array.from({ length: 93_000 }, (_, at) => at);
  expect(() => new ApproximateMatcher(distinct, { maxErrors: 1 })).toThrow(/product is 8589934592/);
  const records = new RecordIndex({ fields: { title: 1 } });
  expect(() => records.add([{ id: 1, title: 'a'.repeat(50_000_001) }])).toThrow(
    /limit is 50000000/,
  );
  expect(records.size).toBe(0);
});

test('dedup needs 126M, and plans for up to 8 TiB', () => {
  const line = ['dedup', '-', '--min-length', '9', '--memory', '1M'];
  expect(suffixkit(folderWith(), line, 'text').stderr).toContain('--memory 126M');
  expect(makePlan(2 ** 43, 100, 64, 1024 * MIB).stretchCount).toBeGreaterThan(64);
  expect(() => makePlan(2 ** 43 + 1, 100, 64, 1024 * MIB)).toThrow(`the limit is ${2 ** 43}`);
});

test('a plain index takes about 5 bytes for each byte of text', async () => {
  const folder = folderWith({ a: prose(100_000) });
  await buildIndex(join(folder, 'a'), join(folder, 'x.sfx'));
  const index = openIndex(join(folder, 'x.sfx'));
  expect(index.info().indexBytes / 100_000).toBeLessThan(5.2);
  index.close();
});

test('an index ignores neither accents nor Unicode forms, even where it ignores case', () => {
  const index = TextIndex.from('caf\u00e9');
  const counts = ['CAF\u00c9', 'cafe', 'cafe\u0301'].map((word) =>
    index.count(word, { ignoreCase: true }),
  );
  expect(counts).toEqual([1, 0, 0]);
});

test('--compact is suggested above 1 GB, for a plain index that could be compact', async () => {
  const folder = folderWith({ a: 'text' });
  const hints = async (options) => {
    const index = join(folder, 'x.sfx');
    await buildIndex(join(folder, 'a'), index, options);
    return [1e9, 1e9 + 1].map((bytes) => compactHint(index, bytes));
  };
  expect(await hints({})).toEqual([undefined, expect.stringContaining('--compact')]);
  expect(await hints({ compact: true })).toEqual([undefined, undefined]);
  expect(await hints({ format: 'u16' })).toEqual([undefined, undefined]);
});

test('the header of a table is looked for in 50 rows', async () => {
  const read = (titles: number) =>
    readFile('a.csv', `${'title\n'.repeat(titles)}id,text\n1,a\n`, { field: 'text' });
  expect((await read(49)).texts).toEqual(['a']);
  await expect(read(50)).rejects.toThrow(/no column "text"/);
});

test('encrypted Parquet is refused as that', async () => {
  await expect(readFile('a.parquet', 'PARE\0\0\0\0\0\0\0\0PARE')).rejects.toThrow(/encrypted/);
});

test('zstd that needs a dictionary says how to read it', async () => {
  const frame = Buffer.from('28b52ffd01000709000061', 'hex');
  await expect(readFile('a', frame)).rejects.toThrow(/needs a dictionary.*zstd -dc -D/);
});

test('a refusal of the system or of the queue has its code', async () => {
  const folder = folderWith({ a: 'text' });
  const input = join(folder, 'a');
  await expect(buildIndex(input, join(folder, 'x'.repeat(300)))).rejects.toMatchObject({
    code: 'WRITE_FAILED',
    cause: { code: 'ENAMETOOLONG' },
  });
  expect(() => openIndex(join(folder, 'none'))).toThrow(
    expect.objectContaining({
      code: 'READ_FAILED',
      cause: expect.objectContaining({ code: 'ENOENT' }),
    }),
  );
  const queued = buildIndex(input, join(folder, 'x'), { queue: 'redis://127.0.0.1:0' });
  await expect(queued).rejects.toMatchObject({ code: 'QUEUE_FAILED' });
});

test('the server limits the repeats in an answer, their time, and the queries that wait', async () => {
  const files = { 'ab.txt': slowSearch().text };
  const hasty = await serveFiles(files, { serve: ['--timeout', '0.0078125'] });
  expect(await api(hasty.url, 'repeats')).toEqual({
    status: 422,
    body: { error: expect.stringContaining('limit of 0.09375 s') },
  });
  const { url } = await serveFiles(files, { serve: ['--timeout', '100'] });
  expect(await api(url, 'repeats', { limit: 1001 })).toMatchObject({ status: 400 });
  // Each asks for other repeats, so they take far longer to answer than to send.
  const waiting = Array.from({ length: MAX_WAITING + 60 }, (_, at) =>
    api(url, 'repeats', { minLength: at + 1 }),
  );
  const refused = waiting.map((answer) =>
    answer.then((one) => (one.status === 429 ? one : Promise.reject())),
  );
  expect((await Promise.any(refused)).body.error).toContain('limit of 512 waiting');
});

test('the server refuses the repeats of more than 256 MiB, and still counts', async () => {
  const cwd = folderWith({ a: 'a'.repeat(MIB) });
  const index = join(cwd, 'x.sfx');
  await buildIndex(join(cwd, 'a'), index);
  // One shard under 257 names.
  const manifest = readManifest(index);
  const { shards } = manifest.batches[0];
  for (let copy = 0; copy < 256; copy++) {
    linkSync(join(index, shards[0].file), join(index, `${copy}.shard`));
    shards.push({ ...shards[0], file: `${copy}.shard` });
  }
  writeFileSync(join(index, 'suffixkit.json'), encodeManifest(manifest));
  const url = await serve(cwd, ['x.sfx', '--memory', '0']);
  expect(await api(url, 'repeats')).toEqual({
    status: 400,
    body: { error: expect.stringContaining('limit of 256 MiB') },
  });
  expect((await api(url, 'count', { q: 'a' })).body).toEqual({ count: 257 * MIB });
});
