// Which command lines are worth a supervisor, which takes as long as Node does to start.
import { existsSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { machineMemory } from '../../node/tasks/resources.js';

const MIB = 2 ** 20;
/** In a smaller heap, any input may be too much. */
const LEAST_HEAP = 256 * MIB;
/** What a larger heap holds has not been measured. */
const AMPLE_HEAP = 1024 * MIB;
/** The most heap that a byte is known to take. */
const GROWTH = { data: 128, patterns: 512 };

/**
 * They keep something for each file, record or result. The others hold their patterns and a bounded
 * part of their sources, or refuse what the heap cannot hold.
 */
const JOBS = 'index update remove dedup decontaminate repeats common mums overlap align'.split(' ');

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

/** As Node chooses it, up to an ample one. Asking V8 would take some milliseconds. */
function estimateHeap(): number {
  const flags = `${process.env.NODE_OPTIONS} ${process.execArgv.join(' ')}`;
  const given = [...flags.matchAll(/--max[-_]old[-_]space[-_]size=(\d+)/g)].at(-1);
  return Math.min(given ? Number(given[1]) * MIB : machineMemory() / 2, AMPLE_HEAP);
}

/** It goes by the bare arguments, since parsing them would load the command twice. */
export function mayFillHeap([command, ...args]: string[]): boolean {
  const heap = estimateHeap();
  const [mostData, mostPatterns] = [heap / GROWTH.data, heap / GROWTH.patterns];
  if (heap < LEAST_HEAP || args.join('').length > mostPatterns) return true;
  // An empty prefix lists every token.
  const isJob = JOBS.includes(command) || (command === 'next' && args.includes(''));
  const words = args.flatMap((arg) => /^(--[\w-]+)=(.*)/.exec(arg)?.slice(1) ?? arg);
  // A job that keeps to less than the heap cannot fill it, and may have no room for a second process.
  const memory = words.findLast((_, at) => words[at - 1] === '--memory') ?? '';
  if (Number(/^(\d+)M$/i.exec(memory)?.[1]) * MIB < heap) return false;
  return words.some((word, at) => {
    if (word === '--changes' || word === '--plot') return true;
    if (/^(--file|-[a-zA-Z]*f)$/.test(word)) return mayExceed(words[at + 1], mostPatterns);
    return isJob && words[at - 1] !== '-o' && mayExceed(word, mostData);
  });
}
