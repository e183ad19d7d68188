import { createGunzip } from 'node:zlib';
import { BLOCK_BYTES, type Blocks, type Lookahead } from '../blocks.js';
import { ArchiveFault } from './archive-fault.js';

/** Deflate expands at most a thousandfold, so this bounds what is held at once. */
const SLICE_BYTES = 32 * 1024;
/** The empty member that ends every BGZF file. */
const BGZF_END = '1f8b08040000000000ff0600424302001b0003000000000000000000';
const BGZF_END_BYTES = BGZF_END.length / 2;

function isBgzf(head: Buffer): boolean {
  return (head[3] & 4) !== 0 && head.toString('latin1', 12, 16) === 'BC\x02\x00';
}

function faultOf(error: NodeJS.ErrnoException): ArchiveFault {
  return new ArchiveFault(
    error.code === 'Z_BUF_ERROR' ? undefined : `is damaged (${error.message})`,
  );
}

/** Decompresses every member of a gzip file. All that precedes a cut comes out before the fault. */
export async function* gunzipBlocks(stored: Lookahead): Blocks {
  let lacksEnd = isBgzf(await stored.peek(BGZF_END_BYTES));
  const needsEnd = lacksEnd;
  const gunzip = createGunzip({ chunkSize: BLOCK_BYTES });
  const output: Buffer[] = [];
  let fault: ArchiveFault | undefined;
  let wake = (): void => {};
  gunzip.on('data', (block: Buffer) => output.push(block));
  gunzip.on('error', (error) => {
    fault = faultOf(error);
    wake();
  });

  async function* step(start: (done: () => void) => void): Blocks {
    await new Promise<void>((resolve) => {
      wake = resolve;
      start(resolve);
    });
    yield* output.splice(0);
    if (fault) throw fault;
  }

  let fed = 0;
  let tail = Buffer.alloc(0);
  try {
    for (let block = await stored.next(); block; block = await stored.next()) {
      for (let start = 0; start < block.length; start += SLICE_BYTES) {
        const slice = block.subarray(start, start + SLICE_BYTES);
        if (gunzip.bytesWritten === fed) yield* step((done) => gunzip.write(slice, done));
        // zlib stops for good at a zero byte between members, and ignores whatever follows.
        const used = Math.max(0, gunzip.bytesWritten - fed);
        if (slice.subarray(used).some((byte) => byte !== 0)) {
          throw new ArchiveFault('is damaged (it goes on after a run of zero bytes)');
        }
        fed += slice.length;
        if (!needsEnd) continue;
        tail = Buffer.concat([tail, slice.subarray(0, used)]).subarray(-BGZF_END_BYTES);
        lacksEnd = tail.toString('hex') !== BGZF_END;
      }
    }
    if (gunzip.bytesWritten === fed) yield* step((done) => gunzip.once('end', done).end());
    yield* output;
    if (lacksEnd) throw new ArchiveFault('is cut off (it lacks the end marker of BGZF)');
  } finally {
    gunzip.destroy();
  }
}
