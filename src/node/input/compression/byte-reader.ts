import type { Lookahead } from '../blocks.js';
import { ArchiveFault } from './archive-fault.js';

/** Blocks, read a few bytes at a time. A view is valid until the next call that waits. */
export class ByteReader {
  /** How many bytes have been passed. */
  position = 0;
  readonly #blocks: Lookahead;
  #rest: Buffer = Buffer.alloc(0);

  constructor(blocks: Lookahead) {
    this.#blocks = blocks;
  }

  /** The next bytes, as many as are at hand. They are empty only at the end. */
  async peek(): Promise<Buffer> {
    if (this.#rest.length === 0) this.#rest = (await this.#blocks.next()) ?? this.#rest;
    return this.#rest;
  }

  /** As `peek`, where the data must not end yet. */
  async more(): Promise<Buffer> {
    if ((await this.peek()).length === 0) throw new ArchiveFault();
    return this.#rest;
  }

  /** Passes over bytes that `peek` has shown. */
  skip(length: number): void {
    this.position += length;
    this.#rest = this.#rest.subarray(length);
  }

  async take(length: number): Promise<Buffer> {
    const bytes = Buffer.allocUnsafe(length);
    for (let filled = 0; filled < length; ) {
      const count = (this.#rest.length > 0 ? this.#rest : await this.more()).copy(bytes, filled);
      this.skip(count);
      filled += count;
    }
    return bytes;
  }
}
