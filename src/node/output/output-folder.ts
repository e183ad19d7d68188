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
import { errorCodeOf, writeFailed, writeFailedIfSystem } from '../file-errors.js';
import { isWithin, nameFromBytes, STANDARD_INPUT, systemPath } from '../input/paths.js';
import { REMOVAL } from '../write-file.js';

/** The part of the staging folder into which each copy is moved when it is complete. */
const WHOLE_FILES = 'whole';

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
class OutputFolder {
  readonly #folder: string;
  /** The outermost folder that had to be made. */
  readonly #created: string | undefined;
  readonly staging: string;

  constructor(folder: string) {
    this.#folder = folder;
    this.#created = mkdirSync(folder, { recursive: true });
    this.staging = join(folder, `unfinished-${process.pid}.part`);
    mkdirSync(this.staging);
    mkdirSync(join(this.staging, WHOLE_FILES));
  }

  publish(): void {
    const whole = join(this.staging, WHOLE_FILES);
    for (const bytes of readdirSync(whole, 'buffer')) {
      const name = nameFromBytes(bytes);
      renameSync(systemPath(join(whole, name)), systemPath(join(this.#folder, name)));
    }
    rmSync(this.staging, REMOVAL);
  }

  discard(): void {
    rmSync(this.staging, REMOVAL);
    if (this.#created === undefined) return;
    const created = resolve(this.#created);
    for (let folder = this.#folder; isWithin(created, folder); folder = dirname(folder)) {
      if (readdirSync(folder).length > 0) return;
      rmdirSync(folder);
    }
  }
}

export function stagedPath(staging: string, target: string): string {
  return join(staging, WHOLE_FILES, target);
}

/** Moves a complete copy, which lies at `location`, to its place among the staged files. */
export function stageFile(staging: string, location: string, target: string): void {
  const place = stagedPath(staging, target);
  mkdirSync(systemPath(dirname(place)), { recursive: true });
  renameSync(location, systemPath(place));
}

/** Lets `write` stage files, and then shows them all in `output`. On failure nothing is left. */
export async function fillOutputFolder<Result>(
  output: string,
  inputs: readonly string[],
  write: (staging: string) => Promise<Result>,
): Promise<Result> {
  const location = checkOutputFolder(output, inputs);
  let folder: OutputFolder | undefined;
  try {
    folder = new OutputFolder(location);
    const result = await write(folder.staging);
    folder.publish();
    return result;
  } catch (error) {
    folder?.discard();
    throw writeFailedIfSystem(output, error);
  }
}
