// The waits in the table of faults in docs/cluster.md. Redis is real, and the tests work the clock.

import { Worker } from 'bullmq';
import { afterEach, expect, onTestFinished, test, vi } from 'vitest';
import { version } from '../../src/generated/version.js';
import { leaveRoll, signRoll } from '../../src/node/tasks/queue/protocol.js';
import { openQueue as openRunner } from '../../src/node/tasks/queue/queue-runner.js';
import { startWorker, type WorkerEvent } from '../../src/node/tasks/queue/queue-worker.js';
import { folderWith } from '../support/command.js';
import { openQueue, startRedis } from './support.js';

const { sleep, stalls } = vi.hoisted(() => ({
  sleep: vi.fn(),
  /** One for each task that has started. Aborting it makes the task stall. */
  stalls: [] as AbortController[],
}));

vi.mock('node:timers/promises', async (original) => {
  const real = await original<typeof import('node:timers/promises')>();
  return { ...real, setTimeout: (...args) => sleep(args[0]) ?? real.setTimeout(...args) };
});
vi.mock('../../src/node/tasks/queue/stall-watch.js', () => ({
  watchForStall() {
    const stall = new AbortController();
    stalls.push(stall);
    return { signal: stall.signal, stop() {} };
  },
}));
vi.mock('../../src/node/tasks/thread-runner.js', () => ({
  taskThreads: (_, size) => ({
    size,
    run: (_, signal) => new Promise((_, reject) => signal.addEventListener('abort', reject)),
    close: async () => {},
  }),
}));

afterEach(() => {
  vi.useRealTimers();
  sleep.mockReset();
});

const soon = <Value>(read: () => Value) => expect.poll(read, { timeout: 20_000, interval: 10 });

/** A worker whose tasks never end, and whose pauses of 6 seconds last until the test ends them. */
async function stallingWorker(threads: number, jobs: string[]) {
  const { url } = await startRedis();
  const queue = openQueue(url);
  const pauses: (() => void)[] = [];
  sleep.mockImplementation((time) =>
    time === 6000 ? new Promise<void>((end) => pauses.push(end)) : undefined,
  );
  stalls.length = 0;
  const log: string[] = [];
  const onEvent = (entry: WorkerEvent) => 'job' in entry && log.push(`${entry.event} ${entry.job}`);
  const options = { queue: url, root: folderWith(), threads, stallTimeout: 20, onEvent };
  const worker = await startWorker(options);
  onTestFinished(async () => {
    const closed = worker.close();
    for (const stall of stalls) stall.abort();
    await closed;
  });
  for (const jobId of jobs) await queue.add('task', { version }, { jobId, attempts: 3 });
  await soon(() => log).toHaveLength(jobs.length);

  /** The jobs that another worker would find, with the stalls of each, once this one is at rest. */
  async function waiting() {
    // A worker that wrongly takes a job needs one or two round trips to Redis for it.
    for (let trips = 0; trips < 200; trips++) await queue.count();
    return (await queue.getWaiting()).map((job) => `${job.id} ${job.attemptsMade}`).sort();
  }
  return { queue, log, pauses, waiting };
}

test.each([1, 3])('a worker of %i threads leaves a stalled task for 6 seconds', async (threads) => {
  const { log, pauses, waiting } = await stallingWorker(threads, ['a']);
  await waiting();
  stalls[0].abort();
  await soon(() => pauses).toHaveLength(1);
  expect([await waiting(), log]).toEqual([['a 1'], ['started a', 'stalled a']]);
  pauses[0]();
  await soon(() => log).toEqual(['started a', 'stalled a', 'started a']);
});

test('a second stall has its own 6 seconds', async () => {
  const { log, pauses, waiting } = await stallingWorker(2, ['a', 'b']);
  for (const stall of stalls.slice()) stall.abort();
  await soon(() => pauses).toHaveLength(2);
  pauses[0]();
  expect(await waiting()).toEqual(['a 1', 'b 1']);
  pauses[1]();
  await soon(() => log.slice(4).sort()).toEqual(['started a', 'started b']);
});

test("a task's lock outlives its worker by at most 10 seconds", async () => {
  const { queue } = await stallingWorker(1, ['a']);
  const left = await queue.opts.connection.pttl('bull:suffixkit:a:lock');
  expect(left).toBeGreaterThan(0);
  expect(left).toBeLessThanOrEqual(10_000);
});

/** Makes every pause of the command end at once, and gives their sum in seconds. */
function skipPauses(): () => number {
  let sum = 0;
  sleep.mockImplementation((time) => {
    sum += time;
    return Promise.resolve();
  });
  return () => sum / 1000;
}

/** A command whose first task has been done, by a worker that the test plays. */
async function commandUnderWay() {
  const redis = await startRedis();
  const { connection } = openQueue(redis.url).opts;
  await signRoll(connection, 'worker', 1);
  const runner = await openRunner(redis.url);
  const worker = new Worker('suffixkit', async () => ({ result: 1 }), { connection });
  await runner.run({ kind: 'task' });
  await worker.close();
  onTestFinished(() => runner.close());
  return { redis, connection, failure: runner.run({ kind: 'task' }).catch((error) => error) };
}

const NO_WORKERS = { code: 'QUEUE_FAILED', message: expect.stringContaining('has no workers') };

test('a command waits 10 seconds for its first worker', async () => {
  const { url } = await startRedis();
  const seconds = skipPauses();
  await expect(openRunner(url)).rejects.toMatchObject(NO_WORKERS);
  expect(seconds()).toBe(10);
});

test('later on it waits 30 seconds for a worker', async () => {
  const { connection, failure } = await commandUnderWay();
  await leaveRoll(connection, 'worker', 1);
  const seconds = skipPauses();
  expect(await failure).toMatchObject(NO_WORKERS);
  expect(seconds()).toBeCloseTo(30, 0);
});

test('later on it waits 30 seconds for Redis', async () => {
  const { redis, failure } = await commandUnderWay();
  // The command is held between two looks at Redis, so that all its timers are fake ones.
  const goOn = await new Promise<() => void>((held) =>
    sleep.mockImplementationOnce(() => new Promise<void>((end) => held(end))),
  );
  await redis.stop();
  vi.useFakeTimers({ toFake: ['setTimeout'] });
  goOn();
  await vi.advanceTimersByTimeAsync(29_999);
  expect(await Promise.race([failure, 'waiting'])).toBe('waiting');
  await vi.advanceTimersByTimeAsync(1);
  expect(await Promise.race([failure, 'waiting'])).toMatchObject({ code: 'QUEUE_FAILED' });
});
