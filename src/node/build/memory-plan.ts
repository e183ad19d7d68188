// Chooses the shard size, and how many shards are sorted at once, from the memory budget.
import { type Kind, widthOfKind } from '../../text/kind.js';
import { MAX_SORT_BYTES, maxSortLength } from '../../text/limits.js';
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
/** zlib gives every block a new buffer, and this many wait for the collector. */
const GZIP_BYTES = 40 * MIB;
const MAX_ZSTD_WINDOW = 128 * MIB;
/** Larger shards make queries a little faster, and builds slower and harder to share out. */
const DEFAULT_SHARD_SIZES = [128, 96, 64, 48, 32, 24, 16, 12, 8, 6, 4, 3, 2, 1].map(
  (size) => size * MIB,
);

export interface MemoryPlan {
  shardSize: number;
  /** How many shards can be sorted while the next is read. With 0, all reading must come first. */
  sorts: number;
  /** The same, where each sort has a second thread. */
  pairedSorts: number;
}

/** Documents that use every value of their width are sorted at twice that width. */
function widestSort(kind: Kind): SymbolWidth {
  if (kind === 'bytes') return 2;
  return kind === 'u16' ? 4 : widthOfKind(kind);
}

function largestShard(kind: Kind): number {
  return Math.min(MAX_SORT_BYTES, maxSortLength(widestSort(kind)) * widthOfKind(kind));
}

/** What a thread takes to sort the worst shard of this size. */
function sorterBytes(kind: Kind, shardSize: number): number {
  return THREAD_BYTES + sortingBytes(Math.ceil(shardSize / widthOfKind(kind)), widestSort(kind));
}

/** A pipe may hold either kind of archive. Few zstd files use the largest window. */
function decompressingBytes(files: readonly InputFile[], memory: number): number {
  const holds = (name: RegExp): boolean => files.some(({ path, pipe }) => pipe || name.test(path));
  const window = holds(/\.zstd?$/i) ? Math.min(MAX_ZSTD_WINDOW, memory / 8) : 0;
  return Math.max(window, holds(/\.b?gz$/i) ? GZIP_BYTES : 0);
}

class Budget {
  readonly #kind: Kind;
  readonly #memory: number;
  readonly #fixed: number;
  readonly #decompressing: number;

  constructor(kind: Kind, files: readonly InputFile[], memory: number) {
    this.#kind = kind;
    this.#memory = memory;
    this.#fixed = PROCESS_BYTES + BYTES_PER_FILE * files.length;
    this.#decompressing = decompressingBytes(files, memory);
  }

  /** What one sort needs, with no reading beside it. */
  least(shardSize: number): number {
    return this.#fixed + sorterBytes(this.#kind, shardSize);
  }

  fits(shardSize: number): boolean {
    return this.least(shardSize) <= this.#memory;
  }

  sorts(shardSize: number, threadsEach: 1 | 2 = 1): number {
    const reading = this.#decompressing + READING_BYTES_PER_BYTE * shardSize;
    const each = sorterBytes(this.#kind, shardSize) + (threadsEach - 1) * THREAD_BYTES;
    return Math.max(0, Math.floor((this.#memory - this.#fixed - reading) / each));
  }
}

/** It leaves room for two sorts if it can, and is the same for every number of threads. */
function defaultShardSize(budget: Budget): number {
  return (
    DEFAULT_SHARD_SIZES.find((size) => budget.sorts(size) >= 2 && size >= 4 * MIB) ??
    DEFAULT_SHARD_SIZES.find((size) => budget.sorts(size) >= 1) ??
    DEFAULT_SHARD_SIZES.find((size) => budget.fits(size)) ??
    MIB
  );
}

/** A size that only just fails to fit, such as an eighth of the memory, is lowered by a quarter. */
function fitShardSize(budget: Budget, size: number, memory: number): number {
  if (budget.fits(size)) return size;
  const lowered = Math.floor(0.75 * size);
  if (lowered >= MIB && budget.fits(lowered)) return lowered;
  const mend = `give --memory ${sizeFlag(budget.least(size))} or more`;
  throw new RangeError(
    budget.fits(MIB)
      ? `a shard size of ${sizeFlag(size)} does not fit in a memory of ${sizeFlag(memory)}; ${mend}, or a smaller --shard-size`
      : `a memory of ${sizeFlag(memory)} is too small for this build; ${mend}`,
  );
}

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
  const budget = new Budget(kind, files, memory);
  const shardSize = fitShardSize(budget, wantedSize ?? defaultShardSize(budget), memory);
  return { shardSize, sorts: budget.sorts(shardSize), pairedSorts: budget.sorts(shardSize, 2) };
}
