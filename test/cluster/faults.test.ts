// The rows of the table of faults in docs/cluster.md that index.test.ts and waits.test.ts do not hold.
import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { renameSync, writeFileSync } from 'node:fs';
import { type AddressInfo, createServer as createSilentServer } from 'node:net';
import { join } from 'node:path';
import { createServer } from 'node:tls';
import { expect, onTestFinished, test } from 'vitest';
import { start, until } from '../node/build/support.js';
import { folderWith, suffixkit } from '../support/command.js';
import { openQueue, startRedis, startWorker } from './support.js';

const build = (url: string) => ['index', 'a.txt', '-o', 'x.sfx', '--queue', url];

/** Starts a build whose first task waits in the paused queue. */
async function heldBuild(flags: string[] = []) {
  const cwd = folderWith({ 'a.txt': 'banana' });
  const redis = await startRedis();
  const queue = openQueue(redis.url);
  await queue.pause();
  const worker = await startWorker(cwd, redis.url, flags);
  const command = start(cwd, build(redis.url));
  await expect.poll(() => queue.count(), { timeout: 60_000 }).toBe(1);
  return { cwd, redis, queue, worker, command };
}

/** The listing has seen a file, and the worker finds a pipe that nobody writes to. */
async function stuckBuild(stallSeconds: number) {
  const held = await heldBuild(['--stall-timeout', String(stallSeconds)]);
  execFileSync('mkfifo', ['pipe'], { cwd: held.cwd });
  renameSync(join(held.cwd, 'pipe'), join(held.cwd, 'a.txt'));
  await held.queue.resume();
  await until(() => held.worker.jobs('started', 'build/read').length > 0);
  return held;
}

test('a task that makes no progress goes to another worker, with a message', async () => {
  const { cwd, redis, worker, command } = await stuckBuild(6);
  const second = await startWorker(cwd, redis.url);
  await new Promise((resolve) => setTimeout(resolve, 2000));
  writeFileSync(join(cwd, 'mended'), 'banana');
  renameSync(join(cwd, 'mended'), join(cwd, 'a.txt'));

  expect(await command.ended).toMatchObject({ status: 0 });
  expect(suffixkit(cwd, ['count', 'ana', 'x.sfx']).stdout).toBe('2\n');
  expect(worker.events()).toContainEqual(expect.objectContaining({ event: 'stalled', seconds: 6 }));
  expect(second.jobs('finished', 'build/read')).toEqual(worker.jobs('stalled', 'build/read'));

  second.child.kill('SIGKILL');
  expect(await start(cwd, build(redis.url)).ended).toMatchObject({ status: 0 });
  worker.child.kill('SIGINT');
  expect((await worker.ended).signal).toBe('SIGINT');
});

test('a task that stalls three times stops the command', async () => {
  const { command } = await stuckBuild(2);
  expect(await command.ended).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/^suffixkit: the task build\/read stalled 3 times, last for 8 s/),
  });
});

test('a task that outlasts six workers stops the command', async () => {
  const { cwd, redis, worker, command } = await stuckBuild(20);
  for (let victim = worker, deaths = 0; deaths < 6; deaths++) {
    await until(() => victim.jobs('started', 'build/read').length > 0);
    victim.child.kill('SIGKILL');
    victim = await startWorker(cwd, redis.url);
  }
  expect(await command.ended).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/failed on every worker that tried it.*out of memory/),
  });
});

test('a build whose Redis or whose last worker has gone stops with the reason', async () => {
  const [noRedis, noWorker] = await Promise.all([heldBuild(), heldBuild()]);
  await noRedis.redis.stop();
  noWorker.worker.child.kill('SIGKILL');
  expect(await Promise.all([noRedis.command.ended, noWorker.command.ended])).toMatchObject([
    { status: 2, stderr: expect.stringMatching(/Redis at .* failed/) },
    { status: 2, stderr: expect.stringMatching(/has no workers/) },
  ]);
});

test.each(['stop', 'freeze'] as const)(
  'Ctrl-C ends a worker after a %s of Redis',
  async (fault) => {
    const redis = await startRedis();
    const worker = await startWorker(folderWith(), redis.url);
    await redis[fault]();
    worker.child.kill('SIGINT');
    expect(await worker.ended).toMatchObject({ status: 0 });
  },
);

test('a frozen Redis is given up', async () => {
  const redis = await startRedis();
  redis.freeze();
  expect(await start(folderWith({ 'a.txt': 'a' }), build(redis.url)).ended).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/cannot use Redis .*does not answer/),
  });
});

test('a Redis that never answers is given up within 5 seconds', async () => {
  const silent = createSilentServer((socket) => void socket.on('error', () => {}));
  onTestFinished(() => void silent.close());
  await once(silent.listen(0, '127.0.0.1'), 'listening');
  const url = `redis://127.0.0.1:${(silent.address() as AddressInfo).port}`;
  const command = start(folderWith({ 'a.txt': 'a' }), build(url));
  // The time that Node takes to start is left out.
  await once(silent, 'connection');
  const connectedAt = performance.now();
  expect(await command.ended).toMatchObject({ status: 2 });
  expect(performance.now() - connectedAt).toBeLessThan(5000);
});

test('rediss:// sends the name of its host', async () => {
  const names: string[] = [];
  const server = createServer({
    SNICallback(name, done) {
      names.push(name);
      done(new Error('no certificate'));
    },
  }).listen(0, 'localhost');
  onTestFinished(() => void server.close());
  await once(server, 'listening');
  const url = `rediss://localhost:${(server.address() as AddressInfo).port}`;
  expect(await start(folderWith(), ['worker', '--queue', url]).ended).toMatchObject({ status: 2 });
  expect(names).toEqual(['localhost']);
});

test('a worker refuses the tasks of another version', async () => {
  const { queue, command } = await heldBuild();
  const [job] = await queue.getWaiting();
  await job.updateData({ ...job.data, version: '0.0.0' });
  await queue.resume();
  expect(await command.ended).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('install one version everywhere'),
  });
});
