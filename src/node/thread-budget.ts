// How many threads the limits of the process leave room for. V8 aborts the whole process when it
// cannot reserve a thread's addresses, so that must be known beforehand.
import { openFileLimit } from './open-files.js';
import { readProc } from './proc.js';
import { processLimit } from './process-limits.js';

const MIB = 2 ** 20;
/** A thread takes four descriptors to run, two for shards, and more while it loads its code. */
const FILES_PER_THREAD = 32;
/** Its code, its stack and its allocator's arena, and as much again for what it works on. */
const ADDRESSES_PER_THREAD = 384 * MIB;
/** What V8 reserves for each WebAssembly memory, if that much is free. */
const ADDRESSES_PER_KERNEL = 10_240 * MIB;

/** The `resourceLimits` of every thread. V8 would reserve 512 MiB for its code alone. */
export const THREAD_LIMITS = { codeRangeSizeMb: 64 };

/** The bytes that `ulimit -v` leaves, however many kernels start. Only Linux enforces that limit. */
function spareAddresses(): number {
  const limit = processLimit('address space');
  if (limit === undefined) return Infinity;
  const used = /VmSize:\s+(\d+)/.exec(readProc('self/status'));
  return used ? (limit - 1024 * Number(used[1])) % ADDRESSES_PER_KERNEL : Infinity;
}

/** How many of `wanted` worker threads one pool may start now. It may be none. */
export function threadsWithinBudget(wanted: number): number {
  const byFiles = Math.max(1, Math.floor(openFileLimit() / FILES_PER_THREAD));
  return Math.min(wanted, byFiles, Math.floor(spareAddresses() / ADDRESSES_PER_THREAD));
}
