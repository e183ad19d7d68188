// Chooses the shard size, and how many shards are sorted at once, from the memory budget.

import { MAX_SORT_BYTES, maxSortLength } from '../../base/limits.js';
import { type Kind, widthOfKind } from '../../text/kind.js';
import type { SymbolWidth } from '../../text/sequence.js';
import { type InputFile, knownBytes, possibleBytes } from '../input/input-file.js';
import { compressionOfName, formatOfName } from '../input/listing/file-names.js';
import { PROCESS_BYTES, tooLittleMemory } from '../tasks/resources.js';
import { sortingBytes } from './parallel-sort/shard-sorter.js';

const MIB = 2 ** 20;
/** This much text is sorted in about the time that a thread takes to start. */
export const SMALL_BYTES: number = MIB;
/** Node and the code alone, and what a build of no more than that adds to them. */
const BARE_PROCESS_BYTES = 62 * MIB;
const SMALL_BYTES_PER_BYTE = 24;
const THREAD_BYTES = 16 * MIB;
const BYTES_PER_FILE = 512;
/** The text; its tables, at most half as much; and the arrays that the tables outgrew. */
const READING_BYTES_PER_BYTE = 2.5;
/** zlib gives every block a new buffer, and this many wait for the collector. */
const GZIP_BYTES = 40 * MIB;
/** The pages of a column, and their garbage. */
const PARQUET_BYTES = 64 * MIB;
const MAX_ZSTD_WINDOW = 128 * MIB;
/** Larger shards make queries a little faster, and builds slower and harder to share out. */
const DEFAULT_SHARD_SIZES = [128, 96, 64, 48, 32, 24, 16, 12, 8, 6, 4, 3, 2, 1].map(
  (size) => size * MIB,
);
/**
 * A text that needs several shards anyway is cut smaller, down to this size, while that leaves it at
 * most so many. A gigabyte then builds a fifth faster, and a search takes no longer.
 */
const QUICK_SHARDS = { leastSize: 64 * MIB, mostCount: 32 };
/** About how much text a byte of an archive holds. */
const USUAL_COMPRESSION = 3;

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
  const holds = (compression: 'gzip' | 'zstd'): boolean =>
    files.some(({ path, pipe }) => pipe || compressionOfName(path) === compression);
  const window = holds('zstd') ? Math.min(MAX_ZSTD_WINDOW, memory / 8) : 0;
  const hasParquet = files.some(
    ({ path, format }) => format === 'parquet' || formatOfName(path) === 'parquet',
  );
  return Math.max(window, holds('gzip') ? GZIP_BYTES : 0, hasParquet ? PARQUET_BYTES : 0);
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

function quickShardSize(largest: number, files: readonly InputFile[]): number {
  const { leastSize, mostCount } = QUICK_SHARDS;
  const stored = possibleBytes(files);
  const text = stored * (decompressingBytes(files, Infinity) > 0 ? USUAL_COMPRESSION : 1);
  if (text <= largest) return largest;
  const suits = (size: number): boolean => size >= leastSize && text <= mostCount * size;
  return Math.min(largest, ...DEFAULT_SHARD_SIZES.filter(suits));
}

/**
 * The wanted size is a maximum. One that only just fails to fit, such as an eighth of the memory, is
 * lowered by a quarter, and a larger one gives way to the default.
 */
function fitShardSize(budget: Budget, wanted: number): number {
  if (wanted <= MIB || budget.fits(wanted)) return wanted;
  const lowered = Math.floor(0.75 * wanted);
  return lowered >= MIB && budget.fits(lowered) ? lowered : defaultShardSize(budget);
}

/** What a build takes that is small enough to start no thread, and Infinity for any other. */
function smallBuildBytes(files: readonly InputFile[], memory: number): number {
  const stored = knownBytes(files) + BYTES_PER_FILE * files.length;
  // A stored byte decodes to three at most.
  const isSmall = 3 * stored <= SMALL_BYTES && decompressingBytes(files, memory) === 0;
  return isSmall ? BARE_PROCESS_BYTES + SMALL_BYTES_PER_BYTE * stored : Infinity;
}

export function planMemory(
  kind: Kind,
  files: readonly InputFile[],
  memory: number,
  wantedSize: number | undefined,
): MemoryPlan {
  const budget = new Budget(kind, files, memory);
  const shardSize =
    wantedSize === undefined
      ? quickShardSize(defaultShardSize(budget), files)
      : fitShardSize(budget, Math.min(wantedSize, largestShard(kind)));
  const sorts = budget.sorts(shardSize);
  if (budget.fits(shardSize)) return { shardSize, sorts, pairedSorts: budget.sorts(shardSize, 2) };
  const small = smallBuildBytes(files, memory);
  if (small <= memory) return { shardSize, sorts: 1, pairedSorts: 0 };
  throw tooLittleMemory(memory, 'for this build', Math.min(small, budget.least(shardSize)));
}
