import { zstdDecoder } from '../../zstd/decoder.js';
import { BLOCK_BYTES, type Blocks, type Lookahead } from '../blocks.js';
import { ArchiveFault } from './archive-fault.js';

const WINDOW_TOO_LARGE = -16;
const WRONG_CHECKSUM = -22;
const WRONG_DICTIONARY = -32;
/** `ZSTD_inBuffer` and `ZSTD_outBuffer` are each an address, a size and a position. */
const CURSOR_BYTES = 12;

function faultOf(status: number): ArchiveFault {
  if (status === WINDOW_TOO_LARGE) {
    return new ArchiveFault('needs a window over 128 MB (pipe it in from "zstd -dc --long=31")');
  }
  if (status === WRONG_DICTIONARY) {
    return new ArchiveFault('needs a dictionary (pipe it in from "zstd -dc -D DICTIONARY")');
  }
  const detail = status === WRONG_CHECKSUM ? 'wrong checksum' : `zstd error ${-status}`;
  return new ArchiveFault(`is damaged (${detail})`);
}

/** Decompresses every frame of a zstd file, and passes over skippable ones. */
export async function* unzstdBlocks(stored: Lookahead): Blocks {
  const zstd = zstdDecoder();
  if (!zstd) throw new ArchiveFault('needs WebAssembly (pipe it in from "zstd -dc")');
  const context = zstd.ZSTD_createDCtx();
  const cursors = zstd.malloc(2 * CURSOR_BYTES + 2 * BLOCK_BYTES);
  const input = cursors + 2 * CURSOR_BYTES;
  const output = input + BLOCK_BYTES;
  // The memory may grow during any call, so views are made afresh and blocks are copied out.
  const fields = (): Uint32Array => new Uint32Array(zstd.memory.buffer, cursors, 6);
  const plain = Buffer.allocUnsafe(BLOCK_BYTES);
  let status = 0;
  try {
    for (let block = await stored.next(); block; block = await stored.next()) {
      for (let start = 0; start < block.length; start += BLOCK_BYTES) {
        const slice = block.subarray(start, start + BLOCK_BYTES);
        new Uint8Array(zstd.memory.buffer).set(slice, input);
        let used = 0;
        let made = 0;
        while (used < slice.length || (made === BLOCK_BYTES && status !== 0)) {
          fields().set([input, slice.length, used, output, BLOCK_BYTES, 0]);
          status = zstd.ZSTD_decompressStream(context, cursors + CURSOR_BYTES, cursors);
          if (status < 0) throw faultOf(status);
          [, , used, , , made] = fields();
          plain.set(new Uint8Array(zstd.memory.buffer, output, made));
          if (made > 0) yield plain.subarray(0, made);
        }
      }
    }
    if (status !== 0) throw new ArchiveFault();
  } finally {
    zstd.free(cursors);
    zstd.ZSTD_freeDCtx(context);
  }
}
