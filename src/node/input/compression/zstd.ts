import { zstdDecoder } from '../../zstd/decoder.js';
import { BLOCK_BYTES, type Blocks, type Lookahead } from '../blocks.js';
import { ArchiveFault, TrailingBytes } from './archive-fault.js';

const UNKNOWN_MAGIC = -10;
const WINDOW_TOO_LARGE = -16;
const WRONG_CHECKSUM = -22;
const WRONG_DICTIONARY = -32;
/** `ZSTD_inBuffer` and `ZSTD_outBuffer` are each an address, a size and a position. */
const CURSOR_BYTES = 12;

function faultOf(status: number): ArchiveFault {
  if (status === UNKNOWN_MAGIC) return new TrailingBytes();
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
  const context = zstd.ZSTD_createDCtx();
  const cursors = zstd.malloc(2 * CURSOR_BYTES + 2 * BLOCK_BYTES);
  const input = cursors + 2 * CURSOR_BYTES;
  const output = input + BLOCK_BYTES;
  // The memory may grow during any call, so views are made afresh and blocks are copied out.
  const fields = (): Uint32Array => new Uint32Array(zstd.memory.buffer, cursors, 6);
  const plain = Buffer.allocUnsafe(BLOCK_BYTES);
  let status = 0;
  let used = 0;
  /** Decodes the input up to `length`, and gives how much of `room` it has filled. */
  const step = (length: number, room: number): number => {
    fields().set([input, length, used, output, room, 0]);
    status = zstd.ZSTD_decompressStream(context, cursors + CURSOR_BYTES, cursors);
    if (status < 0) throw faultOf(status);
    used = fields()[2];
    return fields()[5];
  };
  try {
    for (let block = await stored.next(); block; block = await stored.next()) {
      for (let start = 0; start < block.length; start += BLOCK_BYTES) {
        const slice = block.subarray(start, start + BLOCK_BYTES);
        new Uint8Array(zstd.memory.buffer).set(slice, input);
        // A call that fails does not say what it has written. So one call decodes a zstd block
        // with no room for it, and the next, which has no input to fail on, takes it out.
        for (used = 0; used < slice.length; ) {
          step(slice.length, 0);
          const made = status === 0 ? 0 : step(used, BLOCK_BYTES);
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
