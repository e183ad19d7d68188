// Which command lines are worth a thread of their own, which takes 50 to 90 ms to start.
import { existsSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';

const MIB = 2 ** 20;
/** Below a heap of this many MiB, any input may be too much. */
const AMPLE_HEAP = 1024;
/** The most that is known to fit an ample heap. A pattern takes hundreds of times its own size. */
const MOST_BYTES = { data: 8 * MIB, patterns: 2 * MIB };

/** They keep something for each file, record or result. */
const JOBS = 'index update remove dedup decontaminate repeats common mums'.split(' ');
/** They hold their patterns, and a bounded part of the sources. */
const QUERIES = 'count search next overlap align tree info verify'.split(' ');

/** Of a folder whose size is worth adding up. */
const MOST_FILES = 64;

/** A pipe may hold any amount, and so may a folder that is not small and flat. */
function sizeOf(path: string, isOutermost: boolean = true): number {
  const stats = statSync(path);
  if (stats.isFile()) return stats.size;
  if (!stats.isDirectory() || !isOutermost) return Infinity;
  const names = readdirSync(path);
  if (names.length > MOST_FILES) return Infinity;
  return names.reduce((sum, name) => sum + sizeOf(join(path, name), false), 0);
}

function mayExceed(path: string | undefined, bytes: number): boolean {
  try {
    return path === '-' || sizeOf(path ?? '') > bytes;
  } catch {
    // Most arguments are no paths.
    return path !== undefined && existsSync(path);
  }
}

function hasSmallHeap(): boolean {
  const flags = `${process.env.NODE_OPTIONS} ${process.execArgv.join(' ')}`;
  const sizes = [...flags.matchAll(/--max[-_]old[-_]space[-_]size=(\d+)/g)];
  return Number(sizes.at(-1)?.[1]) < AMPLE_HEAP;
}

/** It goes by the bare arguments, since parsing them would load the command twice. */
export function mayFillHeap([command, ...args]: string[]): boolean {
  const isJob = JOBS.includes(command);
  if (!isJob && !QUERIES.includes(command)) return false;
  if (hasSmallHeap()) return true;
  const words = args.flatMap((arg) => /^(--[\w-]+)=(.*)/.exec(arg)?.slice(1) ?? arg);
  // A job that keeps to less than an ample heap cannot fill one, and may have no room for a thread.
  if (words.some((word, at) => word === '--memory' && /^\d{1,3}M$/i.test(words[at + 1])))
    return false;
  return words.some((word, at) => {
    if (word === '--changes' || word === '--plot') return true;
    if (/^(--file|-[a-zA-Z]*f)$/.test(word)) return mayExceed(words[at + 1], MOST_BYTES.patterns);
    return isJob && words[at - 1] !== '-o' && mayExceed(word, MOST_BYTES.data);
  });
}
