import { Cancellation } from '../tasks/cancellation.js';
import { createRunner } from '../tasks/create-runner.js';
import { type Resources, sizeFlag } from '../tasks/resources.js';
import type { Runner } from '../tasks/runner.js';
import type { Task } from '../tasks/task.js';

const MIB = 2 ** 20;
/** Node itself, the code, and the main thread's heap. */
const PROCESS_BYTES = 80 * MIB;
/** What that heap may grow by before it is collected. Tasks get only what lies beyond. */
const GARBAGE_BYTES = 48 * MIB;
/** A thread's heap and its kernel. */
const THREAD_BYTES = 38 * MIB;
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

/** Runs the tasks of one search within its memory, and starts threads only for a job of size. */
export class WorkerPool {
  readonly cancellation: Cancellation;
  readonly #resources: Resources;
  #spareBytes: number;
  #garbageBytes = 0;
  #runner: Runner | undefined;

  constructor(resources: Resources) {
    this.#resources = resources;
    this.#spareBytes = resources.memory - PROCESS_BYTES;
    this.#checkMemory(0);
    this.cancellation = new Cancellation(resources.signal);
  }

  setAsideFor(what: keyof typeof COSTS, count: number): void {
    this.#spareBytes -= count * COSTS[what].kept;
    this.#garbageBytes = Math.min(this.#garbageBytes + count * COSTS[what].garbage, GARBAGE_BYTES);
  }

  #checkMemory(threadBytes: number): void {
    const left = this.#spareBytes - this.#garbageBytes - LEAST_TASK_BYTES;
    if (left >= threadBytes) return;
    const { memory } = this.#resources;
    const enough = memory - left + THREAD_BYTES;
    throw new RangeError(
      `a memory of ${sizeFlag(memory)} is too small to find duplicates; give --memory ${sizeFlag(enough)} or more`,
    );
  }

  get #threads(): number {
    const fitting = (this.#spareBytes - GARBAGE_BYTES) / (THREAD_BYTES + AMPLE_TASK_BYTES);
    return Math.max(1, Math.min(this.#resources.threads, Math.floor(fitting)));
  }

  /** What one task may take for its buffers and tables. */
  get taskBytes(): number {
    const share = Math.floor((this.#spareBytes - GARBAGE_BYTES) / this.#threads);
    return Math.max(share - THREAD_BYTES, LEAST_TASK_BYTES);
  }

  /**
   * Gets ready for a job of this size, and gives how many of its tasks will run at once. The threads
   * are new, so what the last job left in their heaps does not count against this one.
   */
  async prepare(jobBytes: number): Promise<number> {
    const { queue, signal } = this.#resources;
    const isSmall = jobBytes < SMALL_JOB_BYTES && queue === undefined;
    this.#checkMemory(isSmall || queue !== undefined ? 0 : THREAD_BYTES);
    await this.stop();
    this.#runner = await createRunner({ threads: isSmall ? 0 : this.#threads, queue, signal });
    return Math.max(1, this.#runner.concurrency);
  }

  /** The results in order. Of several failures it throws the first in that order. */
  async runAll<Result>(tasks: Task[], onProgress: (fraction: number) => void): Promise<Result[]> {
    const runner = this.#runner as Runner;
    let done = 0;
    onProgress(0);
    const running = tasks.map(async (task) => {
      const result = await runner.run<Result>(task);
      onProgress(++done / tasks.length);
      return result;
    });
    for (const result of running) result.catch(() => {});
    const results: Result[] = [];
    for (const result of running) results.push(await result);
    return results;
  }

  /** Ends the threads, which gives their memory back. It may be called again. */
  async stop(): Promise<void> {
    const runner = this.#runner;
    this.#runner = undefined;
    await runner?.close();
  }
}
