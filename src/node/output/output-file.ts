import { closeSync, openSync, writeFileSync } from 'node:fs';
import type { Reading } from '../../text/document-label.js';
import { writeFully } from '../write-file.js';
import type { Encoder } from './encoders.js';

/** Each batch is a gzip member or a zstd frame of its own, which every reader joins. */
const BATCH_BYTES = 4 * 2 ** 20;
const FIRST_BATCH_BYTES = 2 ** 14;

export type Compressor = (bytes: Uint8Array) => Uint8Array;

export async function loadCompressor(compression: Reading['compression']): Promise<Compressor> {
  if (compression === undefined) return (bytes) => bytes;
  if (compression === 'gzip') return (await import('node:zlib')).gzipSync;
  const { loadBlockCompressor, storedFrame } = await import('../zstd/blocks.js');
  return loadBlockCompressor(storedFrame);
}

/** A new file that encodes and compresses what it is given. */
export class OutputFile {
  /** How many bytes it has been given. */
  offset = 0;
  readonly #descriptor: number;
  readonly #convert: (text: Buffer) => Uint8Array;
  #batch = Buffer.allocUnsafe(FIRST_BATCH_BYTES);
  #length = 0;
  #isEmpty = true;

  /** The copy is no more widely readable than its source, whose mode is `mode`. */
  constructor(location: string | Buffer, mode: number, encode: Encoder, compress: Compressor) {
    this.#descriptor = openSync(location, 'wx', (mode & 0o777) | 0o600);
    this.#convert = (bytes) => compress(encode(bytes));
  }

  /** Takes whole characters. */
  write(bytes: Uint8Array): void {
    const length = this.#length + bytes.length;
    if (length > this.#batch.length) {
      const larger = Buffer.allocUnsafe(length + Math.min(length, BATCH_BYTES));
      this.#batch.copy(larger, 0, 0, this.#length);
      this.#batch = larger;
    }
    this.#batch.set(bytes, this.#length);
    this.#length = length;
    this.offset += bytes.length;
    if (length >= BATCH_BYTES) this.flush();
  }

  /** A compressed file needs one member even if it holds nothing. */
  flush(): void {
    if (this.#length === 0 && !this.#isEmpty) return;
    writeFileSync(this.#descriptor, this.#convert(this.#batch.subarray(0, this.#length)));
    this.#length = 0;
    this.#isEmpty = false;
  }

  /** Writes over the first bytes of a file that is neither encoded nor compressed. */
  replaceStart(bytes: Uint8Array): void {
    this.flush();
    writeFully(this.#descriptor, bytes, 0);
  }

  close(): void {
    closeSync(this.#descriptor);
  }
}
