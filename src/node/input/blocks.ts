// Bytes a block at a time, from a file or a pipe.
import { closeSync, constants, open, openSync, read, readSync } from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import { promisify } from 'node:util';
import { errorCodeOf, readFailed } from '../file-errors.js';
import type { InputFile } from './input-file.js';
import { locate, shownPath, systemPath } from './paths.js';

/** No block is empty, and each is valid until the next is asked for. */
export type Blocks = AsyncGenerator<Buffer, void, undefined>;

/** Small enough to stay in the cache between reading, checking and copying. */
export const BLOCK_BYTES: number = 256 * 1024;

const RETRY_MILLISECONDS = 2;

/** Reads synchronously, which for cached files is several times faster than the thread pool. */
function* fileBlocks(location: string | Buffer, buffer: Buffer): Generator<Buffer> {
  const descriptor = openSync(location, 'r');
  try {
    for (;;) {
      const length = readSync(descriptor, buffer, 0, buffer.length, null);
      if (length === 0) return;
      yield buffer.subarray(0, length);
    }
  } finally {
    closeSync(descriptor);
  }
}

/** The first bytes of a file. One that cannot be read gives zeros, and its reader will say why. */
export function peekFile(location: string, length: number): Buffer {
  const head = Buffer.alloc(length);
  let descriptor: number | undefined;
  try {
    descriptor = openSync(systemPath(location), constants.O_RDONLY | constants.O_NONBLOCK);
    readSync(descriptor, head, 0, length, 0);
  } catch {}
  if (descriptor !== undefined) closeSync(descriptor);
  return head;
}

/** Opening a named pipe waits for its writer, so it must not block the thread. */
export function openPipe(location: string | Buffer): Promise<number> {
  return promisify(open)(location, 'r');
}

export function closePipe(descriptor: number): void {
  if (descriptor !== 0) closeSync(descriptor);
}

/** Reads no further than it is asked to, and leaves the descriptor open. */
export async function* pipeBlocks({ pipe }: InputFile, descriptor: number, buffer: Buffer): Blocks {
  if (pipe?.rest) return yield* pipe.rest() as Blocks;
  const readAsync = promisify(read);
  for (;;) {
    let length: number;
    try {
      length = (await readAsync(descriptor, buffer, 0, buffer.length, null)).bytesRead;
    } catch (error) {
      const code = errorCodeOf(error);
      if (code === 'EOF') return;
      if (code !== 'EAGAIN') throw error;
      // The parent process left the descriptor non-blocking.
      await setTimeout(RETRY_MILLISECONDS);
      continue;
    }
    if (length === 0) return;
    yield buffer.subarray(0, length);
  }
}

/** The bytes of `file` as stored, read through `buffer`. `onBytes` hears of each block's length. */
export async function* storedBlocks(
  file: InputFile,
  base: string,
  buffer: Buffer,
  onBytes?: (length: number) => void,
): Blocks {
  const { pipe } = file;
  const location = systemPath(file.copy ?? locate(base, file.path));
  let descriptor = pipe?.descriptor;
  try {
    if (pipe === undefined) {
      for (const block of fileBlocks(location, buffer)) {
        onBytes?.(block.length);
        yield block;
      }
      return;
    }
    if (pipe.head === undefined) descriptor ??= await openPipe(location);
    if (pipe.head) {
      const head = Buffer.from(pipe.head, 'base64');
      onBytes?.(head.length);
      yield head;
    }
    if (descriptor === undefined) return;
    for await (const block of pipeBlocks(file, descriptor, buffer)) {
      onBytes?.(block.length);
      yield block;
    }
  } catch (error) {
    throw readFailed(shownPath(file.path), error);
  } finally {
    if (descriptor !== undefined) closePipe(descriptor);
  }
}

/** Blocks whose start can be looked at before they are read. */
export class Lookahead {
  readonly #blocks: Blocks;
  #held: Buffer = Buffer.alloc(0);
  #failure: unknown;

  constructor(blocks: Blocks) {
    this.#blocks = blocks;
  }

  /** The fault that `peek` ran into. `next` throws it, after the bytes that came before it. */
  get failure(): unknown {
    return this.#failure;
  }

  /** The first `length` bytes, or all if there are fewer, however the blocks were cut. */
  async peek(length: number): Promise<Buffer> {
    try {
      while (this.#held.length < length && this.#failure === undefined) {
        const before = this.#held.length > 0 ? Buffer.from(this.#held) : undefined;
        if (before) this.#held = before;
        const { value } = await this.#blocks.next();
        if (!value) break;
        this.#held = before ? Buffer.concat([before, value]) : value;
      }
    } catch (error) {
      this.#failure = error;
    }
    return this.#held.subarray(0, length);
  }

  async next(): Promise<Buffer | undefined> {
    const held = this.#held;
    if (held.length > 0) {
      this.#held = held.subarray(0, 0);
      return held;
    }
    if (this.#failure !== undefined) throw this.#failure;
    return (await this.#blocks.next()).value ?? undefined;
  }

  async close(): Promise<void> {
    await this.#blocks.return();
  }
}
