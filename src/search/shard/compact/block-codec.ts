// How one block of a compressed section is stored: a 16-bit form, then a zstd frame.
import { packBases, packedLength, unpackBases } from './packed-bases.js';

/** Makes one zstd frame. */
export type Compress = (bytes: Uint8Array) => Uint8Array;
/** The `length` bytes of a frame, lent until the next call, or nothing if it holds no such. */
export type Decompress = (frame: Uint8Array, length: number) => Uint8Array | undefined;

/**
 * The compressed sections in order, with the 32-bit numbers in a record of each, or 0 for bytes. A
 * number is stored less the one a record earlier.
 */
export const STRIDES = { LABL: 6, STRO: 1, STRS: 0, MARK: 3, TEXT: 0 } as const;
export type CompressedTag = keyof typeof STRIDES;
export const COMPRESSED_TAGS = Object.keys(STRIDES) as CompressedTag[];

export const MOST_BLOCK_BYTES: number = 2 ** 16;
const FORM_BYTES = 2;

let room: Uint8Array | undefined;

function wordsOf(bytes: Uint8Array, length: number): Int32Array {
  return new Int32Array(bytes.buffer, bytes.byteOffset, length >> 2);
}

/** The form, then the frame. `block` is aligned. */
export function encodeBlock(block: Uint8Array, stride: number, compress: Compress): Uint8Array[] {
  room ??= new Uint8Array(MOST_BLOCK_BYTES);
  let content = block;
  let form = 0;
  if (stride > 0) {
    room.set(block);
    const words = wordsOf(room, block.length);
    for (let at = words.length - 1; at >= stride; at--) words[at] -= words[at - stride];
    content = room.subarray(0, block.length);
  } else {
    form = packBases(block, room) + 1;
    if (form > 0) content = room.subarray(0, packedLength(block.length, form - 1));
  }
  return [Uint8Array.of(form, form >> 8), compress(content)];
}

/** Writes a block's `length` bytes to `block`, as `unpackBases` needs it. False if it is damaged. */
export function decodeBlock(
  stored: Uint8Array,
  length: number,
  stride: number,
  decompress: Decompress,
  block: Uint8Array,
): boolean {
  const form = stored[0] | (stored[1] << 8);
  const contentLength = form > 0 ? packedLength(length, form - 1) : length;
  const content = decompress(stored.subarray(FORM_BYTES), contentLength);
  if (!content) return false;
  if (form > 0) unpackBases(content, length, block);
  else block.set(content);
  if (stride > 0) {
    const words = wordsOf(block, length);
    for (let at = stride; at < words.length; at++) words[at] += words[at - stride];
  }
  return true;
}
