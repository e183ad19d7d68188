// Hands batches of queries to threads or to a queue, and gives their answers back in order.
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { createRunner, type RunnerOptions } from '../tasks/create-runner.js';
import type { Runner } from '../tasks/runner.js';
import { ScratchFolder } from '../tasks/scratch-folder.js';
import type { IndexReference } from './index-reference.js';
import { type QueryTask, type QueryWork, readValue, writeValue } from './tasks.js';

export class QueryTasks {
  readonly #runner: Runner;
  readonly #scratch: ScratchFolder;
  #batchCount = 0;

  private constructor(runner: Runner, scratch: ScratchFolder) {
    this.#runner = runner;
    this.#scratch = scratch;
  }

  /** Runs `work`, and then ends the runner and removes the scratch files, which lie outside `paths`. */
  static async using<Result>(
    paths: string[],
    options: RunnerOptions & { tempDir?: string },
    work: (tasks: QueryTasks) => Promise<Result>,
  ): Promise<Result> {
    const scratch = new ScratchFolder(paths, options.tempDir, options.queue !== undefined);
    let runner: Runner | undefined;
    try {
      runner = await createRunner(options);
      return await work(new QueryTasks(runner, scratch));
    } finally {
      await runner?.close();
      await scratch.close();
    }
  }

  /** How many tasks can run at once just now. */
  get concurrency(): number {
    return Math.max(this.#runner.concurrency, 1);
  }

  /** Workers see it. */
  get folder(): string {
    return this.#scratch.path;
  }

  /** One task for each part. */
  async *answers<Name extends keyof QueryWork>(
    name: Name,
    indexes: IndexReference[],
    input: QueryWork[Name]['input'],
    parts: QueryWork[Name]['part'][],
  ): AsyncGenerator<QueryWork[Name]['answer']> {
    const inputFile = join(this.#scratch.path, `batch-${this.#batchCount++}`);
    writeValue(inputFile, input);
    const running = parts.map(async (part, number) => {
      const answerFile = `${inputFile}-${number}`;
      const task: QueryTask<Name> = { kind: `query/${name}`, indexes, inputFile, answerFile, part };
      await this.#runner.run(task);
      return answerFile;
    });
    for (const result of running) result.catch(() => {});
    for (const result of running) {
      const answerFile = await result;
      yield readValue(answerFile);
      rmSync(answerFile, { force: true });
    }
  }
}
