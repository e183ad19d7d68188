// Whole zstd frames, each held in memory.
import { SuffixkitError } from '../../base/errors.js';
import { zstdDecoder } from './decoder.js';

/** Makes one frame with no checksum. The levels are zstd's, from 1 to 19, and 3 by default. */
export type BlockCompressor = (bytes: Uint8Array, level?: number) => Uint8Array;

interface CompressorPackage {
  initSync(options: { module: Uint8Array }): void;
  compress(bytes: Uint8Array, level: number): Uint8Array;
}

/** Where the frame and its content go, in the decoder's memory. It is reused, and only grows. */
let scratch = { address: 0, bytes: 0 };

/**
 * The `length` bytes that `frame` holds, or undefined if it is malformed or holds any other number.
 * The result is a view that lasts until this thread next decompresses anything. Takes linear time.
 *
 * @example
 * const compress = await loadBlockCompressor();
 * decompressBlock(compress(Uint8Array.of(1, 2, 3)), 3); // Uint8Array [1, 2, 3]
 */
export function decompressBlock(frame: Uint8Array, length: number): Uint8Array | undefined {
  const zstd = zstdDecoder();
  if (!zstd) throw new SuffixkitError('READ_FAILED', 'zstd needs WebAssembly and memory for it');
  const bytes = frame.length + length;
  if (bytes > scratch.bytes) {
    const address = bytes < 2 ** 30 ? zstd.malloc(bytes) : 0;
    if (address === 0) return undefined;
    zstd.free(scratch.address);
    scratch = { address, bytes };
  }
  const output = scratch.address;
  new Uint8Array(zstd.memory.buffer, output + length, frame.length).set(frame);
  if (zstd.ZSTD_decompress(output, length, output + length, frame.length) !== length) {
    return undefined;
  }
  return new Uint8Array(zstd.memory.buffer, output, length);
}

/**
 * Loads the compressor, which is ten times the size of the decoder.
 *
 * @example
 * const frame = (await loadBlockCompressor())(new Uint8Array(65536), 6);
 */
export async function loadBlockCompressor(): Promise<BlockCompressor> {
  // The casts keep TypeScript from the package's declarations, which do not compile.
  const zstd: CompressorPackage = await import('@dweb-browser/zstd-wasm' as string);
  const binary = await import('@dweb-browser/zstd-wasm/zstd_wasm_bg_wasm' as string);
  zstd.initSync({ module: Buffer.from(binary.zstd_wasm_bg_wasm_base64, 'base64') });
  return (bytes, level = 3) => zstd.compress(bytes, level);
}
