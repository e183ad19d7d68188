import { ThreadPool } from '../tasks/thread-pool.js';
import { MAX_WAITING } from './limits.js';
import type { RouteCall } from './query-worker.js';
import { type Failure, Refusal } from './refusal.js';

/** An unwanted query may take this much longer, since most end sooner than a thread restarts. */
const GRACE_MS = 200;

/** Runs queries on threads. One that is late, or no longer wanted, is stopped with its thread. */
export class QueryPool {
  readonly #threads: ThreadPool<RouteCall, string | Failure>;
  readonly #timeoutSeconds: number;
  #accepted = 0;

  constructor(path: string, timeoutSeconds: number, threads: { min: number; max: number }) {
    this.#timeoutSeconds = timeoutSeconds;
    this.#threads = new ThreadPool({
      filename: new URL('./query-worker.js', import.meta.url).href,
      workerData: path,
      minThreads: threads.min,
      maxThreads: threads.max,
    });
  }

  /** The answer as JSON. `unwanted` aborts when the client goes away. */
  async run(task: RouteCall, unwanted: AbortSignal): Promise<string> {
    if (this.#accepted >= this.#threads.size + MAX_WAITING) {
      throw new Refusal(429, `the limit of ${MAX_WAITING} waiting queries is reached; try later`);
    }
    const stop = new AbortController();
    const abort = (): void => stop.abort();
    const timer = setTimeout(abort, this.#timeoutSeconds * 1000);
    unwanted.addEventListener('abort', () => setTimeout(abort, GRACE_MS));
    this.#accepted++;
    try {
      const outcome = await this.#threads.run(task, stop.signal);
      if (typeof outcome === 'string') return outcome;
      throw new Refusal(outcome.status, outcome.error);
    } catch (error) {
      if (!stop.signal.aborted) throw error;
      throw new Refusal(
        422,
        `the query was stopped at the time limit of ${this.#timeoutSeconds} s; narrow it, or start the server with a higher --timeout`,
      );
    } finally {
      this.#accepted--;
      clearTimeout(timer);
    }
  }

  close(): Promise<void> {
    return this.#threads.close();
  }
}
