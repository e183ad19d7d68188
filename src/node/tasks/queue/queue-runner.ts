// Hands tasks to BullMQ, and waits for the workers' outcomes.
import { setTimeout } from 'node:timers/promises';
import type { Queue, QueueEvents } from 'bullmq';
import { SuffixkitError } from '../../../base/errors.js';
import { version } from '../../../generated/version.js';
import { randomName } from '../../write-file.js';
import { Cancellation } from '../cancellation.js';
import type { Runner } from '../runner.js';
import { type Outcome, resultOf, type Task } from '../task.js';
import { CLOSE_MILLISECONDS, type Connection, connect, queueFailed, within } from './connection.js';
import { type JobData, MOST_STALLS, QUEUE_NAME, redisTime, threadsOnRoll } from './protocol.js';

const WATCH_MILLISECONDS = 250;
/** Workers may be starting along with the command. */
const FIRST_WORKER_SECONDS = 10;
/** Once work is under way, Redis or all the workers may be gone for this long. */
const OUTAGE_SECONDS = 30;
/** For the jobs of a command that was killed. The others are removed as they finish. */
const KEEP_FINISHED = { age: 3600 };

interface Pending {
  task: Task;
  settle(outcome: Outcome): void;
}

class QueueRunner implements Runner {
  concurrency = 0;
  readonly #connection: Connection;
  readonly #queue: Queue<JobData, Outcome>;
  readonly #events: QueueEvents;
  readonly #cancellation: Cancellation;
  /** By job id, oldest first. */
  readonly #pending = new Map<string, Pending>();
  readonly #name = randomName();
  #jobCount = 0;
  #hasResults = false;

  constructor(connection: Connection, since: number, cancellation: Cancellation) {
    const { bullmq, redis } = connection;
    this.#connection = connection;
    this.#cancellation = cancellation;
    this.#queue = new bullmq.Queue(QUEUE_NAME, { connection: redis });
    this.#events = new bullmq.QueueEvents(QUEUE_NAME, {
      connection: redis,
      lastEventId: `${since - 1}-0`,
    });
    // The clients reconnect by themselves, and `#watch` notices if they do not.
    this.#queue.on('error', () => {});
    this.#events.on('error', () => {});
    for (const event of ['completed', 'failed'] as const) {
      this.#events.on(event, ({ jobId }: { jobId: string }) =>
        this.#inBackground(this.#collect(jobId)),
      );
    }
  }

  async start(): Promise<void> {
    await this.#cancellation.guard(() => this.#awaitWorkers());
    this.#inBackground(this.#watch());
  }

  async run<Result>(task: Task): Promise<Result> {
    const id = `${this.#name}-${this.#jobCount++}`;
    const submit = (settle: Pending['settle']): void => {
      this.#pending.set(id, { task, settle });
      this.#inBackground(this.#add(id, task));
    };
    return resultOf(await this.#cancellation.guard(() => new Promise<Outcome>(submit)));
  }

  /** A task that a worker has begun runs to its end. */
  async close(): Promise<void> {
    this.#cancellation.cancel(new Error('the runner has been closed'));
    const removals = [...this.#pending.keys()].map((id) => this.#queue.remove(id));
    await within(CLOSE_MILLISECONDS, Promise.allSettled(removals)).catch(() => {});
    const closings = [this.#events.close(), this.#queue.close()];
    await within(CLOSE_MILLISECONDS, Promise.allSettled(closings)).catch(() => {});
    this.#connection.redis.disconnect();
  }

  #inBackground(work: Promise<unknown>): void {
    work.catch((error) => this.#cancellation.cancel(redisFailed(this.#connection, error)));
  }

  /** Adding a job that is there already does nothing. */
  async #add(id: string, task: Task): Promise<void> {
    const options = {
      jobId: id,
      attempts: MOST_STALLS,
      removeOnComplete: KEEP_FINISHED,
      removeOnFail: KEEP_FINISHED,
    };
    await this.#queue.add(task.kind, { version, task }, options);
  }

  async #collect(id: string): Promise<void> {
    if (!this.#pending.has(id)) return;
    const job = await this.#queue.getJob(id);
    const pending = this.#pending.get(id);
    if (!pending || !job?.finishedOn) return;
    if (!job.returnvalue) {
      throw queueFailed(
        `the task ${job.name} failed on every worker that tried it (${job.failedReason}); they may be out of memory`,
      );
    }
    this.#pending.delete(id);
    this.#hasResults = true;
    await this.#queue.remove(id);
    pending.settle(job.returnvalue);
  }

  async #awaitWorkers(): Promise<void> {
    const { redis, address } = this.#connection;
    const seconds = this.#hasResults ? OUTAGE_SECONDS : FIRST_WORKER_SECONDS;
    for (let waited = 0; waited < 1000 * seconds; waited += WATCH_MILLISECONDS) {
      const threads = await within(1000 * OUTAGE_SECONDS, threadsOnRoll(redis));
      if (threads > 0) {
        this.concurrency = threads;
        return;
      }
      await this.#pause();
    }
    throw queueFailed(
      `the queue at ${address} has no workers; start "suffixkit worker --queue URL" on a machine that sees the same files`,
    );
  }

  /** Also mends what events miss: a job that finished unheard, or that a restarted Redis forgot. */
  async #watch(): Promise<void> {
    for (;;) {
      await this.#pause();
      await this.#awaitWorkers();
      for (const [id, { task }] of this.#pending) {
        const state = await within(1000 * OUTAGE_SECONDS, this.#queue.getJobState(id));
        if (state === 'completed' || state === 'failed') await this.#collect(id);
        else if (state !== 'unknown') break;
        else if (this.#pending.has(id)) await this.#add(id, task);
      }
    }
  }

  async #pause(): Promise<void> {
    await setTimeout(WATCH_MILLISECONDS, undefined, { ref: false });
    this.#cancellation.throwIfCancelled();
  }
}

function redisFailed({ address, explain }: Connection, error: unknown): SuffixkitError {
  if (error instanceof SuffixkitError) return error;
  return queueFailed(
    `Redis at ${address} failed (${explain(error)}); run the command again once it is back`,
  );
}

/** Resolves once there is a worker. */
export async function openQueue(url: string, signal?: AbortSignal): Promise<Runner> {
  const connection = await connect(url);
  let runner: QueueRunner | undefined;
  try {
    const since = await within(1000 * OUTAGE_SECONDS, redisTime(connection.redis));
    runner = new QueueRunner(connection, since, new Cancellation(signal));
    await runner.start();
    return runner;
  } catch (error) {
    await runner?.close();
    connection.redis.disconnect();
    throw signal?.aborted ? signal.reason : redisFailed(connection, error);
  }
}
