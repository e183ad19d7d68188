import { closeSync, openSync, renameSync, rmSync, writeSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { writeFailed } from '../file-errors.js';

const MAX_WRITE = 2 ** 24;

/** Enough to keep two runs of one task apart. */
export function randomName(): string {
  return Math.floor(Math.random() * 2 ** 48).toString(36);
}

/** Writes all of `bytes`, at `offset` or else where the last write ended. */
export function writeFully(descriptor: number, bytes: Uint8Array, offset?: number): void {
  for (let written = 0; written < bytes.length; ) {
    const length = Math.min(bytes.length - written, MAX_WRITE);
    const position = offset === undefined ? null : offset + written;
    written += writeSync(descriptor, bytes, written, length, position);
  }
}

/**
 * Writes `parts` to a file that appears at `path` whole or not at all. Until then it lies in
 * `workFolder`, which must be on the same file system. Each part is written before the next is
 * asked for, so a generator may reuse one buffer. It does not wait for the disk.
 */
export function writeAtomically(
  path: string,
  parts: Iterable<Uint8Array>,
  workFolder: string = dirname(path),
): void {
  const unfinished = join(workFolder, `${basename(path)}.${randomName()}.part`);
  try {
    const descriptor = openSync(unfinished, 'wx');
    try {
      for (const part of parts) writeFully(descriptor, part);
    } finally {
      closeSync(descriptor);
    }
    renameSync(unfinished, path);
  } catch (error) {
    rmSync(unfinished, { force: true });
    throw writeFailed(path, error);
  }
}
