// Piscina, made to outlast its threads. On its own it starts a thread only when a task arrives, so
// the tasks that wait behind a thread that is stopped, dies or fails to start would wait for ever.
// Here it is never given more tasks than it has threads, and the rest wait outside it.
import { Piscina } from 'piscina';
import { THREAD_LIMITS, threadsWithinBudget } from '../thread-budget.js';

const IDLE_MILLISECONDS = 60_000;

type PiscinaOptions = NonNullable<ConstructorParameters<typeof Piscina>[0]>;

export type PoolOptions = Pick<PiscinaOptions, 'workerData' | 'resourceLimits'> & {
  /** The URL of the module whose default export runs a task. It must be repeatable, and not throw. */
  filename: string;
  minThreads: number;
  maxThreads: number;
};

interface PendingTask<Task, Result> {
  task: Task;
  /** The threads that have failed under it. */
  losses: number;
  resolve(result: Result): void;
  reject(reason: unknown): void;
}

export class ThreadPool<Task, Result> {
  /** The most threads that it runs. */
  readonly size: number;
  readonly #threads: Piscina<Task, Result>;
  #waiting: PendingTask<Task, Result>[] = [];
  /** The tasks that Piscina has, oldest first, each with the means to take it back. */
  readonly #handedOver = new Map<PendingTask<Task, Result>, AbortController>();
  /** How many tasks may run at once: fewer than `size` from a thread's loss until the pool is idle. */
  #width: number;
  #isClosed = false;

  constructor(options: PoolOptions) {
    this.size = Math.max(1, threadsWithinBudget(options.maxThreads));
    this.#width = this.size;
    this.#threads = new Piscina({
      ...options,
      maxThreads: this.size,
      resourceLimits: { ...THREAD_LIMITS, ...options.resourceLimits },
      // A thread keeps its open index, or its sorter's memory, for the next task.
      idleTimeout: IDLE_MILLISECONDS,
      // Flags such as --input-type, which the host process may have, stop a thread from starting.
      execArgv: [],
      recordTiming: false,
      stricterFIFO: true,
    });
    // A thread has failed while it had no task. One may have been waiting for it to start.
    this.#threads.on('error', (error) => {
      const newest = [...this.#handedOver.keys()].at(-1);
      if (newest && this.#threads.queueSize > 0) this.#loseThread(newest, error);
    });
  }

  /** An abort rejects with the signal's reason, and ends the thread if the task has begun. */
  run(task: Task, signal?: AbortSignal): Promise<Result> {
    return new Promise((resolve, reject) => {
      signal?.throwIfAborted();
      const pending = { task, losses: 0, resolve, reject };
      signal?.addEventListener('abort', () => {
        reject(signal.reason);
        this.#withdraw(pending);
        this.#dispatch();
      });
      this.#waiting.push(pending);
      this.#dispatch();
    });
  }

  /** Rejects the unfinished tasks, and waits for the threads to end. */
  close(): Promise<void> {
    this.#isClosed = true;
    for (const pending of this.#waiting.splice(0))
      pending.reject(new Error('the pool has been closed'));
    return this.#threads.destroy();
  }

  #withdraw(pending: PendingTask<Task, Result>): void {
    this.#waiting = this.#waiting.filter((other) => other !== pending);
    this.#handedOver.get(pending)?.abort();
    this.#handedOver.delete(pending);
  }

  #dispatch(): void {
    while (this.#waiting.length > 0 && this.#handedOver.size < this.#width) {
      void this.#handOver(this.#waiting.shift() as PendingTask<Task, Result>);
    }
    if (this.#handedOver.size === 0) this.#width = this.size;
  }

  async #handOver(pending: PendingTask<Task, Result>): Promise<void> {
    const takeBack = new AbortController();
    this.#handedOver.set(pending, takeBack);
    try {
      pending.resolve(await this.#threads.run(pending.task, { signal: takeBack.signal }));
      this.#handedOver.delete(pending);
      this.#dispatch();
    } catch (error) {
      if (!takeBack.signal.aborted) this.#loseThread(pending, error as Error);
    }
  }

  /** The process may be short of memory or files, so fewer threads go on, and take the task over. */
  #loseThread(pending: PendingTask<Task, Result>, cause: Error): void {
    this.#withdraw(pending);
    if (!this.#isClosed && this.#threads.threads.length > 0 && ++pending.losses < this.size) {
      this.#width = Math.max(1, this.#handedOver.size);
      this.#waiting.unshift(pending);
    } else {
      pending.reject(new Error(`a worker thread failed (${cause?.message})`, { cause }));
    }
    this.#dispatch();
  }
}
