import { once } from 'node:events';
import { existsSync, symlinkSync } from 'node:fs';
import { type AddressInfo, createServer } from 'node:net';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { Redis } from 'ioredis';
import { expect, onTestFinished, test } from 'vitest';
import { namesIn, prose, snapshot, start, until } from '../node/build/support.js';
import { folderWith, suffixkit } from '../support/command.js';
import {
  freePort,
  freezeInMidTask,
  killInMidTask,
  PASSWORD,
  startRedis,
  startWorker,
} from './support.js';

const BUILD = ['index', 'in', '--shard-size', '200K', '--skip-bad-records'];

/** Several groups of files: plain, compressed, with a bad record, binary, and larger than a shard. */
function corpusFolder(): string {
  const files: Record<string, string | Uint8Array> = { 'in/logo.png': new Uint8Array(100) };
  for (let seed = 1; seed <= 12; seed++) {
    const lines = prose(300_000, seed).match(/[\s\S]{1000}/g) ?? [];
    const records = `${lines.map((text) => JSON.stringify({ text })).join('\n')}\n{oops\n`;
    files[`in/${seed}.jsonl.gz`] = gzipSync(records);
    files[`in/${seed}.txt`] = prose(500_000, 100 + seed);
  }
  return folderWith(files);
}

test('four workers, one killed and one frozen in mid-task, build the index that one machine builds', async () => {
  const cwd = corpusFolder();
  const local = suffixkit(cwd, [...BUILD, '-o', 'local.sfx']);
  const { url } = await startRedis();
  const [victim, sleeper, ...survivors] = await Promise.all(
    [1, 2, 3, 4].map(() => startWorker(cwd, url)),
  );
  const build = start(cwd, [...BUILD, '-o', 'queued.sfx', '--queue', url]);
  const [lostJob, lateJob] = await Promise.all([
    killInMidTask(victim, 'build/sort'),
    freezeInMidTask(sleeper, 'build/sort'),
  ]);
  const sorted = () => survivors.flatMap((worker) => worker.jobs('finished', 'build/sort'));
  await until(() => sorted().includes(lateJob));
  sleeper.child.kill('SIGCONT');
  await until(() => sleeper.jobs('finished', 'build/sort').includes(lateJob));

  expect(await build.ended).toMatchObject({ status: 0, stderr: local.stderr });
  expect(snapshot(join(cwd, 'queued.sfx'))).toEqual(snapshot(join(cwd, 'local.sfx')));
  expect(sorted()).toContain(lostJob);
  const readers = [victim, sleeper, ...survivors].filter(
    (worker) => worker.jobs('finished', 'build/read').length > 0,
  );
  expect(readers.length).toBeGreaterThan(1);

  survivors[0].child.kill('SIGTERM');
  expect((await survivors[0].ended).status).toBe(0);
  for (const { output } of survivors) expect(JSON.stringify(output)).not.toContain(PASSWORD);
});

test('workers build the compact index that one machine builds', async () => {
  const cwd = corpusFolder();
  const { url } = await startRedis();
  await startWorker(cwd, url);
  const build = [...BUILD, '--compact', '-o'];
  expect(suffixkit(cwd, [...build, 'local.sfx']).status).toBe(0);
  expect((await start(cwd, [...build, 'queued.sfx', '--queue', url]).ended).status).toBe(0);
  expect(snapshot(join(cwd, 'queued.sfx'))).toEqual(snapshot(join(cwd, 'local.sfx')));
});

test('standard input is queued as a path, no text passes through Redis, and no job is left', async () => {
  const cwd = folderWith();
  const text = 'a-secret-passage\n'.repeat(5000);
  const { url } = await startRedis();
  await startWorker(cwd, url);
  const redis = new Redis(url);
  const monitor = await redis.monitor();
  onTestFinished(() => [redis, monitor].forEach((client) => void client.disconnect()));
  let traffic = '';
  monitor.on('monitor', (_, args) => {
    traffic += args.join(' ');
  });
  const args = ['index', '-', '--shard-size', '30K', '-o'];
  expect(suffixkit(cwd, [...args, 'queued.sfx', '--queue', url], text).status).toBe(0);
  suffixkit(cwd, [...args, 'local.sfx'], text);
  expect(snapshot(join(cwd, 'queued.sfx'))).toEqual(snapshot(join(cwd, 'local.sfx')));
  await redis.echo('the end');
  await until(() => traffic.includes('the end'));
  expect(traffic).toContain('build/sort');
  expect(traffic).not.toContain('a-secret-passage');
  expect(await redis.keys('bull:suffixkit:*-[0-9]*')).toEqual([]);
});

