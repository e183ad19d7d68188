// The tasks of a build: read a group of files into drafts, and sort a draft into a shard.
import { join } from 'node:path';
import type { ShardContent } from '../../search/shard/shard-format.js';
import { type InputFile, locationOf } from '../input/input-file.js';
import { createReport, type InputReport } from '../input/report.js';
import type { TaskHandlers } from '../tasks/task.js';
import type { Cutting, SavedDraft } from './cut-files.js';
import { createShardSorter, type ShardSorter } from './parallel-sort/shard-sorter.js';
import { type FinishedShard, finishShard, type ShardSlot } from './shard/finish-shard.js';
import { loadLayout } from './shard/layouts.js';
import { SectionsOnDisk } from './shard/sections.js';

export interface ReadTask {
  kind: 'build/read';
  files: InputFile[];
  cutting: Cutting;
  workFolder: string;
  /** Keeps the names of its drafts apart from those of other groups. */
  group: number;
}

export interface ReadResult {
  drafts: SavedDraft[];
  report: InputReport;
}

export interface SortTask {
  kind: 'build/sort';
  draft: SavedDraft;
  slot: ShardSlot;
  threads: 1 | 2;
}

/** A thread sorts every shard in the memory of its first. */
let sorter: ShardSorter | undefined;

async function read({ files, cutting, workFolder, group }: ReadTask): Promise<ReadResult> {
  const { cutGroup, saveDraft } = await import('./cut-files.js');
  const result: ReadResult = { drafts: [], report: createReport() };
  const onDraft = (content: ShardContent): void => {
    const name = `draft-${Number(group)}-${result.drafts.length}`;
    result.drafts.push(saveDraft(join(workFolder, name), content));
  };
  await cutGroup(files, cutting, new Uint8Array(cutting.shardSize), result.report, { onDraft });
  return result;
}

async function sort({ draft, slot, threads }: SortTask): Promise<FinishedShard> {
  await loadLayout(slot.layout ?? 'plain');
  sorter ??= createShardSorter(threads);
  const sections = new SectionsOnDisk(draft.path);
  try {
    return await finishShard(sections, draft.outline, slot, sorter.sortSuffixesOf);
  } finally {
    sections.close();
  }
}

export const tasks: TaskHandlers = {
  read: {
    paths: ({ files, cutting, workFolder }: ReadTask): string[] => [
      workFolder,
      ...files.map((file) => locationOf(file, cutting.options.base)),
    ],
    run: read,
  },
  sort: {
    paths: ({ draft, slot }: SortTask): string[] => [
      slot.folder,
      slot.workFolder,
      draft.path,
      ...slot.candidates,
    ],
    run: sort,
  },
};
