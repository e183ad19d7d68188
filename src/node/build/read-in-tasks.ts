// The ways in which reading is a task too: a queue, and a budget too tight to read while sorting.
import { mergeReport } from '../input/report.js';
import { savePipes } from '../input/save-pipes.js';
import { createRunner, type RunnerOptions } from '../tasks/create-runner.js';
import type { Runner } from '../tasks/runner.js';
import { type BuildJob, sortSaved } from './build-job.js';
import type { ReadResult, ReadTask } from './tasks.js';

async function withRunner(
  { cancellation }: BuildJob,
  options: RunnerOptions,
  work: (runner: Runner) => Promise<void>,
): Promise<void> {
  const runner = await createRunner(options);
  try {
    await cancellation.guard(() => work(runner));
  } finally {
    await runner.close();
  }
}

/** Reads as many groups at once as the runner can. Results, and errors too, come in file order. */
async function* readGroups(job: BuildJob, runner: Runner): AsyncGenerator<ReadResult> {
  const { groups, cutting, workFolder, list, ledger } = job;
  await savePipes(list, workFolder);
  const reading: Promise<ReadResult>[] = [];
  let group = 0;
  while (group < groups.length || reading.length > 0) {
    for (; group < groups.length && reading.length < runner.concurrency; group++) {
      const task: ReadTask = {
        kind: 'build/read',
        files: groups[group],
        cutting,
        workFolder,
        group,
      };
      const result = runner.run<ReadResult>(task);
      result.catch(() => {});
      reading.push(result);
    }
    const result = await (reading.shift() as Promise<ReadResult>);
    mergeReport(list.report, result.report);
    ledger.noteReading();
    yield result;
  }
}

async function sortGroups(
  { ledger }: BuildJob,
  runner: Runner,
  results: Iterable<ReadResult> | AsyncIterable<ReadResult>,
): Promise<void> {
  for await (const { drafts, report } of results) {
    for (const draft of drafts) {
      await ledger.untilUnfinished(2 * runner.concurrency);
      ledger.start(draft.outline, report.bytesRead / drafts.length, (slot) =>
        sortSaved(runner, draft, slot, 1),
      );
    }
  }
  await ledger.untilUnfinished(0);
}

export function readOnQueue(job: BuildJob, options: RunnerOptions): Promise<void> {
  return withRunner(job, options, (runner) => sortGroups(job, runner, readGroups(job, runner)));
}

/** The thread that reads has ended, and given its memory back, before the one that sorts starts. */
export async function readThenSort(job: BuildJob): Promise<void> {
  const results: ReadResult[] = [];
  await withRunner(job, { threads: 1 }, async (runner) => {
    for await (const result of readGroups(job, runner)) results.push(result);
  });
  await withRunner(job, { threads: 1 }, (runner) => sortGroups(job, runner, results));
}
