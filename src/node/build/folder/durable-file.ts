import { closeSync, fdatasync, fdatasyncSync, openSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { writeFailed } from '../../file-errors.js';
import { randomName, writeFully } from '../../tasks/write-atomically.js';
import { writeDirect } from '../direct-write.js';

/** The disk is set to work after this much, so that little is left to wait for at the end. */
const FLUSH_BYTES = 2 ** 24;

/** A file that gets its name only once all of it is on the disk. Always `discard` it at the end. */
export class DurableFile {
  readonly #shownAs: string;
  readonly #path: string;
  readonly #descriptor: number;
  readonly #flushes: Promise<void>[] = [];
  #unflushed = 0;
  #isOpen = true;
  #isPublished = false;

  /** Errors name `shownAs`, since the file's own name would mean nothing to a user. */
  constructor(workFolder: string, shownAs: string) {
    this.#shownAs = shownAs;
    this.#path = join(workFolder, `${randomName()}.part`);
    this.#descriptor = this.#attempt(() => openSync(this.#path, 'wx'));
  }

  write(bytes: Uint8Array, offset: number): void {
    this.#attempt(() => writeFully(this.#descriptor, bytes, offset));
    this.#unflushed += bytes.length;
    if (this.#unflushed < FLUSH_BYTES) return;
    this.#unflushed = 0;
    const flush = promisify(fdatasync)(this.#descriptor);
    flush.catch(() => {});
    this.#flushes.push(flush);
  }

  /** As `write`, for a large section that is not worth keeping in the page cache. */
  writeUncached(bytes: Uint8Array, offset: number): void {
    const { start, end } = writeDirect(this.#path, bytes, offset);
    this.write(bytes.subarray(0, start), offset);
    this.write(bytes.subarray(end), offset + end);
  }

  /** A small file is closed and named before this returns, so no descriptors pile up. */
  async publish(path: string): Promise<void> {
    try {
      fdatasyncSync(this.#descriptor);
      if (this.#flushes.length > 0) await Promise.all(this.#flushes);
      this.#close();
      renameSync(this.#path, path);
      this.#isPublished = true;
    } catch (error) {
      throw writeFailed(this.#shownAs, error);
    }
  }

  /** Does nothing to a file that has been published. */
  async discard(): Promise<void> {
    if (this.#isPublished) return;
    await Promise.allSettled(this.#flushes);
    this.#close();
    rmSync(this.#path, { force: true });
  }

  #close(): void {
    if (!this.#isOpen) return;
    this.#isOpen = false;
    closeSync(this.#descriptor);
  }

  #attempt<Result>(call: () => Result): Result {
    try {
      return call();
    } catch (error) {
      throw writeFailed(this.#shownAs, error);
    }
  }
}
