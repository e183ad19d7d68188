// Shard files, read on demand through one bounded cache and the process's budget of open files.
import { closeSync, fstatSync, openSync } from 'node:fs';
import { SuffixkitError } from '../../base/errors.js';
import { truncated } from '../../search/shard/shard-format.js';
import type { ShardStorage } from '../../search/shard/storage.js';
import { errorCodeOf, readFailed } from '../file-errors.js';
import { isWithinBudget } from '../open-files.js';
import { readFully } from '../read-file.js';
import { PageCache, pagedStorage } from './paged-column.js';

/** A shard's header has its length and a checksum of all its content in this many bytes. */
const IDENTITY_BYTES = 32;
/** Two, so that reading across the seam of two shards does not reopen them in turn. */
const MOST_BORROWED = 2;

/** This thread's files that are open beyond the budget, oldest first. */
const borrowed = new Set<ShardFile>();

/** One file. Where the budget makes it close, it is opened again on demand. */
class ShardFile {
  readonly path: string;
  readonly length: number;
  readonly #identity: Uint8Array;
  #descriptor: number | undefined;
  #isClosed = false;

  constructor(path: string) {
    this.path = path;
    const descriptor = this.#open();
    try {
      this.length = fstatSync(descriptor).size;
      this.#identity = this.read(0, new Uint8Array(Math.min(this.length, IDENTITY_BYTES)));
    } catch (error) {
      this.close();
      throw readFailed(path, error);
    }
  }

  read(offset: number, into: Uint8Array): Uint8Array {
    return readFully(this.#descriptor ?? this.#reopen(), this.path, offset, into, shardShrank);
  }

  close(): void {
    this.#isClosed = true;
    this.#release();
  }

  #release(): void {
    if (this.#descriptor !== undefined) closeSync(this.#descriptor);
    this.#descriptor = undefined;
    borrowed.delete(this);
  }

  #open(): number {
    const [oldest] = borrowed;
    if (borrowed.size >= MOST_BORROWED) oldest.#release();
    try {
      this.#descriptor = openSync(this.path, 'r');
    } catch (error) {
      if (errorCodeOf(error) !== 'EMFILE' || borrowed.size === 0)
        throw readFailed(this.path, error);
      for (const file of borrowed) file.#release();
      return this.#open();
    }
    if (!isWithinBudget(this.#descriptor)) borrowed.add(this);
    return this.#descriptor;
  }

  #reopen(): number {
    if (this.#isClosed) throw new SuffixkitError('INDEX_CLOSED', 'the index has been closed');
    try {
      const descriptor = this.#open();
      const start = this.read(0, new Uint8Array(this.#identity.length));
      if (Buffer.compare(start, this.#identity) === 0) return descriptor;
    } catch (error) {
      this.#release();
      if (errorCodeOf((error as Error).cause) !== 'ENOENT') throw error;
    }
    this.#release();
    throw new SuffixkitError(
      'INDEX_CHANGED',
      `${this.path} was replaced or removed while its index was open, and the limit of open files (ulimit -n) was too low to hold on to it; reopen the index, or run the command again`,
    );
  }
}

/** The files of one open index. Those that stay open can be read after a rebuild unlinks them. */
export class ShardFiles {
  readonly #files: ShardFile[] = [];
  readonly #pages = new PageCache();

  open(path: string): ShardStorage {
    const file = new ShardFile(path);
    this.#files.push(file);
    return pagedStorage(path, file.length, this.#pages, (offset, into) => file.read(offset, into));
  }

  close(): void {
    for (const file of this.#files) file.close();
  }
}

/** For `readFully`. */
export function shardShrank(path: string): SuffixkitError {
  return truncated(path, 'it shrank while it was open');
}
