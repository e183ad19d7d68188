// A build: lock the folder, list the inputs, cut them into drafts, sort each draft into a shard,
// and replace the manifest.

import { checkCallback, checkFlag, checkInteger, checkOptions } from '../../base/arguments.js';
import { MIN_SHARD_BYTES } from '../../search/shard/draft/shard-cutter.js';
import { checkInputOptions, INPUT_OPTION_NAMES, type InputOptions } from '../input/options.js';
import { describeReport } from '../input/report.js';
import { checkPath, checkPaths } from '../path-argument.js';
import { Cancellation } from '../tasks/cancellation.js';
import {
  checkResources,
  RESOURCE_OPTION_NAMES,
  type ResourceOptions,
  type Resources,
  sizeFlag,
} from '../tasks/resources.js';
import type { Blocker, BuildJob } from './build-job.js';
import { checkSameKind, chooseLayout, listBuildInputs, noDocuments } from './check-inputs.js';
import { groupFiles } from './cut-files.js';
import { IndexWriter } from './folder/index-writer.js';
import { planMemory } from './memory-plan.js';
import { readHere } from './read-here.js';
import { loadLayout } from './shard/layouts.js';
import { type BuildProgress, ShardLedger } from './shard-ledger.js';

export type { BuildProgress };

export interface BuildOptions extends InputOptions, ResourceOptions {
  /** Adds to the index, where the default is to replace it. A missing index is created. */
  append?: boolean;
  /**
   * Makes an index that is smaller than its text, and slower to search. Not for tokens. An append
   * keeps the layout that the index has.
   */
  compact?: boolean;
  /** The most text in one shard, in bytes. Default: what `memory` allows, up to 128 MiB. */
  shardSize?: number;
  onProgress?: (progress: BuildProgress) => void;
}

/** What one build wrote. After an append, the index holds more. */
export interface BuildResult {
  documents: number;
  /** The size of the documents: UTF-8 for text. */
  bytes: number;
  shards: number;
  /** Of `shards`, those that an earlier run had finished. */
  reusedShards: number;
  /** Sentences on what was skipped, or read in a way that might surprise. */
  notices: string[];
}

interface Request {
  inputs: string[];
  path: string;
  append: boolean;
  compact?: boolean;
  shardSize?: number;
  inputOptions: InputOptions;
  resources: Resources;
  onProgress?: (progress: BuildProgress) => void;
}

const OPTION_NAMES = [
  'append',
  'compact',
  'shardSize',
  'onProgress',
  ...RESOURCE_OPTION_NAMES,
  ...INPUT_OPTION_NAMES,
] as const;

function checkRequest(inputs: unknown, path: unknown, given: BuildOptions | undefined): Request {
  const options = checkOptions(given, OPTION_NAMES);
  const { shardSize, compact } = options;
  return {
    inputs: checkPaths('inputs', inputs),
    path: checkPath('path', path),
    append: checkFlag('append', options.append),
    compact: compact === undefined ? undefined : checkFlag('compact', compact),
    shardSize:
      shardSize === undefined ? undefined : checkInteger('shardSize', shardSize, MIN_SHARD_BYTES),
    inputOptions: checkInputOptions(options),
    resources: checkResources(options),
    onProgress: checkCallback('onProgress', options.onProgress),
  };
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

async function write(
  request: Request,
  writer: IndexWriter,
  cancellation: Cancellation,
  block: Blocker | undefined,
): Promise<BuildResult> {
  const { inputs, path, inputOptions, resources } = request;
  const { folder, workFolder, extended } = writer;
  const list = await cancellation.guard(() => listBuildInputs(inputs, folder, inputOptions));
  const { files, kind, base, report } = list;
  if (files.length === 0) throw noDocuments(inputs, list);
  if (extended) checkSameKind(path, extended.kind, kind);
  const layout = chooseLayout(path, kind, request.compact, extended);

  const plan = planMemory(kind, files, resources.memory, request.shardSize);
  writer.prepareFor(files, plan.shardSize);
  const cutting = { kind, shardSize: plan.shardSize, options: { ...inputOptions, base } };
  const groups = groupFiles(files, plan.shardSize);
  const ledger = new ShardLedger(list, writer, layout, cancellation, request.onProgress);
  ledger.noteReading();
  await writeShards({
    list,
    groups,
    cutting,
    plan,
    resources,
    workFolder,
    ledger,
    cancellation,
    block,
  });
  const { entries, documents, bytes, reused } = ledger;
  if (documents === 0) throw noDocuments(inputs, list);

  cancellation.throwIfCancelled();
  const skipped = { binaryFiles: report.binaryFiles, badRecords: report.badRecords };
  await writer.commit({
    kind,
    layout,
    batches: [...(extended?.batches ?? []), { base, skipped, shards: entries }],
  });
  ledger.noteEnd();
  const notices = describeReport(report);
  if (request.append && !extended)
    notices.push(`${path} held no index to append to, so one was started`);
  if (plan.shardSize < (request.shardSize ?? 0) && entries.length > 1) {
    notices.push(
      `the shard size was lowered to ${sizeFlag(plan.shardSize)}, to fit a shard's limit and a memory of ${sizeFlag(resources.memory)}`,
    );
  }
  return { documents, bytes, shards: entries.length, reusedShards: reused, notices };
}

/** `buildIndex`, where `block` runs the sort of a lone shard on this thread, which is quickest. */
export async function runBuild(
  inputs: unknown,
  path: unknown,
  options: BuildOptions | undefined,
  block: Blocker | undefined,
): Promise<BuildResult> {
  const request = checkRequest(inputs, path, options);
  request.resources.signal?.throwIfAborted();
  const writer = await IndexWriter.open(request.path, request.append);
  const cancellation = new Cancellation(request.resources.signal);
  try {
    return await write(request, writer, cancellation, block);
  } finally {
    cancellation.cancel(new Error('the build has ended'));
    writer.close();
  }
}

/**
 * Indexes files and folders into the folder `path`, in linear time and within `memory`. Until it
 * succeeds, an index that is already there stays as it was. A build of one shard sorts on the
 * calling thread, unless it has a `signal` to listen for.
 */
export function buildIndex(
  inputs: string | URL | readonly (string | URL)[],
  path: string | URL,
  options?: BuildOptions,
): Promise<BuildResult> {
  return runBuild(inputs, path, options, options?.signal ? undefined : (work) => work());
}
