// Chooses where tasks run: on this thread, on worker threads, or on a queue.
import { existsSync } from 'node:fs';
import { setImmediate } from 'node:timers/promises';
import { threadsWithinBudget } from '../thread-budget.js';
import { handlerOf } from './handlers.js';
import type { Runner } from './runner.js';
import type { Task } from './task.js';

export interface RunnerOptions {
  /** Worker threads, started as they are needed. With 0, tasks run on the calling thread. */
  threads: number;
  /** A Redis URL. The tasks then go to `suffixkit worker` processes. */
  queue?: string;
  /** Rejects every unfinished `run` with the signal's reason. */
  signal?: AbortSignal;
}

/** The entry point of the worker threads, unless a bundler has left it behind or copied it alone. */
export function threadFile(): URL | undefined {
  try {
    const file = new URL('./thread.js', import.meta.url);
    return file.pathname.endsWith('/node/tasks/thread.js') && existsSync(file) ? file : undefined;
  } catch {
    return undefined;
  }
}

/** For jobs too small to repay the start of a thread, and where no thread can start. */
function inlineRunner(signal: AbortSignal | undefined): Runner {
  let last: Promise<unknown> = Promise.resolve();
  let isClosed = false;
  return {
    concurrency: 1,
    run<Result>(task: Task): Promise<Result> {
      const result = last.then(async () => {
        // Timers and signals get a turn between tasks.
        await setImmediate();
        const handler = await handlerOf(task);
        signal?.throwIfAborted();
        if (isClosed) throw new Error('the runner has been closed');
        return (await handler.run(task)) as Result;
      });
      last = result.catch(() => {});
      return result;
    },
    async close(): Promise<void> {
      isClosed = true;
      await last;
    },
  };
}

export async function createRunner({ threads, queue, signal }: RunnerOptions): Promise<Runner> {
  signal?.throwIfAborted();
  if (queue !== undefined)
    return (await import('./queue/queue-runner.js')).openQueue(queue, signal);
  const file = threads > 0 && threadsWithinBudget(1) > 0 ? threadFile() : undefined;
  if (!file) return inlineRunner(signal);
  const { threadRunner } = await import('./thread-runner.js');
  return threadRunner(file, threads, signal);
}
