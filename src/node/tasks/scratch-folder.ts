// The folder that holds a job's files while it runs.
import { mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { SuffixkitError } from '../../base/errors.js';
import { reasonOf } from '../file-errors.js';
import { isRereadable, isWithin } from '../input/paths.js';
import { supervisor } from '../supervisor.js';
import { REMOVAL } from '../write-file.js';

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
      if (input < 0) return mkdtempSync(join(resolve(parent), 'suffixkit-scratch-'));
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
    // Nothing can lie beside or inside a pipe.
    const paths = sources.filter(isRereadable);
    this.path = createFolder(parent ? [parent] : defaultParents(paths, isQueued), paths);
    process.once('exit', this.#removeNow);
    supervisor.noteScratchFolder?.(this.path);
  }

  async close(): Promise<void> {
    await rm(this.path, REMOVAL);
    process.off('exit', this.#removeNow);
  }
}
