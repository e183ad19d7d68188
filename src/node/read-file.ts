import { readSync, statSync } from 'node:fs';
import { readFailed, readOrFail } from './file-errors.js';

const MAX_READ = 2 ** 30;

export function isFolder(path: string): boolean {
  return readOrFail(path, () => statSync(path).isDirectory());
}

/** Fills `bytes` from `offset` of the open file, which errors call `path`. */
export function readFully(
  descriptor: number,
  path: string,
  offset: number,
  bytes: Uint8Array,
  tooShort: (path: string) => Error = () => new Error('it is cut short'),
): Uint8Array {
  const { length } = bytes;
  try {
    for (let filled = 0; filled < length; ) {
      const wanted = Math.min(length - filled, MAX_READ);
      const count = readSync(descriptor, bytes, filled, wanted, offset + filled);
      if (count === 0) throw tooShort(path);
      filled += count;
    }
  } catch (error) {
    throw readFailed(path, error);
  }
  return bytes;
}
