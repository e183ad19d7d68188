import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { prose, snapshot, start } from '../node/build/support.js';
import { folderWith, jsonLines, suffixkit } from '../support/command.js';
import { startRedis, startWorker } from './support.js';

test('workers find and leave out what one machine does', async () => {
  const shard = (seed: number) => [
    `in/${seed}.txt`,
    prose(5_000_000, seed).replace(/.{400}/gs, '$&\n'),
  ];
  const files = Object.fromEntries([1, 2, 3].map(shard));
  const exam = Object.values(files).map(
    (text) => text.split('\n').filter((line) => line.length > 50)[9],
  );
  const cwd = folderWith({ ...files, exam: exam.join('\n') });
  const args = [
    'decontaminate',
    'in',
    '--against',
    'exam',
    '--format',
    'lines',
    '--min-length',
    '50',
    '--json',
    '-o',
  ];
  const local = suffixkit(cwd, [...args, 'local']);
  expect(jsonLines(local.stdout).length).toBeGreaterThanOrEqual(3);
  const { url } = await startRedis();
  const workers = await Promise.all([1, 2].map(() => startWorker(cwd, url)));

  expect(await start(cwd, [...args, 'queued', '--queue', url]).ended).toMatchObject(local);
  expect(snapshot(join(cwd, 'queued'))).toEqual(snapshot(join(cwd, 'local')));
  expect(workers.flatMap((worker) => worker.jobs('finished', 'decontaminate/write'))).toHaveLength(
    3,
  );
  expect(readdirSync(cwd)).toEqual(['exam', 'in', 'local', 'queued']);
});
