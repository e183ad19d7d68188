// Stage 1: gives each window a key, such that equal windows have equal keys, by the minimizers of
// Roberts and others (2004).
//
// The key comes from the window's *minimizer*: the least hash among the short seeds near its start.
// Neighbouring windows mostly share it, so they travel together as one record.
import type { Plan } from '../plan.js';
import { RecordWriter } from '../records.js';
import { filePrefix, type Workspace } from '../workspace.js';
import { kernelCutter, PlainCutter, type RunCutter, type Seeding } from './run-cutters.js';

/** The kernel's memory is laid out for these three. */
const CHUNK_BYTES = 2 ** 15;
const MAX_SEED_BYTES = 32;
const MAX_SEEDS = 192;
/** There are so few distinct windows of this size that one key serves, and makes the runs long. */
const TINY_WINDOW_BYTES = 2;

function seedingOf({ windowBytes, partCount, partKeys }: Plan): Seeding {
  const seedBytes =
    windowBytes <= TINY_WINDOW_BYTES ? 0 : Math.min(Math.ceil(windowBytes / 3), MAX_SEED_BYTES);
  const seedCount = Math.min(windowBytes - seedBytes + 1, MAX_SEEDS);
  return { seedBytes, seedCount, keyCount: partCount * partKeys };
}

/** Brings a new cutter to the window at `address`, from one of zeros. */
function rollIn(
  { bytes, plan }: Workspace,
  cutter: RunCutter,
  address: number,
  chunkBytes: number,
): void {
  cutter.leaving.fill(0, 0, chunkBytes);
  for (let done = 0; done < plan.windowBytes; done += chunkBytes) {
    const length = Math.min(chunkBytes, plan.windowBytes - done);
    bytes.read(address + done, cutter.entering.subarray(0, length));
    cutter.hash(length);
  }
}

/** Writes the windows that start in one stretch and fit their documents. Gives the file count. */
export function scatter(workspace: Workspace, stretch: number): number {
  const { bytes, plan } = workspace;
  const stretchBytes = plan.stretchBlocks * plan.blockBytes;
  const start = stretch * stretchBytes;
  const end = Math.min(start + stretchBytes, bytes.length - plan.windowBytes);
  if (start >= end) return 0;
  const prefix = filePrefix('windows', stretch);
  const writer = new RecordWriter(workspace, prefix, plan.partCount, plan.partKeys);
  const chunkBytes = Math.min(CHUNK_BYTES, stretchBytes);
  const seeding = seedingOf(plan);
  const kernel = workspace.buffers.kernel(plan);
  const cutter = kernel
    ? kernelCutter(kernel, seeding, writer)
    : new PlainCutter(plan, seeding, writer, chunkBytes);
  const documentEnds = bytes.documentEnds(start);
  let documentStart = start;
  let documentEnd = documentEnds.next().value;
  rollIn(workspace, cutter, start, chunkBytes);
  for (let chunk = start; chunk < end; chunk += chunkBytes) {
    const chunkEnd = Math.min(chunk + chunkBytes, end);
    const length = chunkEnd - chunk;
    bytes.read(chunk, cutter.leaving.subarray(0, length + seeding.seedCount + seeding.seedBytes));
    bytes.read(chunk + plan.windowBytes, cutter.entering.subarray(0, length));
    cutter.hash(length);
    while (documentStart < chunkEnd) {
      const from = Math.max(documentStart, chunk);
      const to = Math.min(documentEnd - plan.windowBytes + 1, chunkEnd);
      if (from < to) cutter.write(chunk, (from - chunk) | 0, (to - chunk) | 0);
      if (documentEnd >= chunkEnd) break;
      documentStart = documentEnd + bytes.width;
      documentEnd = documentEnds.next().value;
    }
  }
  return writer.finish();
}
