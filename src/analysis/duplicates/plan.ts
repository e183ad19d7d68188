// How a search for duplicates is cut into tasks. The answer depends on none of it.
import { FIRST_MODULUS, type Modulus } from './scatter/fingerprint.js';

/** It is plain JSON. */
export interface Plan {
  windowBytes: number;
  modulus: Modulus;
  /** The corpus is cut into *stretches* of this many *blocks*, to scatter and to confirm. */
  stretchCount: number;
  stretchBlocks: number;
  /** A power of two, from 32 to `MAX_BLOCK_BYTES`. */
  blockBytes: number;
  /** The windows are spread over *parts* of this many keys, to propose. */
  partCount: number;
  partKeys: number;
  /** The size of each buffer of records. A task has up to four. */
  bufferBytes: number;
  /** The most distinct windows that one table holds. */
  tableEntries: number;
  /** The size of the cache through which sources are read. */
  cachedPages: number;
  /** Whether to use WebAssembly, where it is allowed. */
  usesKernel: boolean;
}

/** A proposal holds an offset in its block, and the high bits of an address, in one word. */
export const OFFSET_BITS = 20;
export const SOURCE_PAGE_BYTES = 1024;
const MAX_BLOCK_BYTES = 2 ** OFFSET_BITS;
/** The keys of records have 24 bits. */
const MAX_KEYS = 2 ** 23;
const MAX_CORPUS_BYTES = MAX_KEYS * MAX_BLOCK_BYTES;

/** So few windows to a key that their table stays in the processor's cache. */
const KEY_WINDOWS = 2 ** 14;
const TASK_BYTES = 2 ** 24;
const MAX_TASKS = 1024;
const ENTRY_BYTES = 40;
/** Each kernel reserves much address space, which a small corpus does not repay. */
const KERNEL_BYTES = 2 ** 16;

function clamp(value: number, least: number, most: number): number {
  return Math.floor(Math.min(Math.max(value, least), most));
}

/** Plans for `concurrency` tasks at once, each with `taskMemory` bytes for buffers and tables. */
export function makePlan(
  corpusBytes: number,
  windowBytes: number,
  concurrency: number,
  taskMemory: number,
): Plan {
  if (corpusBytes > MAX_CORPUS_BYTES) {
    throw new RangeError(`the corpus has ${corpusBytes} bytes; the limit is ${MAX_CORPUS_BYTES}`);
  }
  const leastTasks = concurrency > 1 ? 4 * concurrency : 1;
  const taskCount = clamp(Math.ceil(corpusBytes / TASK_BYTES), leastTasks, MAX_TASKS);
  // Buffers grow with a large corpus, which keeps its files few and the reads from them long.
  const wanted = clamp(corpusBytes / 64, Math.min(2 ** 12 + 8 * corpusBytes, 2 ** 23), 2 ** 29);
  const bufferBytes = 8 * Math.floor(Math.min(wanted, taskMemory / 8) / 8);
  const keyCount = clamp(
    corpusBytes / KEY_WINDOWS,
    taskCount,
    Math.min(bufferBytes / 32, MAX_KEYS),
  );
  const blockBytes = 2 ** clamp(Math.ceil(Math.log2(corpusBytes / 2 ** 16)), 12, OFFSET_BITS);
  // Each stretch reads one window beyond itself, so none is shorter than that.
  const stretchBlocks = Math.ceil(Math.max(corpusBytes / taskCount, windowBytes) / blockBytes);
  // The shorter the windows, the more sources there are to read.
  const cacheBytes = Math.min(
    corpusBytes,
    taskMemory / 8,
    Math.max(2 ** 34 / windowBytes ** 2, 2 ** 20),
  );
  return {
    windowBytes,
    modulus: FIRST_MODULUS,
    stretchCount: Math.ceil(corpusBytes / (stretchBlocks * blockBytes)),
    stretchBlocks: Math.min(stretchBlocks, Math.ceil(corpusBytes / blockBytes)),
    blockBytes,
    partCount: taskCount,
    partKeys: Math.ceil(keyCount / taskCount),
    bufferBytes,
    tableEntries: clamp(Math.min(corpusBytes, taskMemory / 3 / ENTRY_BYTES), 1, 2 ** 21),
    cachedPages: Math.ceil(cacheBytes / SOURCE_PAGE_BYTES),
    usesKernel: corpusBytes >= KERNEL_BYTES,
  };
}
