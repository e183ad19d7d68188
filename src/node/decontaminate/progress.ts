// One task may be a large file, so each notes in the scratch folder how far it has come.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { writeOrFail } from '../file-errors.js';
import { GAUGE_MILLISECONDS, type Gauge, type Task } from '../tasks/task.js';

function progressPath(folder: string, task: number): string {
  return join(folder, `progress-${Number(task)}`);
}

/**
 * Gives a function that a task calls often with the share of its work that is done. It throws once the
 * folder is gone, which ends a task whose job has been given up.
 */
export function progressWriter(folder: string, task: number): (share: () => number) => void {
  let writtenAt = performance.now();
  return (share) => {
    if (performance.now() - writtenAt < GAUGE_MILLISECONDS) return;
    writtenAt = performance.now();
    writeOrFail(folder, () => writeFileSync(progressPath(folder, task), share().toFixed(6)));
  };
}

/** It is 0 until the task has written it, and for a moment while it does. */
function readProgress(folder: string, task: number): number {
  try {
    return Math.min(Number(readFileSync(progressPath(folder, task), 'utf8')) || 0, 1);
  } catch {
    return 0;
  }
}

export function gaugeOf<Kind extends Task & { number: number }>(
  folder: string,
  weightOf: (task: Kind) => number,
): Gauge<Kind> {
  return { weightOf, shareOf: ({ number }: Kind): number => readProgress(folder, number) };
}
