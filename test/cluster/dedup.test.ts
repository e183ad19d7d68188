import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { prose, snapshot, start } from '../node/build/support.js';
import { folderWith, jsonLines, suffixkit } from '../support/command.js';
import { killInMidTask, startRedis, startWorker } from './support.js';

/** Each file but the first repeats a passage of the one before. */
function corpusFolder(): string {
  const texts = Array.from({ length: 8 }, (_, seed) => prose(1_000_000, seed + 1));
  const entries = texts.map((text, at) => [
    `in/${at}.txt`,
    text + (texts[at - 1]?.slice(5000, 9000) ?? ''),
  ]);
  return folderWith(Object.fromEntries(entries));
}

test('three workers, one killed in mid-task, find the duplicates that one machine finds', async () => {
  const cwd = corpusFolder();
  suffixkit(cwd, ['index', 'in', '-o', 'x.sfx', '--shard-size', '700K']);
  const args = ['dedup', 'x.sfx', '--min-length', '100', '--json'];
  const local = suffixkit(cwd, args);
  expect(jsonLines(local.stdout).length).toBeGreaterThanOrEqual(7);
  const { url } = await startRedis();
  const [victim, ...survivors] = await Promise.all([1, 2, 3].map(() => startWorker(cwd, url)));
  const queued = start(cwd, [...args, '--queue', url]);
  const lostJob = await killInMidTask(victim, 'dedup/');

  expect(await queued.ended).toMatchObject(local);
  expect(survivors.flatMap((worker) => worker.jobs('finished', 'dedup/'))).toContain(lostJob);
  expect(readdirSync(cwd)).toEqual(['in', 'x.sfx']);
});

test('plain files are read by the workers, and cleaned as on one machine', async () => {
  const cwd = corpusFolder();
  const args = ['dedup', 'in', '--min-length', '100', '--json', '-o'];
  const local = suffixkit(cwd, [...args, 'local']);
  const { url } = await startRedis();
  const worker = await startWorker(cwd, url);
  expect(await start(cwd, [...args, 'queued', '--queue', url]).ended).toMatchObject({
    ...local,
    status: 0,
  });
  const cleaned = (name: string) =>
    snapshot(join(cwd, name, readdirSync(join(cwd, name)).includes('in') ? 'in' : ''));
  expect(Object.keys(cleaned('local'))).toHaveLength(8);
  expect(cleaned('queued')).toEqual(cleaned('local'));
  expect(worker.jobs('finished', 'build/read')).not.toEqual([]);
});
