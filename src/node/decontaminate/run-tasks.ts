import type { Runner } from '../tasks/runner.js';
import type { Task } from '../tasks/task.js';
import { PROGRESS_MILLISECONDS, readProgress } from './findings.js';

export interface SizedTask {
  task: Task & { folder: string; number: number };
  bytes: number;
}

/** So many of the oldest unfinished tasks are asked how far they have come. */
const WATCHED_PER_THREAD = 2;

/**
 * Runs the tasks, and hands each result to `take` in their order. Of several failures it throws the
 * first in that order. One task may be a large file, so progress is also read from inside the tasks.
 */
export async function runInOrder<Result>(
  runner: Runner,
  tasks: readonly SizedTask[],
  onProgress: (fraction: number) => void,
  take: (result: Result, at: number) => void | Promise<void>,
): Promise<void> {
  const total = tasks.reduce((sum, { bytes }) => sum + bytes, 0);
  const unfinished = new Set(tasks);
  let doneBytes = 0;
  let fraction = 0;
  const results = tasks.map(async (sized) => {
    const result = await runner.run<Result>(sized.task);
    unfinished.delete(sized);
    doneBytes += sized.bytes;
    return result;
  });
  for (const result of results) result.catch(() => {});

  function noteProgress(): void {
    let bytes = doneBytes;
    for (const { task, bytes: size } of [...unfinished].slice(
      0,
      WATCHED_PER_THREAD * runner.concurrency,
    )) {
      bytes += size * readProgress(task.folder, task.number);
    }
    fraction = Math.max(fraction, Math.min(bytes / total || 0, 1));
    onProgress(fraction);
  }
  let timer: NodeJS.Timeout | undefined;
  const listenerFailure = new Promise<never>((_, reject) => {
    timer = setInterval(
      () => Promise.resolve().then(noteProgress).catch(reject),
      PROGRESS_MILLISECONDS,
    );
  });
  listenerFailure.catch(() => {});
  try {
    onProgress(0);
    for (const [at, result] of results.entries())
      await take(await Promise.race([result, listenerFailure]), at);
    onProgress(1);
  } finally {
    clearInterval(timer);
  }
}
