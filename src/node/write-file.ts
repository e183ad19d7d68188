// Writing files. One that gets a name appears whole or not at all, since it is written under another
// name and then renamed.
import {
  closeSync,
  fdatasync,
  fdatasyncSync,
  mkdtempSync,
  openSync,
  renameSync,
  rmSync,
  writeSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { promisify } from 'node:util';
import { writeDirect } from './direct-write.js';
import { writeFailed, writeOrFail } from './file-errors.js';

const MAX_WRITE = 2 ** 24;
/** The disk is set to work after this much, so that little is left to wait for at the end. */
const FLUSH_BYTES = 2 ** 24;

/** How a folder of unfinished files is removed. A worker of a queue may still be adding to it. */
export const REMOVAL = { recursive: true, force: true, maxRetries: 3 } as const;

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

/** Opens a temporary file without a name, which goes when it is closed or the process ends. */
export function openNameless(): number {
  const folder = mkdtempSync(join(tmpdir(), 'suffixkit-'));
  const descriptor = openSync(join(folder, 'nameless'), 'w+');
  rmSync(folder, REMOVAL);
  return descriptor;
}

/** A file that has yet to get its name. Always `discard` it at the end. */
export class UnfinishedFile {
  readonly path: string;
  readonly descriptor: number;
  readonly #shownAs: string;
  #isOpen = true;
  #isPublished = false;

  /** Errors name `shownAs`, since the file's own name would mean nothing to a user. */
  constructor(workFolder: string, shownAs: string) {
    this.#shownAs = shownAs;
    this.path = join(workFolder, `${randomName()}.part`);
    this.descriptor = writeOrFail(this.#shownAs, () => openSync(this.path, 'wx'));
  }

  /** As `writeFully`. */
  write(bytes: Uint8Array, offset?: number): void {
    writeOrFail(this.#shownAs, () => writeFully(this.descriptor, bytes, offset));
  }

  publish(path: string): void {
    writeOrFail(this.#shownAs, () => {
      this.#close();
      renameSync(this.path, path);
    });
    this.#isPublished = true;
  }

  /** Does nothing to a file that has been published. */
  discard(): void {
    if (this.#isPublished) return;
    try {
      this.#close();
    } finally {
      rmSync(this.path, { force: true });
    }
  }

  #close(): void {
    if (!this.#isOpen) return;
    this.#isOpen = false;
    closeSync(this.descriptor);
  }
}

/**
 * Writes `parts` to a file that appears at `path` whole or not at all. Each part is written before
 * the next is asked for, so a generator may reuse one buffer. It does not wait for the disk.
 */
export function writeAtomically(path: string, parts: Iterable<Uint8Array>): void {
  const file = new UnfinishedFile(dirname(path), path);
  try {
    for (const part of parts) file.write(part);
    file.publish(path);
  } catch (error) {
    file.discard();
    throw writeFailed(path, error);
  }
}

/** A file that gets its name only once all of it is on the disk. Always `discard` it at the end. */
export class DurableFile {
  readonly #shownAs: string;
  readonly #file: UnfinishedFile;
  readonly #flushes: Promise<void>[] = [];
  #unflushed = 0;

  constructor(workFolder: string, shownAs: string) {
    this.#shownAs = shownAs;
    this.#file = new UnfinishedFile(workFolder, shownAs);
  }

  write(bytes: Uint8Array, offset: number): void {
    this.#file.write(bytes, offset);
    this.#unflushed += bytes.length;
    if (this.#unflushed < FLUSH_BYTES) return;
    this.#unflushed = 0;
    const flush = promisify(fdatasync)(this.#file.descriptor);
    flush.catch(() => {});
    this.#flushes.push(flush);
  }

  /** As `write`, for a large section that is not worth keeping in the page cache. */
  writeUncached(bytes: Uint8Array, offset: number): void {
    const { start, end } = writeDirect(this.#file.path, bytes, offset);
    this.write(bytes.subarray(0, start), offset);
    this.write(bytes.subarray(end), offset + end);
  }

  /** A small file is closed and named before this returns, so no descriptors pile up. */
  async publish(path: string): Promise<void> {
    try {
      fdatasyncSync(this.#file.descriptor);
      if (this.#flushes.length > 0) await Promise.all(this.#flushes);
      this.#file.publish(path);
    } catch (error) {
      throw writeFailed(this.#shownAs, error);
    }
  }

  /** Does nothing to a file that has been published. */
  async discard(): Promise<void> {
    await Promise.allSettled(this.#flushes);
    this.#file.discard();
  }
}
