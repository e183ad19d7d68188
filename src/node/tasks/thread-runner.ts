import { Piscina } from 'piscina';
import { Cancellation } from './cancellation.js';
import type { Runner } from './runner.js';
import { type Outcome, resultOf, type Task } from './task.js';

export function threadRunner(threads: number, signal?: AbortSignal): Runner {
  const pool = new Piscina<Task, Outcome>({
    filename: new URL('./thread.js', import.meta.url).href,
    minThreads: 0,
    maxThreads: threads,
    // A thread keeps its sorter's memory for the next task.
    idleTimeout: Number.POSITIVE_INFINITY,
    // Flags such as --input-type, which the host process may have, stop a thread from starting.
    execArgv: [],
    resourceLimits: { maxYoungGenerationSizeMb: 8 },
    recordTiming: false,
  });
  const cancellation = new Cancellation(signal);
  // A thread that fails while it has no task is reported here.
  pool.on('error', (error) => cancellation.cancel(error));
  return {
    concurrency: threads,
    run: async <Result>(task: Task): Promise<Result> =>
      resultOf(await cancellation.guard(() => pool.run(task))),
    close(): Promise<void> {
      cancellation.cancel(new Error('the runner has been closed'));
      return pool.destroy();
    },
  };
}
