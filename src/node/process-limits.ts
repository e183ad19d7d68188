// What `ulimit` has set, as Linux tells it.
import { readFileSync } from 'node:fs';

/** Absent where there is no limit, or the system does not tell. */
export function processLimit(
  name: 'open files' | 'address space' | 'data size',
): number | undefined {
  try {
    const limits = readFileSync('/proc/self/limits', 'latin1');
    return Number(new RegExp(`${name}\\s+(\\d+)`).exec(limits)?.[1]) || undefined;
  } catch {
    return undefined;
  }
}

/** Whether `ulimit -v` or `-d` is set, so that the system may refuse memory. */
export function hasMemoryLimit(): boolean {
  return (processLimit('address space') ?? processLimit('data size')) !== undefined;
}
