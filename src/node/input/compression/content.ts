// A file's bytes, out of any compression.
import type { Reading } from '../../../text/document-label.js';
import { HEAD_BYTES } from '../../../text/encodings/sniff-encoding.js';
import { type Blocks, Lookahead } from '../blocks.js';
import { hasCompressedName } from '../listing/file-names.js';
import { ArchiveFault } from './archive-fault.js';

export { HEAD_BYTES };

const ZSTD_MAGIC = 0xfd2fb528;
/** Skippable frames have this number in all but their lowest four bits. */
const ZSTD_SKIPPABLE_MAGIC = 0x184d2a5;
const GZIP_RESERVED_FLAGS = 0xe0;

export interface Content {
  compression: Reading['compression'];
  /** The first `HEAD_BYTES` bytes. They are valid until the first block is taken. */
  head: Buffer;
  blocks: Lookahead;
  close(): Promise<void>;
}

function compressionOf(head: Buffer): Reading['compression'] {
  if (head.length < 4) return undefined;
  const isDeflate = head[2] === 8 && (head[3] & GZIP_RESERVED_FLAGS) === 0;
  if (head[0] === 0x1f && head[1] === 0x8b && isDeflate) return 'gzip';
  const magic = head.readUInt32LE(0);
  return magic === ZSTD_MAGIC || magic >>> 4 === ZSTD_SKIPPABLE_MAGIC ? 'zstd' : undefined;
}

async function* decompress(stored: Lookahead, compression: 'gzip' | 'zstd'): Blocks {
  if (compression === 'gzip') yield* (await import('./gzip.js')).gunzipBlocks(stored);
  else yield* (await import('./zstd.js')).unzstdBlocks(stored);
}

async function* blocksOf(parts: Buffer[], fault?: ArchiveFault): Blocks {
  yield* parts;
  if (fault) throw fault;
}

/** Whether `head`, the start of a file, decompresses as far as it goes. */
async function decompresses(head: Buffer, compression: 'gzip' | 'zstd'): Promise<boolean> {
  const trial = new Lookahead(decompress(new Lookahead(blocksOf([head])), compression));
  await trial.peek(HEAD_BYTES);
  await trial.close();
  return trial.failure === undefined || (trial.failure as ArchiveFault).isCutOff;
}

/**
 * Compression is known by its magic number. Raw data may start with one by chance, so under
 * `isRaw` the name or a trial must agree.
 */
export async function openContent(
  blocks: Blocks,
  path: string,
  isRaw: boolean,
  headBytes: number = HEAD_BYTES,
): Promise<Content> {
  const stored = new Lookahead(blocks);
  const head = await stored.peek(headBytes);
  if (stored.failure !== undefined) throw stored.failure;
  let compression = compressionOf(head);
  if (compression && isRaw && !hasCompressedName(path)) {
    if (!(await decompresses(head, compression))) compression = undefined;
  }
  if (!compression && !(head.length < 4 && hasCompressedName(path))) {
    return { compression, head, blocks: stored, close: () => stored.close() };
  }
  const plain = new Lookahead(
    compression ? decompress(stored, compression) : blocksOf([], new ArchiveFault()),
  );
  return {
    compression,
    head: await plain.peek(HEAD_BYTES),
    blocks: plain,
    close: () => plain.close().then(() => stored.close()),
  };
}
