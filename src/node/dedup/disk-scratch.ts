// The files that the stages of a search hand to each other.
import { closeSync, openSync, readFileSync, readSync, rmSync } from 'node:fs';
import { readdir, rm } from 'node:fs/promises';
import { join } from 'node:path';
import type { Output, Scratch } from '../../analysis/duplicates/workspace.js';
import { readFailed } from '../file-errors.js';
import { writeAtomically } from '../write-file.js';

function reading<Result>(path: string, read: () => Result): Result {
  try {
    return read();
  } catch (error) {
    throw readFailed(path, error);
  }
}

function readInto(path: string, offset: number, into: Uint8Array): void {
  const descriptor = openSync(path, 'r');
  try {
    for (let filled = 0; filled < into.length; ) {
      const count = readSync(descriptor, into, filled, into.length - filled, offset + filled);
      if (count === 0) throw new Error('it is cut short');
      filled += count;
    }
  } finally {
    closeSync(descriptor);
  }
}

export function diskScratch(folder: string): Scratch {
  const pathOf = (name: string): string => join(folder, name);
  return {
    write: (name: string, parts: Uint8Array[]): void => writeAtomically(pathOf(name), parts),
    read: (name: string, offset: number, into: Uint8Array): void =>
      reading(pathOf(name), () => readInto(pathOf(name), offset, into)),
    readAll: (name: string): Uint8Array => reading(pathOf(name), () => readFileSync(pathOf(name))),
    remove: (name: string): void => rmSync(pathOf(name), { force: true }),
  };
}

/** Removes the files of an output that has been read. Any that will not go go with the folder. */
export async function discardFiles(folder: string, output: Output): Promise<void> {
  const names = (await readdir(folder)).filter((name) => name.startsWith(output));
  await Promise.allSettled(names.map((name) => rm(join(folder, name))));
}
