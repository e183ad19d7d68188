// Takes jobs from BullMQ and runs them on threads, so the event loop stays free to renew their locks.
import { realpathSync, statSync } from 'node:fs';
import { hostname } from 'node:os';
import { readFailed } from '../../file-errors.js';
import { type Outcome, outcomeOf } from '../task.js';
import { threadRunner } from '../thread-runner.js';
import { randomName } from '../write-atomically.js';
import { connect, queueFailed, within } from './connection.js';
import {
  HEARTBEAT_MILLISECONDS,
  type JobData,
  leaveRoll,
  packageVersion,
  QUEUE_NAME,
  signRoll,
} from './protocol.js';

/** A dead worker's job moves on after about this long. A live one losing it costs only time. */
const LOCK_MILLISECONDS = 10_000;
/** A task that has been through this many dead workers is taken to be what kills them. */
const MOST_DEATHS = 5;
const CLOSE_MILLISECONDS = 2000;

export type WorkerEvent =
  | { event: 'ready'; address: string; root: string; threads: number }
  | { event: 'started'; job: string; kind: string }
  | { event: 'finished'; job: string; kind: string; seconds: number; error?: string }
  | { event: 'disconnected' | 'reconnected'; address: string };

export interface WorkerOptions {
  queue: string;
  /** The only folder whose files it touches. */
  root: string;
  threads: number;
  onEvent(event: WorkerEvent): void;
}

export interface QueueWorker {
  /** Takes no more jobs, and waits for those that it has. */
  close(): Promise<void>;
}

function realFolder(path: string): string {
  try {
    if (statSync(path).isDirectory()) return realpathSync.native(path);
  } catch (error) {
    throw readFailed(path, error);
  }
  throw new RangeError(`root must be a folder, and ${path} is not one`);
}

export async function startWorker({
  queue,
  root: folder,
  threads,
  onEvent,
}: WorkerOptions): Promise<QueueWorker> {
  const root = realFolder(folder);
  const { bullmq, redis, address, explain } = await connect(queue);
  const id = randomName();
  const version = packageVersion();
  const runner = threadRunner(threads, undefined, root);

  async function perform(job: string, kind: string, data: JobData): Promise<Outcome> {
    const start = performance.now();
    onEvent({ event: 'started', job, kind });
    const outcome = await outcomeOf(() => {
      if (data?.version === version) return runner.run(data.task);
      throw queueFailed(
        `a worker on ${hostname()} runs suffixkit ${version}, and the command ${data?.version}; install one version everywhere`,
      );
    });
    const seconds = Math.round(performance.now() - start) / 1000;
    onEvent({
      event: 'finished',
      job,
      kind,
      seconds,
      error: 'error' in outcome ? outcome.error.message : undefined,
    });
    return outcome;
  }

  try {
    await signRoll(redis, id, threads);
  } catch (error) {
    redis.disconnect();
    throw queueFailed(`cannot use Redis at ${address} (${explain(error)})`);
  }
  const worker = new bullmq.Worker<JobData, Outcome>(
    QUEUE_NAME,
    (job) => perform(job.id ?? '', job.name, job.data),
    {
      connection: redis,
      concurrency: threads,
      lockDuration: LOCK_MILLISECONDS,
      stalledInterval: LOCK_MILLISECONDS / 5,
      maxStalledCount: MOST_DEATHS,
    },
  );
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
    async close(): Promise<void> {
      // Without Redis there is nobody to hand a result to.
      if (redis.status === 'ready') await worker.close();
      else await within(CLOSE_MILLISECONDS, worker.close(true)).catch(() => {});
      clearInterval(heartbeat);
      await within(CLOSE_MILLISECONDS, leaveRoll(redis, id, threads)).catch(() => {});
      redis.disconnect();
      await runner.close();
    },
  };
}
