// Shard files, read on demand through one bounded cache and a bounded number of descriptors.
import { closeSync, fstatSync, openSync, readSync } from 'node:fs';
import { SuffixkitError } from '../../base/errors.js';
import { truncated } from '../../search/shard/shard-format.js';
import type { Column, ShardStorage } from '../../search/shard/storage.js';
import type { SymbolWidth } from '../../text/sequence.js';
import { errorCodeOf, readFailed } from '../file-errors.js';
import { PageCache, PagedColumn } from './paged-column.js';

const MAX_READ = 2 ** 30;

/** The files of one open index. */
export class ShardFiles {
  /** Kept open so that a rebuild, which unlinks them, does not disturb a reader. */
  readonly #descriptors = new Map<string, number>();
  readonly #pages = new PageCache();
  /** Halved whenever the process runs out of descriptors. */
  #maxOpen = 8192;
  #closed = false;

  open(path: string): ShardStorage {
    const readInto = (offset: number, into: Uint8Array): Uint8Array =>
      this.#read(path, offset, into);
    return {
      name: path,
      length: fstatSync(this.#descriptor(path)).size,
      read: (offset: number, length: number): Uint8Array =>
        readInto(offset, new Uint8Array(length)),
      column: (offset: number, length: number, width: SymbolWidth): Column =>
        new PagedColumn(this.#pages, length, width, (from, into) => readInto(offset + from, into)),
    };
  }

  close(): void {
    this.#closed = true;
    this.#release(this.#descriptors.size);
  }

  #release(count: number): void {
    for (const [path, descriptor] of [...this.#descriptors].slice(0, count)) {
      closeSync(descriptor);
      this.#descriptors.delete(path);
    }
  }

  #descriptor(path: string): number {
    const known = this.#descriptors.get(path);
    if (known !== undefined) return known;
    if (this.#closed) throw new SuffixkitError('INDEX_CLOSED', 'the index has been closed');
    if (this.#descriptors.size >= this.#maxOpen) this.#release(1);
    try {
      this.#descriptors.set(path, openSync(path, 'r'));
    } catch (error) {
      if (errorCodeOf(error) !== 'EMFILE' || this.#descriptors.size < 2) {
        throw readFailed(path, error);
      }
      this.#maxOpen = this.#descriptors.size >>> 1;
      this.#release(this.#descriptors.size - this.#maxOpen);
    }
    return this.#descriptor(path);
  }

  #read(path: string, offset: number, bytes: Uint8Array): Uint8Array {
    return readFully(this.#descriptor(path), path, offset, bytes);
  }
}

/** Fills `bytes` from `offset` of the open file, which errors call `path`. */
export function readFully(
  descriptor: number,
  path: string,
  offset: number,
  bytes: Uint8Array,
): Uint8Array {
  const { length } = bytes;
  try {
    for (let filled = 0; filled < length; ) {
      const wanted = Math.min(length - filled, MAX_READ);
      const count = readSync(descriptor, bytes, filled, wanted, offset + filled);
      if (count === 0) throw truncated(path, 'it shrank while it was open');
      filled += count;
    }
  } catch (error) {
    throw readFailed(path, error);
  }
  return bytes;
}
