// What every way through a build shares.
import { rm } from 'node:fs/promises';
import type { InputFile } from '../input/input-file.js';
import type { InputList } from '../input/listing/list-inputs.js';
import type { Cancellation } from '../tasks/cancellation.js';
import type { Resources } from '../tasks/resources.js';
import type { Runner } from '../tasks/runner.js';
import type { Cutting, SavedDraft } from './cut-files.js';
import type { MemoryPlan } from './memory-plan.js';
import type { FinishedShard, ShardSlot } from './shard/finish-shard.js';
import type { ShardLedger } from './shard-ledger.js';
import type { SortTask } from './tasks.js';

/** Runs, now or a moment later, work that holds the calling thread for long. */
export type Blocker = <Result>(work: () => Promise<Result>) => Promise<Result>;

export interface BuildJob {
  list: InputList;
  groups: InputFile[][];
  cutting: Cutting;
  plan: MemoryPlan;
  resources: Resources;
  workFolder: string;
  ledger: ShardLedger;
  cancellation: Cancellation;
  /** Absent where the calling thread must stay responsive. */
  block?: Blocker;
}

/** Has `runner` sort a saved draft. The task may run twice, so it cannot remove the draft itself. */
export async function sortSaved(
  runner: Runner,
  draft: SavedDraft,
  slot: ShardSlot,
  threads: 1 | 2,
): Promise<FinishedShard> {
  const task: SortTask = { kind: 'build/sort', draft, slot, threads };
  const shard = await runner.run<FinishedShard>(task);
  await rm(draft.path, { force: true });
  return shard;
}
