import { Cancellation } from './cancellation.js';
import type { Runner } from './runner.js';
import { type Outcome, resultOf, type Task } from './task.js';
import type { Assignment } from './thread.js';
import { ThreadPool } from './thread-pool.js';

/** Up to `threads` threads that run `file`, which is thread.js. */
export function taskThreads(file: URL, threads: number): ThreadPool<Assignment, Outcome> {
  return new ThreadPool({
    filename: file.href,
    minThreads: 0,
    maxThreads: threads,
    resourceLimits: { maxYoungGenerationSizeMb: 8 },
  });
}

export function threadRunner(file: URL, threads: number, signal?: AbortSignal): Runner {
  const pool = taskThreads(file, threads);
  const cancellation = new Cancellation(signal);
  return {
    concurrency: pool.size,
    run: async <Result>(task: Task): Promise<Result> =>
      resultOf(await cancellation.guard(() => pool.run({ task }))),
    close(): Promise<void> {
      cancellation.cancel(new Error('the runner has been closed'));
      return pool.close();
    },
  };
}
