// A block that is nearly all A, C, G and T, at two bits a base. The runs of any other byte follow.
import { dataViewOf } from '../../../text/sequence.js';

const BASES = [0x41, 0x43, 0x54, 0x47];
/** A run is its start and its length less one, in 16 bits each, and its byte. */
const RUN_BYTES = 5;
/** With a run for every so many bytes, packing no longer beats zstd. */
const LEAST_BYTES_PER_RUN = 80;

let unpacked: Uint32Array | undefined;

/** The second and third bits tell the four letters apart. */
function codeOf(byte: number): number {
  return (byte >> 1) & 3;
}

/** For each packed byte, its four letters. */
function unpackingTable(): Uint32Array {
  unpacked ??= Uint32Array.from({ length: 256 }, (_, codes) =>
    [0, 1, 2, 3].reduce((four, at) => four | (BASES[(codes >> (2 * at)) & 3] << (8 * at)), 0),
  );
  return unpacked;
}

export function packedLength(length: number, runCount: number): number {
  return Math.ceil(length / 4) + RUN_BYTES * runCount;
}

/** Packs up to 64 KB into `room`, which is as long. Gives the number of runs, or -1 for too many. */
export function packBases(block: Uint8Array, room: Uint8Array): number {
  const { length } = block;
  if (length < LEAST_BYTES_PER_RUN) return -1;
  const table = unpackingTable();
  const source = dataViewOf(block);
  const runs = new DataView(room.buffer, room.byteOffset + packedLength(length, 0));
  let runCount = 0;
  let runEnd = 0;
  for (let start = 0; start < length; start += 4) {
    const isWhole = start + 4 <= length;
    const four = isWhole
      ? source.getUint32(start, true)
      : block.subarray(start).reduce((sum, byte, at) => sum | (byte << (8 * at)), 0);
    const codes = Math.imul((four >>> 1) & 0x03030303, 0x01041040) >>> 24;
    room[start >> 2] = codes;
    if (table[codes] === four) continue;
    for (let at = Math.max(start, runEnd); at < Math.min(start + 4, length); at++) {
      const byte = block[at];
      if (byte === BASES[codeOf(byte)]) continue;
      if ((runCount + 1) * LEAST_BYTES_PER_RUN > length) return -1;
      for (runEnd = at + 1; runEnd < length && block[runEnd] === byte; ) runEnd++;
      runs.setUint16(RUN_BYTES * runCount, at, true);
      runs.setUint16(RUN_BYTES * runCount + 2, runEnd - at - 1, true);
      runs.setUint8(RUN_BYTES * runCount++ + 4, byte);
      at = runEnd - 1;
    }
  }
  return runCount;
}

/** Writes `length` bytes to `block`, which is aligned and has room for a multiple of four. */
export function unpackBases(packed: Uint8Array, length: number, block: Uint8Array): void {
  const table = unpackingTable();
  const fours = new Uint32Array(block.buffer, block.byteOffset, packedLength(length, 0));
  for (let index = 0; index < fours.length; index++) fours[index] = table[packed[index]];
  for (let at = fours.length; at < packed.length; at += RUN_BYTES) {
    const start = packed[at] | (packed[at + 1] << 8);
    block.fill(packed[at + 4], start, start + 1 + (packed[at + 2] | (packed[at + 3] << 8)));
  }
}
