// The reference zstd decoder, called through its C interface (zstd.h). Each thread has one instance.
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

/** Started on first use. Undefined where WebAssembly is absent or is refused its memory. */
export function zstdDecoder(): ZstdDecoder | undefined {
  if (decoder || typeof WebAssembly === 'undefined') return decoder;
  const module = new WebAssembly.Module(Buffer.from(binary, 'base64'));
  const env = { emscripten_notify_memory_growth(): void {} };
  try {
    decoder = new WebAssembly.Instance(module, { env }).exports as unknown as ZstdDecoder;
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
  }
  return decoder;
}
