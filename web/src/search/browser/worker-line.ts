import IndexWorker from './index-worker.js?worker&inline';
import type { Order, Progress, Reply } from './messages.js';

/** An unwanted order may take this much longer, since most end sooner than a worker restarts. */
const GRACE_MS = 150;

/** One worker that takes orders in turn. A running order can only be stopped with its worker. */
export class WorkerLine {
  #worker: Worker | undefined;
  #turn: Promise<unknown> = Promise.resolve();

  send<Value>(
    order: Order,
    signal: AbortSignal,
    onProgress?: (progress: Progress) => void,
  ): Promise<Value> {
    const result = this.#turn.then(() => this.#run(order, signal, onProgress));
    this.#turn = result.catch(() => undefined);
    return result as Promise<Value>;
  }

  /** Frees the worker once the orders so far have ended. A later order starts another. */
  rest(): void {
    this.#turn = this.#turn.then(() => this.#stopWorker());
  }

  #stopWorker(): void {
    this.#worker?.terminate();
    this.#worker = undefined;
  }

  #run(
    order: Order,
    signal: AbortSignal,
    onProgress?: (progress: Progress) => void,
  ): Promise<unknown> {
    signal.throwIfAborted();
    this.#worker ??= new IndexWorker();
    const worker = this.#worker;
    let timer: number | undefined;
    let onAbort: () => void;
    return new Promise((resolve, reject) => {
      const giveUp = (reason: unknown): void => {
        this.#stopWorker();
        reject(reason);
      };
      onAbort = (): void => {
        timer = setTimeout(() => giveUp(signal.reason), GRACE_MS);
      };
      signal.addEventListener('abort', onAbort);
      worker.onerror = (): void => giveUp(new Error('The worker that holds the index has stopped'));
      worker.onmessage = ({ data }: MessageEvent<Reply>): void => {
        if ('progress' in data) onProgress?.(data.progress);
        else if ('error' in data) reject(new Error(data.error));
        else resolve(data.value);
      };
      worker.postMessage(order);
    }).finally(() => {
      clearTimeout(timer);
      signal.removeEventListener('abort', onAbort);
    });
  }
}
