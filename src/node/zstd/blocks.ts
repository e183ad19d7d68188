// Whole zstd frames, each held in memory.
import { SuffixkitError } from '../../base/errors.js';
import { zstdDecoder } from './decoder.js';

/** Makes one frame with no checksum. The levels are zstd's, from 1 to 19, and 3 by default. */
export type BlockCompressor = (bytes: Uint8Array, level?: number) => Uint8Array;

interface CompressorPackage {
  initSync(options: { module: Uint8Array }): void;
  compress(bytes: Uint8Array, level: number): Uint8Array;
}

const MOST_BLOCK_BYTES = 2 ** 17;
/** The magic number, no options, and a window of one block. */
const STORED_FRAME_HEADER = '28b52ffd0038';

/** Where the frame and its content go, in the decoder's memory. It is reused, and only grows. */
let scratch = { address: 0, bytes: 0 };

/**
 * The `length` bytes that `frame` holds, or undefined if it is malformed or holds any other number.
 * The result is a view that lasts until this thread next decompresses anything. Takes linear time.
 *
 * @example
 * const compress = await loadBlockCompressor();
 * decompressBlock(compress(Uint8Array.of(1, 2, 3)), 3); // => Uint8Array.of(1, 2, 3)
 */
export function decompressBlock(frame: Uint8Array, length: number): Uint8Array | undefined {
  const zstd = zstdDecoder();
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

/** A frame that holds `bytes` as they are, in raw blocks (RFC 8878). */
export function storedFrame(bytes: Uint8Array): Uint8Array {
  const parts: Uint8Array[] = [Buffer.from(STORED_FRAME_HEADER, 'hex')];
  for (let start = 0; start === 0 || start < bytes.length; start += MOST_BLOCK_BYTES) {
    const block = bytes.subarray(start, start + MOST_BLOCK_BYTES);
    const isLast = start + block.length === bytes.length;
    const header = Buffer.alloc(3);
    header.writeUIntLE((block.length << 3) | Number(isLast), 0, 3);
    parts.push(header, block);
  }
  return Buffer.concat(parts);
}

/**
 * Loads the compressor, which is ten times the size of the decoder. Where WebAssembly cannot run it,
 * the result is `fallback`, or an error if there is none.
 *
 * @example
 * const frame = (await loadBlockCompressor())(new Uint8Array(65536), 6);
 */
export async function loadBlockCompressor(fallback?: BlockCompressor): Promise<BlockCompressor> {
  // The casts keep TypeScript from the package's declarations, which do not compile.
  const zstd: CompressorPackage = await import('@dweb-browser/zstd-wasm' as string);
  const binary = await import('@dweb-browser/zstd-wasm/zstd_wasm_bg_wasm' as string);
  try {
    zstd.initSync({ module: Buffer.from(binary.zstd_wasm_bg_wasm_base64, 'base64') });
  } catch (cause) {
    if (fallback) return fallback;
    throw new SuffixkitError(
      'WRITE_FAILED',
      'compressing needs WebAssembly and its memory; under a limit on address space (ulimit -v), set NODE_OPTIONS=--disable-wasm-trap-handler',
      { cause },
    );
  }
  return (bytes, level = 3) => zstd.compress(bytes, level);
}
