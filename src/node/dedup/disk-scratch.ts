// The files that the stages of a search hand to each other.
import { closeSync, openSync, readFileSync, rmSync } from 'node:fs';
import { readdir, rm } from 'node:fs/promises';
import { join } from 'node:path';
import type { Output, Scratch } from '../../analysis/duplicates/workspace.js';
import { readOrFail } from '../file-errors.js';
import { readFully } from '../read-file.js';
import { writeAtomically } from '../write-file.js';

function readInto(path: string, offset: number, into: Uint8Array): void {
  const descriptor = openSync(path, 'r');
  try {
    readFully(descriptor, path, offset, into);
  } finally {
    closeSync(descriptor);
  }
}

export function diskScratch(folder: string): Scratch {
  const pathOf = (name: string): string => join(folder, name);
  return {
    write: (name: string, parts: Uint8Array[]): void => writeAtomically(pathOf(name), parts),
    read: (name: string, offset: number, into: Uint8Array): void =>
      readOrFail(pathOf(name), () => readInto(pathOf(name), offset, into)),
    readAll: (name: string): Uint8Array =>
      readOrFail(pathOf(name), () => readFileSync(pathOf(name))),
    remove: (name: string): void => rmSync(pathOf(name), { force: true }),
  };
}

/** Removes the files of an output that has been read. Any that stay are removed with the folder. */
export async function discardFiles(folder: string, output: Output): Promise<void> {
  const names = (await readdir(folder)).filter((name) => name.startsWith(output));
  await Promise.allSettled(names.map((name) => rm(join(folder, name))));
}
