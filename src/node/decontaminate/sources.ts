// Cuts the sources into the parts that tasks scan.
import { join } from 'node:path';
import { type Kind, widthOfKind } from '../../text/kind.js';
import { type InputFile, knownBytes } from '../input/input-file.js';
import { formatOfName, hasCompressedName } from '../input/listing/file-names.js';
import { type InputList, listInputs } from '../input/listing/list-inputs.js';
import type { InputOptions } from '../input/options.js';
import { savePipes } from '../input/save-pipes.js';
import { type IndexReference, referenceTo } from '../query/index-reference.js';
import { groupSources, sameKindCheck } from '../sources.js';
import { openStoredIndex } from '../store/stored-index.js';
import { groupBySize } from '../tasks/group-by-size.js';
import type { Part } from './tasks.js';

/** Enough parts to keep many workers busy, each worth its messages. */
const WANTED_PARTS = 256;
const LEAST_PART_BYTES = 2 ** 22;
/** Each part counts the lines before it, which beyond this would take longer than its own work. */
const MOST_PARTS_OF_FILE = 16;
/** Bounds the size of a queued job. */
export const FILES_PER_PART: number = 2 ** 12;

/** An index, or a run of plain inputs. */
export type ListedSource = { kind: Kind; bytes: number } & (
  | { index: IndexReference; documentCount: number }
  | { list: InputList }
);

function listIndex(path: string): ListedSource {
  const stored = openStoredIndex(path);
  const { kind, documentCount, length } = stored.corpus;
  const index = referenceTo(path, stored);
  stored.close();
  return { kind, bytes: length * widthOfKind(kind), index, documentCount };
}

/** Pipes are saved in `folder`, since a task cannot read them. */
export async function listSources(
  paths: string[],
  options: InputOptions,
  folder: string,
): Promise<ListedSource[]> {
  const checkKind = sameKindCheck();
  const listed: ListedSource[] = [];
  for (const [number, source] of groupSources(paths).entries()) {
    if ('index' in source) {
      listed.push(listIndex(source.index));
    } else {
      const list = await listInputs(source.inputs, options);
      await savePipes(list, join(folder, `source-${number}`));
      listed.push({
        kind: list.kind,
        bytes: knownBytes(list.files),
        list,
      });
    }
    if (listed[number].bytes > 0) checkKind(source, listed[number].kind);
  }
  return listed;
}

export function partBytesFor(totalBytes: number): number {
  return Math.max(totalBytes / WANTED_PARTS, LEAST_PART_BYTES);
}

/** Into how many parts a file is divided, so that `taskBytes` of it are enough for one task. */
function partCountOf({ path, size, format, explicit }: InputFile, taskBytes: number): number {
  const likely = format ?? (explicit ? formatOfName(path) : undefined);
  const mayDivide =
    ['jsonl', 'lines', 'parquet'].includes(likely ?? '') && !hasCompressedName(path);
  return mayDivide ? Math.min(Math.round(size / taskBytes), MOST_PARTS_OF_FILE) : 1;
}

export function partsOf(
  source: ListedSource,
  options: InputOptions,
  totalBytes: number,
  concurrency: number,
): { part: Part; bytes: number }[] {
  const partBytes = partBytesFor(totalBytes);
  if ('list' in source) {
    const { files, base } = source.list;
    const threadBytes = Math.max(totalBytes / concurrency, partBytes);
    const divided = files.flatMap((file) => {
      const count = partCountOf(file, threadBytes);
      return count < 2
        ? [file]
        : Array.from({ length: count }, (_, number) => ({ ...file, part: { number, count } }));
    });
    const sizeOf = ({ size, part }: InputFile): number => size / (part?.count ?? 1);
    return groupBySize(divided, sizeOf, partBytes, FILES_PER_PART).map((group) => ({
      part: { files: group, options: { ...options, base } },
      bytes: group.reduce((sum, file) => sum + sizeOf(file), 0),
    }));
  }
  const { index, bytes, documentCount } = source;
  const count = Math.min(Math.floor(bytes / partBytes) + 1, documentCount);
  const startOf = (number: number): number => Math.floor((number * documentCount) / count);
  return Array.from({ length: count }, (_, number) => ({
    part: { index, first: startOf(number), end: startOf(number + 1) },
    bytes: bytes / count,
  }));
}
