import { Cancellation } from './cancellation.js';
import { createRunner } from './create-runner.js';
import { PROCESS_BYTES, type Resources, tooLittleMemory } from './resources.js';
import type { Runner } from './runner.js';
import { GAUGE_MILLISECONDS, type Gauge, type Task } from './task.js';

const MIB = 2 ** 20;
/** What the main thread's heap may grow by before it is collected. Tasks get only what lies beyond. */
const GARBAGE_BYTES = 48 * MIB;
const LEAST_TASK_BYTES = 8 * MIB;
/** A further thread is worth having only if it leaves each this much. */
const AMPLE_TASK_BYTES = 32 * MIB;
/** The bytes that each of these takes on the main thread, and the garbage that it makes there. */
const COSTS = {
  filesRead: { kept: 768, garbage: 1024 },
  filesWritten: { kept: 2048, garbage: 1024 },
  documents: { kept: 0, garbage: 10 },
};
/** Less than this is done before a thread would have started. */
const SMALL_JOB_BYTES = 4 * MIB;

/** So many of the oldest unfinished tasks are asked how far they have come. */
const WATCHED_PER_THREAD = 2;

export interface Workload {
  /** For `tooLittleMemory`. */
  purpose: string;
  /** What a thread takes beside the buffers and tables of its task. */
  threadBytes: number;
}

/** Runs the tasks of one search within its memory, and starts threads only for a job of size. */
export class WorkerPool {
  readonly cancellation: Cancellation;
  readonly #resources: Resources;
  readonly #workload: Workload;
  #spareBytes: number;
  #garbageBytes = 0;
  #heldBytes = 0;
  #runner: Runner | undefined;

  constructor(resources: Resources, workload: Workload) {
    this.#resources = resources;
    this.#workload = workload;
    this.#spareBytes = resources.memory - PROCESS_BYTES;
    this.cancellation = new Cancellation(resources.signal);
  }

  setAsideFor(what: keyof typeof COSTS, count: number): void {
    this.#spareBytes -= count * COSTS[what].kept;
    this.#garbageBytes = Math.min(this.#garbageBytes + count * COSTS[what].garbage, GARBAGE_BYTES);
  }

  /** Counts data of which every thread that runs tasks has its own copy. */
  holdInEachThread(bytes: number): void {
    if (this.#resources.queue === undefined) this.#heldBytes += Math.ceil(bytes);
  }

  /** Refuses a memory in which not even one task could run. */
  checkMemory(needsThread: boolean = false): void {
    const { purpose, threadBytes } = this.#workload;
    const left = this.#spareBytes - this.#garbageBytes - this.#heldBytes - LEAST_TASK_BYTES;
    if (left >= (needsThread ? threadBytes : 0)) return;
    const { memory } = this.#resources;
    throw tooLittleMemory(memory, purpose, memory - left + threadBytes);
  }

  get #threadBytes(): number {
    return this.#workload.threadBytes + this.#heldBytes;
  }

  get #threads(): number {
    const fitting = (this.#spareBytes - GARBAGE_BYTES) / (this.#threadBytes + AMPLE_TASK_BYTES);
    return Math.max(1, Math.min(this.#resources.threads, Math.floor(fitting)));
  }

  /** What one task may take for its buffers and tables. */
  get taskBytes(): number {
    const share = Math.floor((this.#spareBytes - GARBAGE_BYTES) / this.#threads);
    return Math.max(share - this.#threadBytes, LEAST_TASK_BYTES);
  }

  /** How many tasks run at once, after `prepare`. */
  get concurrency(): number {
    return Math.max(1, this.#runner?.concurrency ?? 0);
  }

  /**
   * Gets ready for a job of this size. The threads are new, so what the last job left in their heaps
   * does not count against this one.
   */
  async prepare(jobBytes: number): Promise<void> {
    const { queue, signal } = this.#resources;
    const isSmall = jobBytes < SMALL_JOB_BYTES && queue === undefined;
    this.checkMemory(!isSmall && queue === undefined);
    await this.stop();
    this.#runner = await createRunner({ threads: isSmall ? 0 : this.#threads, queue, signal });
  }

  /** The results in order. Of several failures it throws the first in that order. */
  async runAll<Result, Kind extends Task = Task>(
    tasks: readonly Kind[],
    onProgress: (fraction: number) => void,
    gauge?: Gauge<Kind>,
  ): Promise<Result[]> {
    const runner = this.#runner as Runner;
    const weightOf = (task: Kind): number => gauge?.weightOf(task) ?? 1;
    const total = tasks.reduce((sum, task) => sum + weightOf(task), 0);
    const unfinished = new Set(tasks);
    let [finished, fraction] = [0, 0];
    const report = (weight: number): void => {
      fraction = unfinished.size === 0 ? 1 : Math.max(fraction, Math.min(weight / total || 0, 1));
      onProgress(fraction);
    };
    const watch = async ({ shareOf }: Gauge<Kind>): Promise<void> => {
      const oldest = [...unfinished].slice(0, WATCHED_PER_THREAD * this.concurrency);
      report(oldest.reduce((sum, task) => sum + weightOf(task) * shareOf(task), finished));
    };
    onProgress(0);
    const running = tasks.map(async (task) => {
      const result = await runner.run<Result>(task);
      unfinished.delete(task);
      finished += weightOf(task);
      report(finished);
      return result;
    });
    for (const result of running) result.catch(() => {});
    const fail = (error: unknown): void => this.cancellation.cancel(error);
    const timer = gauge && setInterval(() => watch(gauge).catch(fail), GAUGE_MILLISECONDS);
    try {
      const results: Result[] = [];
      for (const result of running) results.push(await this.cancellation.guard(() => result));
      return results;
    } finally {
      clearInterval(timer);
    }
  }

  /** Ends the threads, which gives their memory back. It may be called again. */
  async stop(): Promise<void> {
    const runner = this.#runner;
    this.#runner = undefined;
    await runner?.close();
  }

  /** Gives up all that is under way. Always call it. */
  close(): Promise<void> {
    this.cancellation.cancel(new Error('the search has ended'));
    return this.stop();
  }
}
