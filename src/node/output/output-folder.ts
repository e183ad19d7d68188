// The output is new or empty, so it holds no input, no file to overwrite and no link to follow.
import {
  lstatSync,
  mkdirSync,
  readdirSync,
  realpathSync,
  renameSync,
  rmdirSync,
  rmSync,
} from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { SuffixkitError } from '../../base/errors.js';
import { errorCodeOf, writeFailed } from '../file-errors.js';
import { isWithin, STANDARD_INPUT, systemPath } from '../input/paths.js';

/** Where `path` leads, or would lead once its missing folders were made. */
function realLocation(path: string): string {
  try {
    return realpathSync.native(path);
  } catch (error) {
    if (errorCodeOf(error) !== 'ENOENT' || dirname(path) === path) throw error;
    return join(realLocation(dirname(path)), basename(path));
  }
}

/** Returns the real path of `output`. `inputs` are the files, folders and indexes that were named. */
export function checkOutputFolder(output: string, inputs: readonly string[]): string {
  const refuse = (problem: string): SuffixkitError =>
    new SuffixkitError(
      'OUTPUT_EXISTS',
      `${output} ${problem}; name a new or empty folder for the cleaned corpus`,
    );
  try {
    const folder = realLocation(output);
    for (const input of inputs) {
      if (input !== STANDARD_INPUT && isWithin(realLocation(input), folder)) {
        throw refuse(`is inside the input ${input}, which is never changed`);
      }
    }
    const stats = lstatSync(folder, { throwIfNoEntry: false });
    if (stats && !stats.isDirectory()) throw refuse('is not a folder');
    if (stats && readdirSync(folder).length > 0) throw refuse('is not empty');
    return folder;
  } catch (error) {
    throw writeFailed(output, error);
  }
}

/** Files gather in a subfolder and move up at the end, so a killed run leaves none that look whole. */
export class OutputFolder {
  readonly #folder: string;
  /** The outermost folder that had to be made. */
  readonly #created: string | undefined;
  readonly #staging: string;
  readonly #topNames = new Set<string>();

  constructor(folder: string) {
    this.#folder = folder;
    this.#created = mkdirSync(folder, { recursive: true });
    this.#staging = join(folder, `unfinished-${process.pid}.part`);
    mkdirSync(this.#staging);
  }

  /** Makes the folders of `target`, and returns where to write it. */
  prepare(target: string): string | Buffer {
    let top = target;
    while (dirname(top) !== '.') top = dirname(top);
    this.#topNames.add(top);
    const location = join(this.#staging, target);
    mkdirSync(systemPath(dirname(location)), { recursive: true });
    return systemPath(location);
  }

  publish(): void {
    for (const name of this.#topNames) {
      renameSync(systemPath(join(this.#staging, name)), systemPath(join(this.#folder, name)));
    }
    rmdirSync(this.#staging);
  }

  discard(): void {
    rmSync(this.#staging, { recursive: true, force: true });
    if (this.#created === undefined) return;
    const created = resolve(this.#created);
    for (let folder = this.#folder; isWithin(created, folder); folder = dirname(folder)) {
      if (readdirSync(folder).length > 0) return;
      rmdirSync(folder);
    }
  }
}
