// From a list of files to finished shards in an index folder, and to the record of what was read.
import type { Layout } from '../../search/shard/shard-format.js';
import type { InputFile } from '../input/input-file.js';
import type { InputList } from '../input/listing/list-inputs.js';
import type { InputOptions } from '../input/options.js';
import type { SourceListEntry } from '../store/manifest.js';
import { encodeSourceList, type SourceList } from '../store/source-list.js';
import type { Cancellation } from '../tasks/cancellation.js';
import type { Resources } from '../tasks/resources.js';
import type { Blocker, BuildJob } from './build-job.js';
import { isPartOfOutput } from './check-inputs.js';
import { groupFiles } from './cut-files.js';
import type { IndexWriter } from './folder/index-writer.js';
import { planMemory } from './memory-plan.js';
import { readHere } from './read-here.js';
import { loadLayout } from './shard/layouts.js';
import { type BuildProgress, ShardLedger } from './shard-ledger.js';

/** What everything that writes shards into one locked folder needs. */
export interface Writing {
  writer: IndexWriter;
  layout: Layout;
  resources: Resources;
  cancellation: Cancellation;
  block?: Blocker;
  onProgress?: (progress: BuildProgress) => void;
}

async function writeShards(job: BuildJob): Promise<void> {
  const isQueued = job.resources.queue !== undefined;
  if (!isQueued && job.plan.sorts > 0) {
    await loadLayout(job.ledger.layout);
    return readHere(job);
  }
  const { readOnQueue, readThenSort } = await import('./read-in-tasks.js');
  return isQueued ? readOnQueue(job, job.resources) : readThenSort(job);
}

/** The ledger holds the shards. `shardSize` is the one that fitted. */
export async function indexFiles(
  { writer, layout, resources, cancellation, block, onProgress }: Writing,
  list: InputList,
  options: InputOptions,
  wantedSize: number | undefined,
): Promise<{ ledger: ShardLedger; shardSize: number }> {
  const { files, kind, base } = list;
  const plan = planMemory(kind, files, resources.memory, wantedSize);
  const { shardSize } = plan;
  writer.prepareFor(files, shardSize);
  const ledger = new ShardLedger(list, writer, layout, cancellation, onProgress);
  ledger.noteReading();
  await writeShards({
    list,
    groups: groupFiles(files, shardSize),
    cutting: { kind, shardSize, options: { ...options, base } },
    plan,
    resources,
    workFolder: writer.workFolder,
    ledger,
    cancellation,
    block,
  });
  writer.passOver(ledger.started);
  return { ledger, shardSize };
}

/** The inputs that can be read again: no pipe, and no part of the index in `folder`. */
export function lastingInputs(
  inputs: string[],
  { files }: InputList,
  folder: string,
): SourceList['inputs'] {
  const named = new Map(files.filter((file) => file.explicit).map((file) => [file.path, file]));
  return inputs
    .filter((path) => !named.get(path)?.pipe && !isPartOfOutput(path, folder))
    .map((path) => ({ path, isFolder: !named.has(path) }));
}

export function lastChangeOf(files: readonly InputFile[]): number {
  return files.reduce((latest, { touched = 0 }) => Math.max(latest, touched), 0);
}

/** Writes the list of a batch's sources. `files` holds no pipe. */
export async function recordSources(
  writer: IndexWriter,
  request: Omit<SourceList, 'files'>,
  files: readonly InputFile[],
): Promise<SourceListEntry> {
  const { entry, bytes } = encodeSourceList(
    { ...request, files: files.map(({ path, size, modified }) => [path, size, modified]) },
    lastChangeOf(files),
  );
  await writer.publish(entry.file, bytes);
  return entry;
}
