import type { Task } from './task.js';

/** Runs tasks, in any order. Those past `concurrency` wait their turn. */
export interface Runner {
  /** How many tasks can run at once. On a queue it changes as workers come and go. */
  readonly concurrency: number;
  run<Result>(task: Task): Promise<Result>;
  /** Stops what still runs, and rejects its promises. Always call it. */
  close(): Promise<void>;
}
