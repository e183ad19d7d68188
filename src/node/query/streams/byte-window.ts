import { closeSync, readSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { writeFailed } from '../../file-errors.js';
import { openNameless, writeFully } from '../../write-file.js';

const MEMORY_BYTES = 2 ** 24;

/**
 * The part of a stream that is still needed. Only a regular expression that stays undecided over
 * megabytes needs more than fits in memory, and then the older part waits in a temporary file.
 */
export class ByteWindow {
  /** Of the whole stream so far. */
  length = 0;
  readonly #memoryBytes: number;
  #buffer: Buffer = Buffer.alloc(0);
  /** The offset in the stream of the buffer's first byte. */
  #base = 0;
  /** Holds the stream from `start` up to the buffer. */
  #spill: { descriptor: number; start: number } | undefined;

  constructor(memoryBytes: number = MEMORY_BYTES) {
    this.#memoryBytes = memoryBytes;
  }

  /** Starts another stream. */
  clear(): void {
    this.#closeSpill();
    this.length = 0;
    this.#base = 0;
  }

  hasRoomFor(count: number): boolean {
    return this.length - this.#base + count <= this.#buffer.length;
  }

  /** Nothing before `keepFrom` will be read again. */
  append(bytes: Uint8Array, keepFrom: number): void {
    if (!this.hasRoomFor(bytes.length)) this.#makeRoom(bytes.length, keepFrom);
    this.#buffer.set(bytes, this.length - this.#base);
    this.length += bytes.length;
  }

  /** Clamped to the stream, and valid until the next `append`. */
  read(start: number, end: number): Buffer {
    const from = Math.max(start, 0);
    const to = Math.max(Math.min(end, this.length), from);
    const held = this.#buffer.subarray(
      Math.max(from - this.#base, 0),
      Math.max(to - this.#base, 0),
    );
    if (from >= this.#base || !this.#spill) return held;
    const older = Buffer.allocUnsafe(to - from - held.length);
    readSync(this.#spill.descriptor, older, 0, older.length, from - this.#spill.start);
    return Buffer.concat([older, held]);
  }

  #makeRoom(count: number, keepFrom: number): void {
    if (keepFrom >= this.#base) this.#closeSpill();
    let from = Math.min(Math.max(keepFrom, this.#base), this.length);
    if (2 * (this.length - from) > this.#memoryBytes) {
      this.#writeSpill(from);
      from = this.length;
    }
    const kept = this.read(from, this.length);
    const wanted = 2 * (kept.length + count);
    if (wanted > this.#buffer.length) this.#buffer = Buffer.allocUnsafeSlow(2 * wanted);
    kept.copy(this.#buffer);
    this.#base = from;
  }

  #writeSpill(from: number): void {
    try {
      this.#spill ??= { descriptor: openNameless(), start: from };
      writeFully(this.#spill.descriptor, this.read(from, this.length), from - this.#spill.start);
    } catch (error) {
      throw writeFailed(`a temporary file in ${tmpdir()}`, error);
    }
  }

  #closeSpill(): void {
    if (this.#spill) closeSync(this.#spill.descriptor);
    this.#spill = undefined;
  }
}
