// What Linux tells of its processes under /proc. Elsewhere it all reads as empty.
import { readFileSync, readlinkSync } from 'node:fs';

function orEmpty(read: () => string): string {
  try {
    return read();
  } catch {
    return '';
  }
}

export function readProc(name: string): string {
  return orEmpty(() => readFileSync(`/proc/${name}`, 'latin1'));
}

export function readProcLink(name: string): string {
  return orEmpty(() => readlinkSync(`/proc/${name}`));
}

/** The fields of a `stat` file from the third on, since the name before them may hold anything. */
export function statFields(owner: number | string): string[] | undefined {
  const stat = readProc(`${owner}/stat`);
  return stat === '' ? undefined : stat.slice(stat.lastIndexOf(')') + 2).split(' ');
}
