import { readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { prose, start } from '../node/build/support.js';
import { folderWith, suffixkit } from '../support/command.js';
import { startRedis, startWorker } from './support.js';

test('workers count and find overlaps as one machine does', async () => {
  const text = prose(1_500_000, 1);
  const cuts = (length: number) =>
    Array.from({ length: 60 }, (_, at) => text.slice(at * 20_011, at * 20_011 + length));
  const cwd = folderWith({
    'a.txt': text,
    'patterns.txt': cuts(14).join('\n'),
    'queries.jsonl': cuts(300)
      .map((cut) => JSON.stringify({ text: `??${cut}` }))
      .join('\n'),
  });
  suffixkit(cwd, ['index', 'a.txt', '-o', 'x.sfx', '--shard-size', '400K']);
  const { url } = await startRedis();
  const workers = await Promise.all([1, 2].map(() => startWorker(cwd, url)));
  for (const args of [
    ['count', '-f', 'patterns.txt', 'x.sfx'],
    ['count', '-i', '-E', '\\b[a-c]\\w+ ', 'x.sfx'],
    ['count', '--lines', '-w', '-g', '*.txt', '-E', '[a-c]\\w+', 'x.sfx'],
    ['overlap', 'queries.jsonl', 'x.sfx', 'x.sfx', '--min-length', '50', '--json'],
  ]) {
    const local = suffixkit(cwd, args);
    expect(local.status).toBe(0);
    expect(await start(cwd, [...args, '--queue', url]).ended).toMatchObject(local);
  }
  const finished = (kind: string) => workers.flatMap((worker) => worker.jobs('finished', kind));
  expect(finished('query/count').length).toBeGreaterThanOrEqual(8);
  expect(finished('query/overlap')).toHaveLength(8);
  expect(readdirSync(cwd)).toEqual(['a.txt', 'patterns.txt', 'queries.jsonl', 'x.sfx']);
});
