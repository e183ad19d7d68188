// The reference zstd decoder, called through its C interface (zstd.h). Each thread has one instance.
import { createRequire } from 'node:module';
import { binary } from '../../generated/zstd.js';

/** A function that returns a size returns minus the error code on failure. */
export interface ZstdDecoder {
  memory: { buffer: ArrayBuffer };
  malloc(bytes: number): number;
  free(address: number): void;
  ZSTD_decompress(output: number, capacity: number, input: number, length: number): number;
  ZSTD_createDCtx(): number;
  ZSTD_freeDCtx(context: number): void;
  /** Returns 0 at the end of a frame. */
  ZSTD_decompressStream(context: number, output: number, input: number): number;
}

let decoder: ZstdDecoder | undefined;

const IMPORTS = { env: { emscripten_notify_memory_growth(): void {} } };

function start(): unknown {
  try {
    const module = new WebAssembly.Module(Buffer.from(binary, 'base64'));
    return new WebAssembly.Instance(module, IMPORTS).exports;
  } catch {
    // WebAssembly is absent, or a limit on address space refuses its memory. The same decoder is
    // there as JavaScript, which is too large to load otherwise.
    return createRequire(import.meta.url)('../../generated/zstd-script.cjs')(IMPORTS);
  }
}

/** Started on first use. */
export function zstdDecoder(): ZstdDecoder {
  decoder ??= start() as ZstdDecoder;
  return decoder;
}
