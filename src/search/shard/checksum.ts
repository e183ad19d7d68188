import CRC32 from 'crc-32';

/** CRC-32 of `bytes`, going on from `soFar`. Node passes its native one, which is faster. */
export type Checksum = (bytes: Uint8Array, soFar: number) => number;

export function crc32(bytes: Uint8Array, soFar: number): number {
  return CRC32.buf(bytes, soFar) >>> 0;
}
