// Compares the sources of a batch, as they are now, with what the index recorded of them.
import { statSync } from 'node:fs';
import { dirname } from 'node:path';
import { SuffixkitError } from '../../base/errors.js';
import { errorCodeOf, readFailed } from '../file-errors.js';
import type { InputFile } from '../input/input-file.js';
import { type InputList, listInputs } from '../input/listing/list-inputs.js';
import { locate, systemPath } from '../input/paths.js';
import type { Batch, Manifest } from '../store/manifest.js';
import { readSourceList, type SourceList, type SourceStamp } from '../store/source-list.js';

export interface BatchChanges {
  batch: Batch;
  recorded: SourceList;
  /** All the sources as they are now. */
  list: InputList;
  added: InputFile[];
  changed: InputFile[];
  /** A file that has gone, and a new one with just its size and time. */
  renamed: { from: string; to: InputFile }[];
  deleted: string[];
}

/** A pipe that has taken a file's place does not count, since reading it might never end. */
function exists(base: string, path: string): boolean {
  try {
    const stats = statSync(systemPath(locate(base, path)));
    return stats.isFile() || stats.isDirectory();
  } catch (error) {
    if (['ENOENT', 'ENOTDIR'].includes(errorCodeOf(error) ?? '')) return false;
    throw readFailed(locate(base, path), error);
  }
}

/** A file that is missing has been deleted. A folder that is missing may be on another disk. */
function presentInputs(base: string, { inputs }: SourceList): string[] {
  return inputs.flatMap(({ path, isFolder }) => {
    if (exists(base, path)) return [path];
    if (!isFolder && exists(base, dirname(path))) return [];
    const folder = locate(base, isFolder ? path : dirname(path)).replace(/(.)[\\/]\.$/, '$1');
    throw new SuffixkitError(
      'READ_FAILED',
      `the source folder ${folder} is missing, so nothing was changed; put it back, or build the index again without it`,
    );
  });
}

/** The paths that the two lists do not agree on. Both are in the order of the listing. */
function pathsInDoubt(recorded: SourceStamp[], files: InputFile[]): Set<string> {
  const doubted = new Set<string>();
  let places: Map<string, number> | undefined;
  let next = 0;
  for (const { path, size, modified } of files) {
    if (recorded[next]?.[0] !== path) {
      places ??= new Map(recorded.map(([known], at) => [known, at]));
      for (const place = places.get(path) ?? 0; next < place; next++)
        doubted.add(recorded[next][0]);
    }
    const stamp = recorded[next]?.[0] === path ? recorded[next++] : undefined;
    if (stamp?.[1] !== size || stamp[2] !== modified) doubted.add(path);
  }
  for (; next < recorded.length; next++) doubted.add(recorded[next][0]);
  return doubted;
}

function compare(
  recorded: SourceStamp[],
  files: InputFile[],
): Omit<BatchChanges, 'batch' | 'recorded' | 'list'> {
  // Inputs may overlap, and then a file is read once for each.
  const before = new Map<string, { stamp: string; times: number }>();
  for (const [path, size, modified] of recorded) {
    before.set(path, { stamp: `${size} ${modified}`, times: 1 + (before.get(path)?.times ?? 0) });
  }
  const times = new Map<string, number>();
  for (const { path } of files) times.set(path, 1 + (times.get(path) ?? 0));
  const gone = new Map<string, string[]>();
  for (const [path, { stamp }] of before) {
    if (times.has(path)) continue;
    const paths = gone.get(stamp) ?? [];
    gone.set(stamp, paths);
    paths.push(path);
  }
  const changes: ReturnType<typeof compare> = { added: [], changed: [], renamed: [], deleted: [] };
  for (const file of files) {
    const stamp = `${file.size} ${file.modified}`;
    const known = before.get(file.path);
    if (known?.stamp === stamp && known.times === times.get(file.path)) continue;
    const from = known ? undefined : gone.get(stamp)?.shift();
    if (known) changes.changed.push(file);
    else if (from === undefined) changes.added.push(file);
    else changes.renamed.push({ from, to: file });
  }
  changes.deleted = [...gone.values()].flat().sort();
  return changes;
}

/** By batch. It costs a listing of the inputs, and reads no text. `folder` is the index's. */
export async function findChanges(
  shownAs: string,
  folder: string,
  manifest: Manifest,
): Promise<BatchChanges[]> {
  const all: BatchChanges[] = [];
  for (const batch of manifest.batches) {
    if (!batch.sources) {
      throw new SuffixkitError(
        'INDEX_MISMATCH',
        `${shownAs} was built before indexes remembered their sources; rebuild it once with "suffixkit index INPUT... -o ${shownAs}", and from then on it can be updated`,
      );
    }
    const { base } = batch;
    const recorded = readSourceList(folder, batch.sources);
    const list = await listInputs(presentInputs(base, recorded), {
      ...recorded.options,
      base,
      exclude: [folder],
    });
    list.files = list.files.filter((file) => !file.pipe);
    const doubted = pathsInDoubt(recorded.files, list.files);
    const before = recorded.files.filter(([path]) => doubted.has(path));
    all.push({
      batch,
      recorded,
      list,
      ...compare(
        before,
        list.files.filter(({ path }) => doubted.has(path)),
      ),
    });
  }
  return all;
}
