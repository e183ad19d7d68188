// The limits and error codes in the manual's tables that no test of one part reaches.
import { truncateSync } from 'node:fs';
import { join } from 'node:path';
import { maximalMatches, TextIndex } from 'suffixkit';
import { buildIndex, openIndex } from 'suffixkit/node';
import { expect, test } from 'vitest';
import { MAX_WAITING } from '../src/node/server/limits.js';
import { readFile } from './node/input/support.js';
import { folderWith, suffixkit } from './support/command.js';
import { api, serveFiles, slowSearch } from './support/server.js';

const MIB = 2 ** 20;

test('an index in memory and a query of mums are refused past their sizes', () => {
  expect(() => TextIndex.from(new Uint8Array(512 * MIB + 1))).toThrow(/holds 536870912/);
  expect(() => maximalMatches('ACGT', new Uint8Array(1e9 + 1))).toThrow(/limit is 1000000000/);
});

test.each([
  ['overlap small large --min-length 9 --format bytes', 512, /512 MiB/],
  ['overlap large small --min-length 9 --format bytes', 256, /limit of 268435456 bytes/],
  ['count a large --format jsonl', 1024, /1 GiB/],
])('%s is refused past %i MiB', (line, size, reason) => {
  const cwd = folderWith({ small: 'some text', large: '{"text":"' });
  truncateSync(join(cwd, 'large'), (size + 1) * MIB);
  const stderr = expect.stringMatching(reason);
  expect(suffixkit(cwd, line.split(' '))).toMatchObject({ status: 2, stderr });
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
