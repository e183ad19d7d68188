// What `ulimit` has set, as Linux tells it.
import { readProc } from './proc.js';

/** Absent where there is no limit, or the system does not tell. */
export function processLimit(
  name: 'open files' | 'address space' | 'data size',
): number | undefined {
  return Number(new RegExp(`${name}\\s+(\\d+)`).exec(readProc('self/limits'))?.[1]) || undefined;
}

/** Whether `ulimit -v` or `-d` is set, so that the system may refuse memory. */
export function hasMemoryLimit(): boolean {
  return (processLimit('address space') ?? processLimit('data size')) !== undefined;
}
