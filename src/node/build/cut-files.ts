// From input files to drafts. Files are read in groups, and no shard spans two groups, so several
// machines can read at once and still cut exactly where one machine would.
import { crc32 } from 'node:zlib';
import { ShardCutter } from '../../search/shard/draft/shard-cutter.js';
import { planSort, type SortPlan } from '../../search/shard/plain/build-shard.js';
import { encodeShard, type ShardContent } from '../../search/shard/shard-format.js';
import type { Kind } from '../../text/kind.js';
import type { InputFile } from '../input/input-file.js';
import type { ReadOptions } from '../input/options.js';
import { readDocuments } from '../input/read-documents.js';
import type { InputReport } from '../input/report.js';
import { groupBySize } from '../tasks/group-by-size.js';
import { writeAtomically } from '../write-file.js';

/** Just short of a whole number, or what does not quite fit would make a tiny last shard. */
const SHARDS_PER_GROUP = 7.75;

/** How files become drafts. It is plain JSON. */
export interface Cutting {
  kind: Kind;
  shardSize: number;
  options: ReadOptions & { base: string };
}

/** What the build needs to know of a draft. It is plain JSON. */
export interface DraftOutline extends SortPlan {
  continuesPrevious: boolean;
}

/** A draft on disk. It is plain JSON. */
export interface SavedDraft {
  path: string;
  outline: DraftOutline;
}

export interface CutListener {
  /** The content is valid only during the call. `isLast` is about this group. */
  onDraft(content: ShardContent, isLast: boolean): void;
  /** Awaited between blocks of input. */
  drain?(): Promise<void> | void;
}

export function groupFiles(files: readonly InputFile[], shardSize: number): InputFile[][] {
  return groupBySize(files, ({ size }) => size, SHARDS_PER_GROUP * shardSize);
}

/** Cuts one group, gathering each draft in `buffer`, which has `shardSize` bytes. */
export async function cutGroup(
  files: readonly InputFile[],
  { kind, shardSize, options }: Cutting,
  buffer: Uint8Array,
  report: InputReport,
  listener: CutListener,
): Promise<void> {
  let isLast = false;
  const onShard = (content: ShardContent): void => listener.onDraft(content, isLast);
  const cutter = new ShardCutter(kind, shardSize, onShard, buffer);
  await readDocuments(
    files,
    kind,
    options,
    Object.assign(cutter, { drain: listener.drain }),
    report,
  );
  isLast = true;
  cutter.finish();
}

export function outlineOf(content: ShardContent): DraftOutline {
  return { ...planSort(content), continuesPrevious: content.continuesPrevious };
}

export function saveDraft(path: string, content: ShardContent): SavedDraft {
  writeAtomically(path, encodeShard(content, crc32));
  return { path, outline: outlineOf(content) };
}
