// One deflate stream. When zlib meets a fault, Node drops what that call had decoded before it.
import { createInflateRaw, type Zlib, type ZlibOptions } from 'node:zlib';
import { BLOCK_BYTES, type Blocks } from '../blocks.js';
import { ArchiveFault } from './archive-fault.js';
import type { ByteReader } from './byte-reader.js';

/** Deflate expands at most a thousandfold, so this bounds what is held at once. */
const SLICE_BYTES = 32 * 1024;
/** A stream that fails within this many bytes is decoded again, in steps that lose next to nothing. */
const MOST_REPLAYED_BYTES = 4 * 2 ** 20;
const REPLAY_STEP_BYTES = 8;

class Inflater {
  readonly #stream = createInflateRaw({ chunkSize: BLOCK_BYTES });
  readonly #output: Buffer[] = [];
  #wake = (): void => {};
  fault: Error | undefined;

  constructor() {
    this.#stream.on('data', (block: Buffer) => this.#output.push(block));
    this.#stream.on('error', (error) => {
      this.fault = error;
      this.#wake();
    });
  }

  /** It stops short of what was written once the stream has ended. */
  get bytesUsed(): number {
    return this.#stream.bytesWritten;
  }

  async write(bytes: Buffer): Promise<Buffer[]> {
    await new Promise<unknown>((resolve) => {
      this.#wake = (): void => resolve(undefined);
      this.#stream.write(bytes, resolve);
    });
    return this.#output.splice(0);
  }

  close(): void {
    this.#stream.destroy();
  }
}

/** What the last of `slices` decodes to before its fault, less the first `given` bytes. */
async function* replay(slices: Buffer[], given: number): Blocks {
  const inflater = new Inflater();
  const faulty = slices.pop() as Buffer;
  try {
    for (const slice of slices) await inflater.write(slice);
    for (let at = 0; at < faulty.length && !inflater.fault; at += REPLAY_STEP_BYTES) {
      for (const block of await inflater.write(faulty.subarray(at, at + REPLAY_STEP_BYTES))) {
        if (block.length > given) yield block.subarray(given);
        given = Math.max(0, given - block.length);
      }
    }
  } finally {
    inflater.close();
  }
}

/** Decodes the stream at `reader`, and leaves the reader just after it. */
export async function* inflate(reader: ByteReader): Blocks {
  const inflater = new Inflater();
  const kept: Buffer[] = [];
  try {
    for (let fed = 0; inflater.bytesUsed === fed; ) {
      const slice = (await reader.more()).subarray(0, SLICE_BYTES);
      const isKept = fed < MOST_REPLAYED_BYTES;
      if (isKept) kept.push(Buffer.from(slice));
      else kept.length = 0;
      const blocks = await inflater.write(slice);
      const given = blocks.reduce((sum, block) => sum + block.length, 0);
      yield* blocks;
      if (inflater.fault) {
        if (isKept) yield* replay(kept, given);
        throw new ArchiveFault(`is damaged (${inflater.fault.message})`);
      }
      reader.skip(inflater.bytesUsed - fed);
      fed += slice.length;
    }
  } finally {
    inflater.close();
  }
}

/**
 * Decodes the sound stream that lies whole at the start of `bytes`, unless it holds more than
 * `maxOutputLength`. For a file of many small ones, as BGZF is, that is several times faster than
 * `inflate`.
 */
export function decodeAtOnce(
  decode: (bytes: Buffer, options: ZlibOptions) => unknown,
  bytes: Buffer,
  maxOutputLength: number,
): { content: Buffer; bytesUsed: number } | undefined {
  try {
    const result = decode(bytes, { info: true, maxOutputLength });
    const { buffer, engine } = result as { buffer: Buffer; engine: Zlib };
    return { content: buffer, bytesUsed: engine.bytesWritten };
  } catch {
    return undefined;
  }
}
