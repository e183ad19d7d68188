// What `update` and `remove` share: the lock, the options, and the switch to the new manifest.
import { checkCallback } from '../../base/arguments.js';
import { SuffixkitError } from '../../base/errors.js';
import type { Blocker } from '../build/build-job.js';
import { IndexWriter } from '../build/folder/index-writer.js';
import type { Writing } from '../build/index-files.js';
import type { BuildProgress } from '../build/shard-ledger.js';
import { checkPath } from '../path-argument.js';
import { isFolder } from '../read-file.js';
import { type Manifest, readManifest } from '../store/manifest.js';
import { openShards, type StoredIndex } from '../store/stored-index.js';
import { Cancellation } from '../tasks/cancellation.js';
import { checkResources, RESOURCE_OPTION_NAMES, type ResourceOptions } from '../tasks/resources.js';

export interface UpdateOptions extends ResourceOptions {
  /** Reading what has changed, and each rebuilding of shards, go from 0 to 1 in turn. */
  onProgress?: (progress: BuildProgress) => void;
}

export const UPDATE_OPTION_NAMES = [...RESOURCE_OPTION_NAMES, 'onProgress'] as const;

export interface IndexChange extends Writing {
  /** As the caller named it. */
  path: string;
  manifest: Manifest;
  /** What it opens is closed at the end. */
  open(manifest: Manifest): StoredIndex;
  commit(manifest: Manifest): Promise<void>;
}

export function checkIndexFolder(path: string): Manifest {
  if (isFolder(path)) return readManifest(path);
  throw new SuffixkitError(
    'NOT_AN_INDEX',
    `${path} is a file, and only an index folder follows its sources`,
  );
}

/** Runs `work` with the index locked. Until it commits, the index stays as it was. */
export async function changeIndex<Result>(
  given: unknown,
  options: UpdateOptions,
  block: Blocker | undefined,
  work: (change: IndexChange) => Promise<Result>,
): Promise<Result> {
  const path = checkPath('path', given);
  const resources = checkResources(options);
  const onProgress = checkCallback('onProgress', options.onProgress);
  resources.signal?.throwIfAborted();
  checkIndexFolder(path);
  const writer = await IndexWriter.open(path, true);
  const cancellation = new Cancellation(resources.signal);
  const opened: StoredIndex[] = [];
  try {
    const manifest = writer.extended ?? readManifest(path);
    return await work({
      path,
      manifest,
      writer,
      layout: manifest.layout ?? 'plain',
      resources,
      cancellation,
      block,
      onProgress,
      open(wanted: Manifest): StoredIndex {
        opened.push(openShards(writer.folder, wanted));
        return opened[opened.length - 1];
      },
      commit(next: Manifest): Promise<void> {
        cancellation.throwIfCancelled();
        for (const stored of opened.splice(0)) stored.close();
        return writer.commit(next);
      },
    });
  } finally {
    cancellation.cancel(new Error('the change has ended'));
    for (const stored of opened) stored.close();
    writer.close();
  }
}
