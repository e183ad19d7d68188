import { Cancellation } from '../tasks/cancellation.js';
import { type Resources, sizeFlag } from '../tasks/resources.js';
import { createRunner, type Runner } from '../tasks/runner.js';
import type { Task } from '../tasks/task.js';

const MIB = 2 ** 20;
/** Node itself, the code, and the main thread's garbage. */
const PROCESS_BYTES = 80 * MIB;
/** A thread's heap, and the blocks that it has read but not yet collected. */
const THREAD_BYTES = 48 * MIB;
const LEAST_TASK_BYTES = 8 * MIB;
/** A further thread is worth having only if it leaves each this much. */
const AMPLE_TASK_BYTES = 24 * MIB;
const BYTES_PER_FILE = 512;
/** Less than this is done before a thread would have started. */
const SMALL_JOB_BYTES = 4 * MIB;

/** Runs the tasks of one search within its memory, and starts threads only for a job of size. */
export class Crew {
  readonly cancellation: Cancellation;
  readonly #resources: Resources;
  #spareBytes: number;
  #runner: Runner | undefined;
  #isInline = false;

  constructor(resources: Resources) {
    this.#resources = resources;
    this.#spareBytes = resources.memory - PROCESS_BYTES;
    this.noteFiles(0);
    this.cancellation = new Cancellation(resources.signal);
  }

  /** Sets memory aside for a listing. */
  noteFiles(count: number): void {
    this.#spareBytes -= count * BYTES_PER_FILE;
    const missing = THREAD_BYTES + LEAST_TASK_BYTES - this.#spareBytes;
    if (missing <= 0) return;
    const { memory } = this.#resources;
    throw new RangeError(
      `a memory of ${sizeFlag(memory)} is too small to find duplicates; give --memory ${sizeFlag(memory + missing)} or more`,
    );
  }

  get #threads(): number {
    const fitting = Math.floor(this.#spareBytes / (THREAD_BYTES + AMPLE_TASK_BYTES));
    return Math.max(1, Math.min(this.#resources.threads, fitting));
  }

  /** What one task may take for its buffers and tables. */
  get taskBytes(): number {
    return Math.floor(this.#spareBytes / this.#threads) - THREAD_BYTES;
  }

  /** Gets ready for a job of this size, and gives how many of its tasks will run at once. */
  async prepare(jobBytes: number): Promise<number> {
    const { queue, signal } = this.#resources;
    const isSmall = jobBytes < SMALL_JOB_BYTES && queue === undefined;
    if (!this.#runner || (this.#isInline && !isSmall)) {
      await this.#runner?.close();
      this.#runner = await createRunner({ threads: isSmall ? 0 : this.#threads, queue, signal });
      this.#isInline = isSmall;
    }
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
  async dismiss(): Promise<void> {
    const runner = this.#runner;
    this.#runner = undefined;
    await runner?.close();
  }
}
