// The members of a gzip file (RFC 1952). Node's own reader loses sound data that precedes a fault.
import { crc32, gunzipSync, inflateRawSync } from 'node:zlib';
import { BLOCK_BYTES, type Blocks, type Lookahead } from '../blocks.js';
import { ArchiveFault, TrailingBytes } from './archive-fault.js';
import { ByteReader } from './byte-reader.js';
import { decodeAtOnce, inflate } from './inflate.js';

const MAGIC = [0x1f, 0x8b];
const DEFLATE = 8;
const [HAS_CHECKSUM, HAS_EXTRA, HAS_NAME, HAS_COMMENT, RESERVED] = [2, 4, 8, 16, 0xe0];
const MEMBER_START = Buffer.of(...MAGIC, DEFLATE);
/** Starting zlib takes longer than decoding a member of this size, so such members go in runs. */
const TINY_MEMBER_BYTES = 2 ** 14;
const RUN_BYTES = 2 ** 15;
const MOST_RUN_CONTENT_BYTES = 2 ** 21;

async function skipString(reader: ByteReader): Promise<void> {
  for (let end = -1; end < 0; ) {
    const bytes = await reader.more();
    end = bytes.indexOf(0);
    reader.skip(end < 0 ? bytes.length : end + 1);
  }
}

/** Reads a member's header, and says whether it is that of a BGZF block. */
async function readHeader(reader: ByteReader): Promise<boolean> {
  for (const byte of MAGIC) {
    if ((await reader.more())[0] !== byte) throw new TrailingBytes();
    reader.skip(1);
  }
  const [method, flags] = await reader.take(8);
  if (method !== DEFLATE || flags & RESERVED) throw new ArchiveFault('is damaged (bad header)');
  const extra = flags & HAS_EXTRA && (await reader.take((await reader.take(2)).readUInt16LE()));
  if (flags & HAS_NAME) await skipString(reader);
  if (flags & HAS_COMMENT) await skipString(reader);
  if (flags & HAS_CHECKSUM) await reader.take(2);
  return extra !== 0 && extra.toString('latin1', 0, 4) === 'BC\x02\x00';
}

/** Zeros may pad the end of a file, as they do on tape. */
async function skipPadding(reader: ByteReader): Promise<void> {
  for (let bytes = await reader.peek(); bytes.length > 0; bytes = await reader.peek()) {
    if (bytes.some((byte) => byte !== 0)) throw new TrailingBytes();
    reader.skip(bytes.length);
  }
}

/**
 * Decodes the members up to the last thing nearby that looks like the start of one. Where that
 * fails, it returns how many bytes must be read a member at a time before it is worth another try.
 */
async function* gunzipRun(reader: ByteReader): AsyncGenerator<Buffer, number> {
  const bytes = await reader.more();
  const length = bytes.lastIndexOf(MEMBER_START, RUN_BYTES);
  if (length <= 0) return length;
  const run = decodeAtOnce(gunzipSync, bytes.subarray(0, length), MOST_RUN_CONTENT_BYTES);
  if (run?.bytesUsed !== length) return length;
  const { content } = run;
  reader.skip(length);
  for (let start = 0; start < content.length; start += BLOCK_BYTES) {
    yield content.subarray(start, start + BLOCK_BYTES);
  }
  return 0;
}

/** Decompresses every member of a gzip file. What precedes a fault comes out before it is thrown. */
export async function* gunzipBlocks(stored: Lookahead): Blocks {
  const reader = new ByteReader(stored);
  let needsEmptyMember: boolean | undefined;
  let length = 0;
  // The first member and the last are always read alone, as they tell of BGZF.
  let nextRun = 1;
  do {
    if (length <= TINY_MEMBER_BYTES && reader.position >= nextRun) {
      nextRun = reader.position + (yield* gunzipRun(reader));
    }
    const isBgzf = await readHeader(reader);
    needsEmptyMember ??= isBgzf;
    const small =
      length <= BLOCK_BYTES
        ? decodeAtOnce(inflateRawSync, await reader.more(), BLOCK_BYTES)
        : undefined;
    if (small) reader.skip(small.bytesUsed);
    let checksum = 0;
    length = 0;
    for await (const block of small ? [small.content] : inflate(reader)) {
      if (block.length === 0) continue;
      checksum = crc32(block, checksum);
      length += block.length;
      yield block;
    }
    const trailer = await reader.take(8);
    if (trailer.readUInt32LE(0) !== checksum || trailer.readUInt32LE(4) !== length % 2 ** 32) {
      throw new ArchiveFault('is damaged (wrong checksum)');
    }
  } while ((await reader.peek())[0] > 0);
  await skipPadding(reader);
  if (needsEmptyMember && length > 0) {
    throw new ArchiveFault('is cut off (it lacks the end marker of BGZF)');
  }
}