test('a bad record gives the message that it gives on one machine', async () => {
  const cwd = folderWith({ 'a.jsonl': '{"text":"a"}\n{oops\n' });
  const { url } = await startRedis();
  await startWorker(cwd, url);
  const args = ['index', 'a.jsonl', '-o', 'x.sfx'];
  const queued = suffixkit(cwd, [...args, '--queue', url]);
  expect(queued.stderr).toContain('a.jsonl, line 2');
  expect(queued).toEqual(suffixkit(cwd, args));
});

test('a worker refuses input, output and links that lead outside its folder', async () => {
  const cwd = folderWith({ 'root/a.txt': 'inside', 'root-2/b.txt': 'outside' });
  symlinkSync('../root-2/b.txt', join(cwd, 'root/link.txt'));
  const { url } = await startRedis();
  await startWorker(join(cwd, 'root'), url);
  const index = (input: string, output: string) =>
    suffixkit(cwd, ['index', input, '-o', output, '--queue', url]);
  for (const [input, output] of [
    ['root-2/b.txt', 'root/x.sfx'],
    ['root/link.txt', 'root/x.sfx'],
    ['root/a.txt', 'root-2/x.sfx'],
  ]) {
    expect(index(input, output)).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/outside its folder.*--root/),
    });
    expect(existsSync(join(cwd, output))).toBe(false);
  }
  expect(index('root/a.txt', 'root/x.sfx').status).toBe(0);
});

test('a build outlasts a restart of Redis that loses its jobs', async () => {
  const cwd = corpusFolder();
  suffixkit(cwd, [...BUILD, '-o', 'local.sfx']);
  const redis = await startRedis();
  const worker = await startWorker(cwd, redis.url);
  const build = start(cwd, [...BUILD, '-o', 'queued.sfx', '--queue', redis.url]);
  await until(() => worker.jobs('finished', 'build/sort').length > 2);
  await redis.stop();
  await startRedis(redis.port);
  expect(await build.ended).toMatchObject({ status: 0 });
  expect(snapshot(join(cwd, 'queued.sfx'))).toEqual(snapshot(join(cwd, 'local.sfx')));
});

test('a queued build that is interrupted reuses its finished shards', async () => {
  const cwd = corpusFolder();
  const { url } = await startRedis();
  await startWorker(cwd, url);
  const args = [...BUILD, '-o', 'x.sfx', '--queue', url, '--json'];
  const build = start(cwd, args);
  await until(() => namesIn(join(cwd, 'x.sfx'), '.shard').length > 2);
  build.child.kill('SIGINT');
  expect((await build.ended).signal).toBe('SIGINT');
  expect(namesIn(join(cwd, 'x.sfx'), '.part')).toEqual([]);
  expect(JSON.parse(suffixkit(cwd, args).stdout).reusedShards).toBeGreaterThan(2);
  expect(suffixkit(cwd, ['verify', 'x.sfx']).status).toBe(0);
});

test('no Redis, a silent one, a wrong password and no workers each get one sentence', async () => {
  const cwd = folderWith({ 'a.txt': 'text' });
  const { url, port } = await startRedis();
  const silent = createServer((socket) => void socket.on('error', () => {})).listen(0, '127.0.0.1');
  onTestFinished(() => void silent.close());
  await once(silent, 'listening');
  const at = (somePort: number) => `redis://:${PASSWORD}@127.0.0.1:${somePort}`;
  const index = (queue: string, name: string) => ['index', 'a.txt', '-o', name, '--queue', queue];
  const cases: [string[], RegExp][] = [
    [
      index(at(await freePort()), '1'),
      /cannot use Redis at redis:..127.0.0.1:\d+ \(connection refused\)/,
    ],
    [['worker', '--queue', at(await freePort())], /connection refused/],
    [index(at((silent.address() as AddressInfo).port), '2'), /does not answer/],
    [index(`redis://:not-${PASSWORD}@127.0.0.1:${port}`, '3'), /WRONGPASS/],
    [index(`redis://127.0.0.1:${port}`, '4'), /NOAUTH/],
    [index(`http://:${PASSWORD}@127.0.0.1:${port}`, '5'), /must be a URL such as redis:/],
    [index(url, '6'), /has no workers; start "suffixkit worker/],
  ];
  const results = await Promise.all(cases.map(([args]) => start(cwd, args).ended));
  for (const [at, { status, stderr }] of results.entries()) {
    expect(stderr).toMatch(cases[at][1]);
    expect(stderr).toMatch(/^suffixkit: .*\n$/);
    expect(stderr).not.toContain(PASSWORD);
    expect(status).toBe(2);
  }
  expect(Object.keys(snapshot(cwd))).toEqual(['a.txt']);
});
