/** Ends many waits at once: when a signal aborts, or at the first `cancel`. Always cancel it. */
export class Cancellation {
  readonly #waiting = new Set<(reason: unknown) => void>();
  readonly #detach: () => void;
  #cancelled: { reason: unknown } | undefined;

  constructor(signal?: AbortSignal) {
    const abort = (): void => this.cancel(signal?.reason);
    this.#detach = (): void => signal?.removeEventListener('abort', abort);
    signal?.addEventListener('abort', abort);
    if (signal?.aborted) abort();
  }

  cancel(reason: unknown): void {
    if (this.#cancelled) return;
    this.#cancelled = { reason };
    this.#detach();
    for (const reject of this.#waiting) reject(reason);
  }

  throwIfCancelled(): void {
    if (this.#cancelled) throw this.#cancelled.reason;
  }

  /** Starts `work` and settles as it does, unless the cancellation comes first. */
  guard<Result>(work: () => Promise<Result>): Promise<Result> {
    return new Promise((resolve, reject) => {
      this.throwIfCancelled();
      this.#waiting.add(reject);
      work()
        .then(resolve, reject)
        .finally(() => this.#waiting.delete(reject));
    });
  }
}
