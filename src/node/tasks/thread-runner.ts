import { Piscina } from 'piscina';
import { Cancellation } from './cancellation.js';
import type { Runner } from './runner.js';
import { type Outcome, resultOf, type Task } from './task.js';
import type { Assignment } from './thread.js';

const IDLE_MILLISECONDS = 60_000;

/** With `root`, a real path, it refuses tasks that touch anything outside that folder. */
export function threadRunner(threads: number, signal?: AbortSignal, root?: string): Runner {
  const pool = new Piscina<Assignment, Outcome>({
    filename: new URL('./thread.js', import.meta.url).href,
    minThreads: 0,
    maxThreads: threads,
    // A thread keeps its sorter's memory for the next task.
    idleTimeout: IDLE_MILLISECONDS,
    // Flags such as --input-type, which the host process may have, stop a thread from starting.
    execArgv: [],
    resourceLimits: { maxYoungGenerationSizeMb: 8 },
    recordTiming: false,
  });
  const cancellation = new Cancellation(signal);
  // A thread that fails while it has no task is reported here.
  pool.on('error', (error) => cancellation.rejectWaiting(error));
  return {
    concurrency: threads,
    run: async <Result>(task: Task): Promise<Result> =>
      resultOf(await cancellation.guard(() => pool.run({ task, root }))),
    close(): Promise<void> {
      cancellation.cancel(new Error('the runner has been closed'));
      return pool.destroy();
    },
  };
}
