// Takes jobs from BullMQ and runs them on threads, so the event loop stays free to renew their locks.
import { realpathSync, statSync } from 'node:fs';
import { hostname } from 'node:os';
import { setTimeout } from 'node:timers/promises';
import type { Job } from 'bullmq';
import type { Redis } from 'ioredis';
import { version } from '../../../generated/version.js';
import { readFailed } from '../../file-errors.js';
import { randomName } from '../../write-file.js';
import { threadFile } from '../create-runner.js';
import { failureOf, type Outcome, outcomeOf, resultOf } from '../task.js';
import { taskThreads } from '../thread-runner.js';
import { CLOSE_MILLISECONDS, connect, queueFailed, within } from './connection.js';
import {
  HEARTBEAT_MILLISECONDS,
  type JobData,
  leaveRoll,
  MOST_STALLS,
  QUEUE_NAME,
  signRoll,
} from './protocol.js';
import { watchForStall } from './stall-watch.js';

/** A dead worker's job moves on after about this long. A live one losing it costs only time. */
const LOCK_MILLISECONDS = 10_000;
/** A task that has been through this many dead workers is taken to be what kills them. */
const MOST_DEATHS = 5;
const STEP_ASIDE_MILLISECONDS = 6000;

export type WorkerEvent =
  | { event: 'ready'; address: string; root: string; threads: number }
  | { event: 'started'; job: string; kind: string }
  | { event: 'finished'; job: string; kind: string; seconds: number; error?: string }
  | { event: 'stalled'; job: string; kind: string; seconds: number }
  | { event: 'disconnected' | 'reconnected'; address: string };

export interface WorkerOptions {
  queue: string;
  /** The only folder whose files it touches. */
  root: string;
  threads: number;
  /** In seconds. It doubles with each stall of a task, in case the disk is only slow. */
  stallTimeout: number;
  onEvent(event: WorkerEvent): void;
}

export interface QueueWorker {
  /** Takes no more jobs, and waits for those that it has. False if a thread may still be stuck. */
  close(): Promise<boolean>;
}

function realFolder(path: string): string {
  try {
    if (statSync(path).isDirectory()) return realpathSync.native(path);
  } catch (error) {
    throw readFailed(path, error);
  }
  throw new RangeError(`root must be a folder, and ${path} is not one`);
}

/** Rejects once Redis fails to answer. */
async function untilSilent(redis: Redis): Promise<never> {
  for (;;) {
    await within(CLOSE_MILLISECONDS, redis.ping());
    await setTimeout(HEARTBEAT_MILLISECONDS / 4, undefined, { ref: false });
  }
}

export async function startWorker({
  queue,
  root: folder,
  threads: wanted,
  stallTimeout,
  onEvent,
}: WorkerOptions): Promise<QueueWorker> {
  const root = realFolder(folder);
  const { bullmq, redis, address, explain } = await connect(queue);
  const id = randomName();
  const pool = taskThreads(threadFile() as URL, wanted);
  const threads = pool.size;
  let hasStalled = false;
  /** The stalls whose pause is not over. */
  let pauses = 0;

  /** Undefined if the task stalls. Its thread is then given up, and a new one takes its place. */
  async function attempt(data: JobData, stallSeconds: number): Promise<Outcome | undefined> {
    const watch = watchForStall(stallSeconds);
    const outcome = await outcomeOf(async () => {
      if (data?.version !== version) {
        throw queueFailed(
          `a worker on ${hostname()} runs suffixkit ${version}, and the command ${data?.version}; install one version everywhere`,
        );
      }
      const assignment = { task: data.task, root, threadId: watch.threadId };
      return resultOf(await pool.run(assignment, watch.signal));
    });
    watch.stop();
    return watch.signal.aborted ? undefined : outcome;
  }

  /** The fault may lie with this machine, so the others get the first chance at the task. */
  async function stepAside(): Promise<void> {
    pauses++;
    await worker.pause(true);
    await setTimeout(STEP_ASIDE_MILLISECONDS, undefined, { ref: false });
    if (--pauses === 0 && !worker.closing) await worker.resume();
  }

  /** Throws only to hand the job back to the queue. */
  async function perform(taken: Job<JobData>, token?: string): Promise<Outcome> {
    if (pauses > 0) {
      // A pause does not call off the request for a job that an idle thread has already made.
      await taken.moveToWait(token);
      throw new bullmq.WaitingError();
    }
    const { id, name: kind, data, attemptsMade } = taken;
    const job = id ?? '';
    const start = performance.now();
    onEvent({ event: 'started', job, kind });
    const stallSeconds = stallTimeout * 2 ** attemptsMade;
    let outcome = await attempt(data, stallSeconds);
    if (!outcome) hasStalled = true;
    if (!outcome && attemptsMade + 1 < MOST_STALLS) {
      onEvent({ event: 'stalled', job, kind, seconds: stallSeconds });
      stepAside().catch(() => {});
      throw new Error('the task has stalled');
    }
    outcome ??= failureOf(
      queueFailed(
        `the task ${kind} stalled ${MOST_STALLS} times, last for ${stallSeconds} s on ${hostname()}; look for a file system that hangs, or a pipe in the place of an input`,
      ),
    );
    const seconds = Math.round(performance.now() - start) / 1000;
    const error = 'error' in outcome ? outcome.error.message : undefined;
    onEvent({ event: 'finished', job, kind, seconds, error });
    return outcome;
  }

  try {
    await signRoll(redis, id, threads);
  } catch (error) {
    redis.disconnect();
    throw queueFailed(`cannot use Redis at ${address} (${explain(error)})`);
  }
  const worker = new bullmq.Worker<JobData, Outcome>(QUEUE_NAME, perform, {
    connection: redis,
    concurrency: threads,
    lockDuration: LOCK_MILLISECONDS,
    stalledInterval: LOCK_MILLISECONDS / 5,
    maxStalledCount: MOST_DEATHS,
  });
  // A lost lock means that another worker has the job, and a lost connection is reported below.
  worker.on('error', () => {});
  let isConnected = true;
  const heartbeat = setInterval(() => {
    const wasConnected = isConnected;
    isConnected = redis.status === 'ready';
    if (isConnected !== wasConnected)
      onEvent({ event: isConnected ? 'reconnected' : 'disconnected', address });
    if (isConnected) signRoll(redis, id, threads).catch(() => {});
  }, HEARTBEAT_MILLISECONDS);
  onEvent({ event: 'ready', address, root, threads });

  return {
    async close(): Promise<boolean> {
      // Without Redis there is nobody to hand a result to, and BullMQ would wait for it for ever.
      await Promise.race([worker.close(), untilSilent(redis)]).catch(() => {});
      clearInterval(heartbeat);
      await within(CLOSE_MILLISECONDS, leaveRoll(redis, id, threads)).catch(() => {});
      redis.disconnect();
      const hasEnded = await within(CLOSE_MILLISECONDS, pool.close()).then(
        () => true,
        () => false,
      );
      return hasEnded && !hasStalled;
    },
  };
}
