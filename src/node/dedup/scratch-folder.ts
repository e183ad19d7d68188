// The folder that holds a search's files while it runs.
import {
  closeSync,
  mkdtempSync,
  openSync,
  readFileSync,
  readSync,
  realpathSync,
  rmSync,
} from 'node:fs';
import { readdir, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import type { Output, Scratch } from '../../analysis/duplicates/workspace.js';
import { SuffixkitError } from '../../base/errors.js';
import { readFailed, reasonOf } from '../file-errors.js';
import { isWithin, STANDARD_INPUT } from '../input/paths.js';
import { writeAtomically } from '../write-file.js';

const REMOVAL = { recursive: true, force: true, maxRetries: 3 } as const;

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

/** Removes the files of an output that has been read. Any that will not go wait for `close`. */
export async function discardFiles(folder: string, output: Output): Promise<void> {
  const names = (await readdir(folder)).filter((name) => name.startsWith(output));
  await Promise.allSettled(names.map((name) => rm(join(folder, name))));
}

function realPath(path: string): string {
  try {
    return realpathSync.native(path);
  } catch {
    return resolve(path);
  }
}

/** Workers on a queue see the sources, so they most likely see what lies beside them too. */
function defaultParents(paths: string[], isQueued: boolean): string[] {
  const near = [...paths.slice(0, 1).map((path) => dirname(resolve(path))), process.cwd()];
  return isQueued ? near : [tmpdir(), ...near];
}

function createFolder(parents: string[], paths: string[]): string {
  const inputs = paths.map(realPath);
  let problem: string | undefined;
  for (const parent of parents) {
    const input = inputs.findIndex((path) => isWithin(path, realPath(parent)));
    try {
      if (input < 0) return mkdtempSync(join(resolve(parent), 'suffixkit-dedup-'));
      problem ??= `${parent}: it is inside the input ${paths[input]}`;
    } catch (error) {
      problem ??= `${parent}: ${reasonOf(error)}`;
    }
  }
  throw new SuffixkitError(
    'WRITE_FAILED',
    `cannot keep scratch files in ${problem}; name another folder with --temp-dir`,
  );
}

/** A new folder outside the sources. It goes at `close`, or when the process exits before that. */
export class ScratchFolder {
  readonly path: string;
  readonly #removeNow = (): void => rmSync(this.path, REMOVAL);

  constructor(sources: string[], parent: string | undefined, isQueued: boolean) {
    const paths = sources.filter((path) => path !== STANDARD_INPUT);
    this.path = createFolder(parent ? [parent] : defaultParents(paths, isQueued), paths);
    process.once('exit', this.#removeNow);
  }

  async close(): Promise<void> {
    await rm(this.path, REMOVAL);
    process.off('exit', this.#removeNow);
  }
}
