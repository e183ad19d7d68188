// An update: list the sources again, index those that are new or changed, and remove what they replace.
import { checkOptions } from '../../base/arguments.js';
import { SuffixkitError } from '../../base/errors.js';
import { widthOfKind } from '../../text/kind.js';
import type { Blocker } from '../build/build-job.js';
import { indexFiles, lastChangeOf, recordSources } from '../build/index-files.js';
import { describeReport } from '../input/report.js';
import { type Batch, shardsOf } from '../store/manifest.js';
import { applyRemoval } from './apply-removal.js';
import {
  changeIndex,
  type IndexChange,
  UPDATE_OPTION_NAMES,
  type UpdateOptions,
} from './change-index.js';
import { type BatchChanges, findChanges } from './changes.js';
import { labelRuns, PieceSelection } from './find-pieces.js';

/** What an update did, and what the index holds after it. */
export interface UpdateResult {
  /** These four count files. */
  added: number;
  changed: number;
  renamed: number;
  deleted: number;
  documents: number;
  /** The size of the documents: UTF-8 for text. */
  bytes: number;
  /** Sentences on what was skipped, or read in a way that might surprise. */
  notices: string[];
}

/** The paths whose documents are out of date. */
function outdatedIn({ changed, renamed, deleted }: BatchChanges): Set<string> {
  return new Set([
    ...changed.map(({ path }) => path),
    ...renamed.map(({ from }) => from),
    ...deleted,
  ]);
}

function hasChanges({ added, changed, renamed, deleted }: BatchChanges): boolean {
  return added.length + changed.length + renamed.length + deleted.length > 0;
}

/** The batch with shards added for its new and changed files. */
async function extendBatch(change: IndexChange, changes: BatchChanges): Promise<Batch> {
  const { batch, recorded, list, added, changed, renamed } = changes;
  const wanted = new Set([...added, ...changed, ...renamed.map(({ to }) => to)]);
  const files = list.files.filter((file) => wanted.has(file));
  if (files.length > 0 && list.kind !== change.manifest.kind) {
    throw new SuffixkitError(
      'INDEX_MISMATCH',
      `the sources of ${change.path} now hold ${list.kind}, and it holds ${change.manifest.kind}; build it again`,
    );
  }
  const built =
    files.length > 0 &&
    (await indexFiles(change, { ...list, files }, recorded.options, recorded.shardSize));
  const sources = await recordSources(change.writer, recorded, list.files);
  return { ...batch, sources, shards: [...batch.shards, ...(built ? built.ledger.entries : [])] };
}

/** The counts of what was skipped. Bad records are not kept by file, so theirs only grows. */
function skippedAfter(changes: BatchChanges, emptyHanded: Set<string>): Batch['skipped'] {
  const { batch, recorded, list } = changes;
  const isAllRead = outdatedIn(changes).size === recorded.files.length;
  const { binaryFiles = 0, badRecords = 0 } = isAllRead ? {} : batch.skipped;
  const binariesGone = recorded.files.filter(([path, size]) => size > 0 && emptyHanded.has(path));
  return {
    binaryFiles: Math.max(binaryFiles - binariesGone.length, 0) + list.report.binaryFiles,
    badRecords: badRecords + list.report.badRecords,
  };
}

async function update(change: IndexChange): Promise<UpdateResult> {
  const { path, writer, cancellation } = change;
  let { manifest } = change;
  const all = await cancellation.guard(() => findChanges(path, writer.folder, manifest));
  const count = (list: (changes: BatchChanges) => unknown[]): number =>
    all.reduce((sum, changes) => sum + list(changes).length, 0);
  if (count(({ list }) => list.files) === 0 && count(({ deleted }) => deleted) > 0) {
    throw new SuffixkitError(
      'READ_FAILED',
      `every source of ${path} is missing, as on a disk that is not mounted, so nothing was changed`,
    );
  }
  if (all.some(hasChanges)) {
    const batches: Batch[] = [];
    for (const changes of all)
      batches.push(hasChanges(changes) ? await extendBatch(change, changes) : changes.batch);
    const extended = { ...manifest, batches };
    const { corpus } = change.open(extended);
    const selection = new PieceSelection(corpus);
    let first = 0;
    for (const [number, changes] of all.entries()) {
      const outdated = outdatedIn(changes);
      const emptyHanded = new Set(outdated);
      const past = first + (outdated.size > 0 ? changes.batch.shards.length : 0);
      for (const run of labelRuns(corpus, first, past)) {
        const source = run.label.path;
        if (source === undefined || !outdated.has(source)) continue;
        selection.add(run.shardIndex, run.first, run.past);
        emptyHanded.delete(source);
      }
      if (hasChanges(changes)) batches[number].skipped = skippedAfter(changes, emptyHanded);
      first += batches[number].shards.length;
    }
    const pieces = selection.ranges(shardsOf(extended));
    manifest = await applyRemoval(
      change,
      extended,
      corpus,
      pieces,
      'update',
      (batch) => all[batch].recorded.shardSize,
    );
    await change.commit(manifest);
  } else if (
    all.some(({ batch, list }) => batch.sources?.lastChange !== lastChangeOf(list.files))
  ) {
    // The files were copied or had their rights changed. Noting that keeps a search's check cheap.
    const batches = all.map(({ batch, list }) => ({
      ...batch,
      sources: batch.sources && { ...batch.sources, lastChange: lastChangeOf(list.files) },
    }));
    await change.commit({ ...manifest, batches });
  }
  const { corpus } = change.open(manifest);
  return {
    added: count(({ added }) => added),
    changed: count(({ changed }) => changed),
    renamed: count(({ renamed }) => renamed),
    deleted: count(({ deleted }) => deleted),
    documents: corpus.documentCount,
    bytes: corpus.length * widthOfKind(corpus.kind),
    notices: all.filter(hasChanges).flatMap(({ list }) => describeReport(list.report)),
  };
}

/** `updateIndex`, where `block` runs the sort of a lone shard on this thread, which is quickest. */
export async function runUpdate(
  path: unknown,
  options: UpdateOptions | undefined,
  block: Blocker | undefined,
): Promise<UpdateResult> {
  return changeIndex(path, checkOptions(options, UPDATE_OPTION_NAMES), block, update);
}

/**
 * Brings an index up to date with the files that it was built from. It costs a listing of them, and
 * a build of those that are new or changed. Until it succeeds, the index stays as it was.
 *
 * @example
 * import { writeFileSync } from 'node:fs';
 * import { buildIndex, updateIndex } from 'suffixkit/node';
 *
 * writeFileSync('notes.txt', 'old');
 * await buildIndex('notes.txt', 'notes.sfx');
 * writeFileSync('notes.txt', 'newer');
 * (await updateIndex('notes.sfx')).changed; // => 1
 */
export function updateIndex(path: string | URL, options?: UpdateOptions): Promise<UpdateResult> {
  return runUpdate(path, options, options?.signal ? undefined : (work) => work());
}
