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
import { firstOfMany } from '../words.js';
import type { Blocker } from './build-job.js';
import {
  alreadyIndexed,
  checkSameKind,
  chooseLayout,
  listBuildInputs,
  noDocuments,
} from './check-inputs.js';
import { IndexWriter } from './folder/index-writer.js';
import { indexFiles, lastingInputs, recordSources } from './index-files.js';
import type { BuildProgress } from './shard-ledger.js';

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

async function write(
  request: Request,
  writer: IndexWriter,
  cancellation: Cancellation,
  block: Blocker | undefined,
): Promise<BuildResult> {
  const { inputs, path, inputOptions, resources } = request;
  const { folder, extended } = writer;
  const list = await cancellation.guard(() => listBuildInputs(inputs, folder, inputOptions));
  const { files, kind, base, report } = list;
  if (files.length === 0) throw noDocuments(inputs, list);
  if (extended) checkSameKind(path, extended.kind, kind);
  const layout = chooseLayout(path, kind, request.compact, extended);

  // Reading a pipe may save it to a file.
  const lasting = files.filter((file) => !file.pipe);
  const remembered = {
    inputs: lastingInputs(inputs, list, folder),
    options: inputOptions,
    shardSize: request.shardSize,
  };
  const repeated = extended && alreadyIndexed(folder, extended, base, lasting);
  const writing = {
    writer,
    layout,
    resources,
    cancellation,
    block,
    onProgress: request.onProgress,
  };
  const { ledger, shardSize } = await indexFiles(writing, list, inputOptions, request.shardSize);
  const { entries, documents, bytes, reused } = ledger;
  if (documents === 0) throw noDocuments(inputs, list);

  cancellation.throwIfCancelled();
  const skipped = { binaryFiles: report.binaryFiles, badRecords: report.badRecords };
  const sources = await recordSources(writer, remembered, lasting);
  await writer.commit({
    ...extended,
    kind,
    layout,
    batches: [...(extended?.batches ?? []), { base, skipped, sources, shards: entries }],
  });
  ledger.noteEnd();
  const notices = describeReport(report);
  if (repeated?.length) {
    const which = firstOfMany(repeated[0], repeated.length, 'other file');
    notices.push(
      `${which} already in ${path}, and now counted twice; suffixkit update reads a changed file in its place`,
    );
  }
  if (request.append && !extended)
    notices.push(`${path} held no index to append to, so one was started`);
  if (shardSize < (request.shardSize ?? 0) && entries.length > 1) {
    notices.push(
      `the shard size was lowered to ${sizeFlag(shardSize)}, to fit a shard's limit and a memory of ${sizeFlag(resources.memory)}`,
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
 *
 * @example
 * import { writeFileSync } from 'node:fs';
 *
 * writeFileSync('fish.txt', 'one fish, two fish');
 * const { documents, bytes } = await buildIndex('fish.txt', 'fish.sfx');
 * [documents, bytes]; // => [1, 18]
 */
export function buildIndex(
  inputs: string | URL | readonly (string | URL)[],
  path: string | URL,
  options?: BuildOptions,
): Promise<BuildResult> {
  return runBuild(inputs, path, options, options?.signal ? undefined : (work) => work());
}
