// The process's one budget of open files. The system always hands out the lowest free descriptor,
// so a descriptor's number says how many files were open before it, on all threads and in the host
// program too. Threads therefore share the budget without sharing any state.
import { processLimit } from './process-limits.js';

/** Descriptors below this are kept under any limit, so a small index never looks the limit up. */
const ALWAYS_KEPT = 40;
/** Left for threads, sockets and outputs. */
const LEAST_RESERVE = 192;
/** What the C library of Windows allows. It also stands in for a limit that cannot be read. */
const USUAL_LIMIT = 8192;

let limit: number | undefined;

function readLimit(): number {
  if (process.platform === 'linux') return processLimit('open files') ?? USUAL_LIMIT;
  try {
    const { execFileSync } = process.getBuiltinModule('node:child_process');
    return Number(String(execFileSync('/bin/sh', ['-c', 'ulimit -n']))) || USUAL_LIMIT;
  } catch {
    return USUAL_LIMIT;
  }
}

export function openFileLimit(): number {
  limit ??= readLimit();
  return limit;
}

/** Whether a file that has just been opened as `descriptor` may stay open for good. */
export function isWithinBudget(descriptor: number): boolean {
  if (descriptor < ALWAYS_KEPT) return true;
  return descriptor < Math.min(openFileLimit() / 2, openFileLimit() - LEAST_RESERVE);
}
