import { readdirSync } from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { prose, start, until } from '../node/build/support.js';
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

test('workers read plain files too, and index them where that is called for', async () => {
  const texts = [1, 2, 3, 4, 5, 6].map((seed) => prose(60_000, seed));
  const words = texts.flatMap((text) => text.match(/[a-z]{4,}/g).slice(0, 50));
  const cwd = folderWith({
    ...Object.fromEntries(texts.map((text, at) => [`d/${at}.txt`, text])),
    'd/image.png': Uint8Array.of(0x89, 0, 0, 0),
    'words.txt': words.join('\n'),
    'expressions.txt': words.map((word) => `${word}\\W+\\w`).join('\n'),
    'query.txt': `??${texts[4].slice(500, 900)}`,
  });
  suffixkit(cwd, ['index', 'd/4.txt', '-o', 'x.sfx']);
  const before = readdirSync(cwd);
  const { url } = await startRedis();
  const worker = await startWorker(cwd, url);
  const expectSame = async (args: string[], kinds: string[]) => {
    const tally = () => kinds.map((kind) => worker.jobs('finished', kind).length);
    const earlier = tally();
    const local = suffixkit(cwd, args);
    expect(local.status).toBe(0);
    expect(await start(cwd, [...args, '--queue', url]).ended).toMatchObject(local);
    await expect.poll(() => tally().every((count, at) => count > earlier[at])).toBe(true);
    expect(readdirSync(cwd)).toEqual(before);
  };
  await expectSame(['count', '-f', 'words.txt', 'd', 'x.sfx'], ['query/count-files']);
  await expectSame(
    ['count', '--lines', '-g', '[12].txt', '-f', 'words.txt', 'd'],
    ['query/count-files'],
  );
  await expectSame(['count', '-E', '-f', 'expressions.txt', 'd'], ['build/sort']);
  await expectSame(
    ['overlap', 'query.txt', 'd', 'x.sfx', '--min-length', '50', '--json'],
    ['build/sort', 'query/overlap'],
  );
});

test('a pipe is served too, and Ctrl-C ends a wait for one and leaves nothing', async () => {
  const cwd = folderWith({ 'a.txt': prose(5000, 1) });
  const { url } = await startRedis();
  const worker = await startWorker(cwd, url);
  const piped = start(cwd, ['count', 'ab', '/dev/stdin', '--queue', url]);
  piped.child.stdin.end('abab');
  expect(await piped.ended).toMatchObject({ status: 0, stdout: '2\n' });

  const counting = start(cwd, ['count', 'ab', '-', '--format', 'text', '--queue', url]);
  await until(() => readdirSync(cwd, { recursive: true }).some((name) => name.endsWith('.part')));
  counting.child.kill('SIGINT');
  expect((await counting.ended).signal).toBe('SIGINT');
  const comparing = start(cwd, ['overlap', '-', 'a.txt', '--min-length', '9', '--queue', url]);
  await until(() => worker.jobs('finished', 'build/sort').length > 0);
  await setTimeout(1000);
  comparing.child.kill('SIGINT');
  expect((await comparing.ended).signal).toBe('SIGINT');
  expect(readdirSync(cwd)).toEqual(['a.txt']);
});
