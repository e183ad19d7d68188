// Chooses the shard size, and how many shards are sorted at once, from the memory budget.
import { type Kind, widthOfKind } from '../../text/kind.js';
import { MAX_SORT_BYTES } from '../../text/limits.js';
import type { SymbolWidth } from '../../text/sequence.js';
import type { InputFile } from '../input/input-file.js';
import { sortingBytes } from '../parallel-sort/shard-sorter.js';
import { sizeFlag } from '../tasks/resources.js';

const MIB = 2 ** 20;
/** Node itself, the code, and the garbage of reading. */
const PROCESS_BYTES = 80 * MIB;
const THREAD_BYTES = 16 * MIB;
const BYTES_PER_FILE = 512;
/** The text; its tables, at most half as much; and the arrays that the tables outgrew. */
const READING_BYTES_PER_BYTE = 2.5;
const MAX_ZSTD_WINDOW = 128 * MIB;
/** Larger shards make queries a little faster, and builds slower and harder to share out. */
const DEFAULT_SHARD_SIZES = [128, 96, 64, 48, 32, 24, 16, 12, 8, 6, 4, 3, 2, 1].map(
  (size) => size * MIB,
);

export interface MemoryPlan {
  shardSize: number;
  /** How many shards can be sorted while the next is read. With 0, all reading must come first. */
  sorts: number;
  /** Whether each of `sorts` sorters can have a second thread. */
  fitsSecondThreads(sorts: number): boolean;
}

/** Documents that use every value of their width are sorted at twice that width. */
function widestSort(kind: Kind): SymbolWidth {
  if (kind === 'bytes') return 2;
  return kind === 'u16' ? 4 : widthOfKind(kind);
}

function largestShard(kind: Kind): number {
  return (MAX_SORT_BYTES / widestSort(kind)) * widthOfKind(kind);
}

/** What a thread takes to sort the worst shard of this size. */
export function sorterBytes(kind: Kind, shardSize: number): number {
  return THREAD_BYTES + sortingBytes(Math.ceil(shardSize / widthOfKind(kind)), widestSort(kind));
}

function mayBeZstd({ path, pipe }: InputFile): boolean {
  return pipe !== undefined || /\.zstd?$/i.test(path);
}

/** The default shard size leaves room for two sorts, whatever the number of threads. */
export function planMemory(
  kind: Kind,
  files: readonly InputFile[],
  memory: number,
  wantedSize: number | undefined,
): MemoryPlan {
  if (wantedSize !== undefined && wantedSize > largestShard(kind)) {
    throw new RangeError(
      `a shard size of ${sizeFlag(wantedSize)} is too large: the limit for ${kind} is ${sizeFlag(largestShard(kind))}`,
    );
  }
  const fixed = PROCESS_BYTES + BYTES_PER_FILE * files.length;
  const window = files.some(mayBeZstd) ? Math.min(MAX_ZSTD_WINDOW, memory / 8) : 0;
  const spare = (size: number): number => memory - fixed - window - READING_BYTES_PER_BYTE * size;
  const sortsAt = (size: number): number =>
    Math.max(0, Math.floor(spare(size) / sorterBytes(kind, size)));
  const smallest = DEFAULT_SHARD_SIZES.at(-1) as number;
  const shardSize =
    wantedSize ??
    DEFAULT_SHARD_SIZES.find((size) => sortsAt(size) >= 2 && size >= 4 * smallest) ??
    DEFAULT_SHARD_SIZES.find((size) => sortsAt(size) >= 1) ??
    smallest;

  const least = fixed + sorterBytes(kind, shardSize);
  if (least > memory) {
    const mend = `give --memory ${sizeFlag(least)} or more`;
    const smallerFits = fixed + sorterBytes(kind, smallest) <= memory;
    throw new RangeError(
      smallerFits
        ? `a shard size of ${sizeFlag(shardSize)} does not fit in a memory of ${sizeFlag(memory)}; ${mend}, or a smaller --shard-size`
        : `a memory of ${sizeFlag(memory)} is too small for this build; ${mend}`,
    );
  }
  return {
    shardSize,
    sorts: sortsAt(shardSize),
    fitsSecondThreads: (sorts: number): boolean =>
      sorts * (sorterBytes(kind, shardSize) + THREAD_BYTES) <= spare(shardSize),
  };
}
