// Runs a search or a count in one index, and starts threads once the work is known to repay them.
import { availableParallelism } from 'node:os';
import type { Compiled } from '../../../node/query/compile-patterns.js';
import { threadsWithinBudget } from '../../../node/thread-budget.js';
import type { Corpus } from '../../../search/corpus.js';
import type { Segment } from '../../../search/query/segments.js';
import { shareOut } from '../../../search/query/share-out.js';
import { ProgressBar } from '../../output/progress.js';
import { stdoutIsTerminal } from '../../output/terminal.js';
import { tuneNode20 } from '../../tune-node-20.js';
import type { OpenedIndex } from '../opened-sources.js';
import { type Helpers, startHelpers } from './helpers.js';
import {
  createPartWorker,
  type Divisible,
  doPart,
  type IndexJob,
  type PartWorker,
} from './index-job.js';
import { createTurnState, Turns } from './turns.js';

/** In nanoseconds: less work than this for each thread is done before the thread has warmed up. */
const WORK_PER_THREAD = Number(process.env.SUFFIXKIT_WORK_PER_THREAD ?? 60e6);
/** With less, no function runs often enough to be optimised. */
const LEAST_OPTIMIZED_WORK = 3e6;
/** Fifteen times the usual. A search of a few thousand places would lose a sixth to the optimiser. */
const OPTIMIZE_LATE = '--interrupt-budget=2000000';
/** Several each, so that the threads end together, and hold little output while they wait. */
const PARTS_PER_THREAD = 16;
const SMALLEST_PART = 2 ** 20;

export interface JobOptions {
  threads?: number;
  /** How many matches may still be printed. */
  limit?: number;
  /** Stands between the output of two parts, and after any that has been written before. */
  separator?: string;
  hasWritten?: boolean;
}

/** The work in nanoseconds. It plans no more shards than it takes to tell that threads would pay. */
function estimateWork(corpus: Corpus, worker: PartWorker): number {
  let cost = 0;
  for (let shardIndex = 0; shardIndex < corpus.shards.length; shardIndex++) {
    cost += worker.costOf(shardIndex);
    if (cost >= 2 * WORK_PER_THREAD) return (cost * corpus.shards.length) / (shardIndex + 1);
  }
  return cost;
}

export function partsFor(corpus: Corpus, query: Divisible, threads: number): Segment[][] {
  const smallest = Math.max(SMALLEST_PART * Math.min(WORK_PER_THREAD / 1e6, 1), 1);
  const count = Math.min(threads * PARTS_PER_THREAD, Math.ceil(corpus.length / smallest));
  return shareOut(corpus, query.segments(), count, query.cutting);
}

export function runJob(
  { corpus, reference }: OpenedIndex,
  job: IndexJob,
  compiled: Compiled,
  { threads = availableParallelism(), limit, separator, hasWritten }: JobOptions,
): { remaining: number; hasWritten: boolean } {
  const worker = createPartWorker(corpus, job, compiled);
  const isBatch = job.patterns.length > 1;
  const work = reference && compiled.terms.length > 0 ? estimateWork(corpus, worker) : 0;
  const wanted = Math.max(Math.min(Math.floor(work / WORK_PER_THREAD), threads), 1);
  if (work > LEAST_OPTIMIZED_WORK && work < 2 * WORK_PER_THREAD) tuneNode20(OPTIMIZE_LATE);
  const parts = wanted > 1 || isBatch ? partsFor(corpus, worker, wanted) : [[...worker.segments()]];
  const turns = new Turns(createTurnState(parts.length, limit, separator, hasWritten));
  const progress = new ProgressBar({ isPatient: true });
  const showProgress = (): void => {
    if (isBatch) progress.show(`${job.command}ing`, turns.fractionDone);
  };
  if (stdoutIsTerminal) turns.onWrite = (): void => progress.clear();
  let helpers: Helpers | undefined;
  const start = (): void => {
    if (helpers || !reference || wanted < 2) return;
    const count = threadsWithinBudget(Math.min(wanted, parts.length)) - 1;
    if (count < 1) return;
    const erasesProgress = isBatch && stdoutIsTerminal && progress.isVisible;
    helpers = startHelpers(count, {
      index: reference(),
      job,
      parts,
      state: turns.state,
      erasesProgress,
    });
  };
  try {
    turns.work((part) => {
      // The first matches are often all that a limit needs.
      if (part > 0 || !Number.isFinite(limit)) start();
      doPart(worker, parts[part], turns);
      showProgress();
    });
    turns.awaitEnd(showProgress);
  } finally {
    const status = turns.stopStatus;
    turns.stop(0);
    progress.clear();
    helpers?.end(turns.state.remaining[0] === 0 ? undefined : status);
  }
  return { remaining: turns.state.remaining[0], hasWritten: turns.hasWritten };
}
