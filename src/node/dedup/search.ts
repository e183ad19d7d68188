import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { COLLISION } from '../../analysis/duplicates/confirm.js';
import type { CorpusBytes } from '../../analysis/duplicates/corpus-bytes.js';
import { type Passage, readPassages } from '../../analysis/duplicates/passages.js';
import { makePlan, type Plan } from '../../analysis/duplicates/plan.js';
import { readRanges } from '../../analysis/duplicates/ranges.js';
import { randomModulus } from '../../analysis/duplicates/scatter/fingerprint.js';
import { SuffixkitError } from '../../base/errors.js';
import type { Range } from '../../search/corpus.js';
import type { WorkerPool } from '../tasks/worker-pool.js';
import { discardFiles, diskScratch } from './disk-scratch.js';
import type { ShardList } from './shard-list.js';
import type { Stage, StageTask } from './tasks.js';

/** The part of the time that has passed at the start and at the end of each stage. */
const PROGRESS = { scatter: [0, 0.45], propose: [0.45, 0.9], confirm: [0.9, 1] };
/** So many collisions in a row are no longer chance. */
const MAX_ATTEMPTS = 8;
const PASSAGE_COUNT = 10;

export interface Search {
  bytes: CorpusBytes;
  shardList: ShardList;
  pool: WorkerPool;
  folder: string;
  onProgress(fraction: number): void;
}

/** It reads the search's folder. */
export interface Found {
  ranges(): Iterable<Range>;
  passages: Passage[];
}

/** Gives nothing after a collision. */
async function attempt(search: Search, plan: Plan, folder: string): Promise<Found | undefined> {
  const { bytes, shardList, pool } = search;
  function runStage(stage: Stage, length: number, fileCounts: number[]): Promise<number[]> {
    // Proposing reads no text, and opening thousands of shards takes longer than a small task.
    const shards = stage === 'propose' ? { ...shardList, shards: [] } : shardList;
    const task = { kind: `dedup/${stage}`, shardList: shards, plan, folder, fileCounts } as const;
    const tasks = Array.from({ length }, (_, number): StageTask => ({ ...task, number }));
    const [from, to] = PROGRESS[stage];
    return pool.runAll(tasks, (fraction) => search.onProgress(from + fraction * (to - from)));
  }
  mkdirSync(folder);
  const windowFiles = await runStage('scatter', plan.stretchCount, []);
  const proposalFiles = await runStage('propose', plan.partCount, windowFiles);
  const [rangeFiles] = await Promise.all([
    runStage('confirm', plan.stretchCount, proposalFiles),
    discardFiles(folder, 'windows'),
  ]);
  await discardFiles(folder, 'proposals');
  if (rangeFiles.includes(COLLISION)) return undefined;
  const scratch = diskScratch(folder);
  return {
    ranges: (): Iterable<Range> => readRanges(bytes, scratch, rangeFiles),
    passages: readPassages(bytes, plan, scratch, PASSAGE_COUNT),
  };
}

/** Runs the three stages, and again under a new modulus after a collision. */
export async function searchOnDisk(search: Search, minLength: number): Promise<Found> {
  const { bytes, pool } = search;
  if (2 * minLength > bytes.corpus.length) return { ranges: (): [] => [], passages: [] };
  await pool.prepare(bytes.length);
  let plan = makePlan(bytes.length, minLength * bytes.width, pool.concurrency, pool.taskBytes);
  for (let number = 0; number < MAX_ATTEMPTS; number++) {
    // A task that a queue runs late must not write among the files of a later attempt.
    const found = await attempt(search, plan, join(search.folder, `attempt-${number}`));
    if (found) return found;
    plan = { ...plan, modulus: randomModulus() };
  }
  throw new SuffixkitError(
    'READ_FAILED',
    'the text or the scratch files read differently each time; check the disks, and run suffixkit verify',
  );
}
