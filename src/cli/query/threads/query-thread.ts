// The entry point of a thread that helps with a search or a count.
import { type MessagePort, workerData } from 'node:worker_threads';
import { compilePatterns } from '../../../node/query/compile-patterns.js';
import { type IndexReference, openReferenced } from '../../../node/query/index-reference.js';
import type { Segment } from '../../../search/query/segments.js';
import { EXIT_ERROR } from '../../output/output.js';
import { eraseProgress } from '../../output/progress.js';
import { createPartWorker, doPart, type IndexJob } from './index-job.js';
import { type TurnState, Turns } from './turns.js';

export interface Assignment {
  index: IndexReference;
  job: IndexJob;
  parts: Segment[][];
  state: TurnState;
  /** Whether a progress bar shares a terminal with the output. */
  erasesProgress: boolean;
  /** Takes the message of an error that ends the query. */
  errors: MessagePort;
}

async function help({
  index,
  job,
  parts,
  state,
  erasesProgress,
  errors,
}: Assignment): Promise<void> {
  // A thread that fails up to here has claimed nothing, and the others do its share.
  const { corpus } = openReferenced(index);
  const worker = createPartWorker(
    corpus,
    job,
    await compilePatterns(corpus.kind, job.patterns, job.flags),
  );
  const turns = new Turns(state);
  if (erasesProgress) turns.onWrite = eraseProgress;
  // A closed output ends the process, which here means only this thread.
  const onExit = (status: number): void => turns.stop(status);
  process.once('exit', onExit);
  try {
    turns.work((part) => doPart(worker, parts[part], turns));
  } catch (error) {
    errors.postMessage(error instanceof Error ? error.message : String(error));
    turns.stop(EXIT_ERROR);
  }
  process.off('exit', onExit);
}

help(workerData).catch(() => {});
