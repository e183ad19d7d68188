// From the sources of a search to a list of shard files. Plain files are copied into drafts, as a
// build would, but not sorted.
import { mkdirSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { readHeader } from '../../search/shard/shard-format.js';
import type { ReadResult, ReadTask } from '../build/tasks.js';
import { type InputFile, knownBytes } from '../input/input-file.js';
import type { InputOptions } from '../input/options.js';
import { describeReport, mergeReport } from '../input/report.js';
import { groupSources, sameKindCheck } from '../sources.js';
import { batchesByShard } from '../store/manifest.js';
import { openStoredIndex } from '../store/stored-index.js';
import type { WorkerPool } from '../tasks/worker-pool.js';
import type { ShardList } from './shard-list.js';

const LEAST_DRAFT_BYTES = 2 ** 22;
const MAX_DRAFT_BYTES = 2 ** 28;
/** Enough to share the reading out, and few enough for every task to open them all. */
const WANTED_DRAFTS = 64;

export interface Gathered extends ShardList {
  /** By shard path: the folder that its documents' paths start from. */
  bases: Map<string, string>;
  /** The plain files that were read. */
  files: InputFile[];
  notices: string[];
}

export interface Gathering {
  options: InputOptions;
  pool: WorkerPool;
  folder: string;
  onProgress(fraction: number): void;
}

function gatherIndex(path: string): Gathered {
  const { corpus, manifest, storages, close } = openStoredIndex(resolve(path));
  try {
    const shards = storages.slice(0, corpus.shards.length).map((storage, at) => ({
      removed: corpus.removedIn(at).bounds,
      path: storage.name,
      checksum: readHeader(storage).checksum,
    }));
    const batches = manifest && batchesByShard(manifest);
    const bases = new Map(
      shards.map(({ path }, at) => [path, batches?.[at].base ?? process.cwd()]),
    );
    return { kind: corpus.kind, shards, bases, files: [], notices: [] };
  } finally {
    close();
  }
}

async function gatherFiles(inputs: string[], job: Gathering, folder: string): Promise<Gathered> {
  const [{ listInputs }, { savePipes }, { groupFiles }] = await Promise.all([
    import('../input/listing/list-inputs.js'),
    import('../input/save-pipes.js'),
    import('../build/cut-files.js'),
  ]);
  const { options, pool } = job;
  mkdirSync(folder);
  const list = await pool.cancellation.guard(() => listInputs(inputs, options));
  await pool.cancellation.guard(() => savePipes(list, folder));
  const { files, kind, base, report } = list;
  pool.setAsideFor('filesRead', files.length);
  const total = knownBytes(files);
  const wanted = Math.max(total / WANTED_DRAFTS, LEAST_DRAFT_BYTES);
  const shardSize = Math.floor(Math.min(wanted, MAX_DRAFT_BYTES, pool.taskBytes / 4));
  const cutting = { kind, shardSize, options: { ...options, base } };
  const tasks = groupFiles(files, shardSize).map(
    (files, group): ReadTask => ({ kind: 'build/read', files, cutting, workFolder: folder, group }),
  );
  await pool.prepare(total);
  const results = await pool.runAll<ReadResult>(tasks, job.onProgress);
  for (const result of results) mergeReport(report, result.report);
  const shards = results.flatMap(({ drafts }) => drafts.map(({ path }) => ({ path })));
  const bases = new Map(shards.map(({ path }) => [path, base]));
  return { kind, shards, bases, files, notices: describeReport(report) };
}

/** Documents are numbered across all sources, in order. */
export async function gather(paths: string[], job: Gathering): Promise<Gathered> {
  const parts: Gathered[] = [];
  const checkKind = sameKindCheck();
  for (const [number, source] of groupSources(paths).entries()) {
    const part =
      'index' in source
        ? gatherIndex(source.index)
        : await gatherFiles(source.inputs, job, join(job.folder, `source-${number}`));
    parts.push(part);
    if (part.shards.length > 0) checkKind(source, part.kind);
  }
  return {
    kind: (parts.find((part) => part.shards.length > 0) ?? parts[0]).kind,
    shards: parts.flatMap((part) => part.shards),
    bases: new Map(parts.flatMap((part) => [...part.bases])),
    files: parts.flatMap((part) => part.files),
    notices: parts.flatMap((part) => part.notices),
  };
}
