// The three stages of a search for duplicates, as tasks.
import { confirm } from '../../analysis/duplicates/confirm.js';
import { CorpusBytes } from '../../analysis/duplicates/corpus-bytes.js';
import type { Plan } from '../../analysis/duplicates/plan.js';
import { propose } from '../../analysis/duplicates/propose/propose.js';
import { scatter } from '../../analysis/duplicates/scatter/scatter.js';
import { Buffers, type Workspace } from '../../analysis/duplicates/workspace.js';
import { checkInteger } from '../../base/arguments.js';
import type { TaskHandler, TaskHandlers } from '../tasks/task.js';
import { diskScratch } from './disk-scratch.js';
import { openShardList, type ShardList } from './shard-list.js';

export type Stage = 'scatter' | 'propose' | 'confirm';

/** Its result is the number of files that it wrote. */
export interface StageTask {
  kind: `dedup/${Stage}`;
  shardList: ShardList;
  plan: Plan;
  folder: string;
  /** Of its stretch, or of its part. */
  number: number;
  /** The results of the stage before. */
  fileCounts: number[];
}

/** A thread does every task in the memory of its first. */
const buffers = new Buffers();

function handler(
  stage: (workspace: Workspace, number: number, fileCounts: number[]) => number,
): TaskHandler<StageTask, number> {
  return {
    paths: ({ shardList, folder }: StageTask): string[] => [
      folder,
      ...shardList.shards.map(({ path }) => path),
    ],
    run({ shardList, plan, folder, number, fileCounts }: StageTask): number {
      const { corpus, close } = openShardList(shardList);
      try {
        const bytes = new CorpusBytes(corpus);
        const workspace = { bytes, plan, scratch: diskScratch(folder), buffers };
        // The number becomes part of a file name.
        return stage(workspace, checkInteger('number', number, 0), fileCounts);
      } finally {
        close();
      }
    },
  };
}

export const tasks: TaskHandlers = {
  scatter: handler(scatter),
  propose: handler(propose),
  confirm: handler(confirm),
};
