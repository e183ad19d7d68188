import type { Backend, Input, Molecule, Output, RequestName } from '../backend.js';
import type { Built, Progress } from './messages.js';
import { WorkerLine } from './worker-line.js';

/**
 * An index in a worker. The page keeps its saved bytes, so a worker that was stopped in a slow
 * query is replaced without indexing again.
 */
export class BrowserBackend implements Backend {
  readonly #searches = new WorkerLine();
  /** Repeats take seconds, and searches should go on meanwhile. */
  readonly #analyses = new WorkerLine();
  readonly #closing = new AbortController();
  #saved: Blob = new Blob();
  #molecule: Molecule | undefined;

  async build(files: File[], onProgress: (progress: Progress) => void): Promise<Built> {
    const { signal } = this.#closing;
    const built = await this.#searches.send<Built>({ type: 'build', files }, signal, onProgress);
    this.#saved = built.saved ?? this.#saved;
    this.#molecule = built.summary?.molecule;
    return built;
  }

  ask<Name extends RequestName>(
    name: Name,
    input: Input<Name>,
    signal: AbortSignal,
  ): Promise<Output<Name>> {
    const line = name === 'repeats' ? this.#analyses : this.#searches;
    const answer = line.send<Output<Name>>(
      { type: 'ask', name, input, saved: this.#saved, molecule: this.#molecule },
      signal,
    );
    if (line === this.#analyses) line.rest();
    return answer;
  }

  close(): void {
    this.#closing.abort();
    this.#searches.rest();
  }
}
