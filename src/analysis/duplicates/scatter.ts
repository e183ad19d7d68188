// Stage 1: gives each window a key, such that equal windows have equal keys.
//
// The key comes from the window's *minimizer*: the least hash among the short seeds near its start.
// Neighbouring windows mostly share it, so they travel together as one record.
import { rollHigh, rollingTable, rollLow } from './fingerprint.js';
import { RecordWriter } from './records.js';
import { addRun, MAX_RUN } from './window-run.js';
import { filePrefix, type Workspace } from './workspace.js';

const CHUNK_BYTES = 2 ** 15;
const MAX_SEED_BYTES = 32;
const MAX_SEEDS = 128;
const SEED_BASE = 0x2c9277b5;
/** There are so few distinct windows of this size that one key serves, and makes the runs long. */
const TINY_WINDOW_BYTES = 2;

class Scatterer {
  readonly #workspace: Workspace;
  readonly #writer: RecordWriter;
  readonly #table: Int32Array;
  readonly #keyCount: number;
  readonly #seedBytes: number;
  /** How many seeds compete in a window. */
  readonly #seedCount: number;
  /** By offset in the chunk: the window's fingerprint, the step to the next, the seed's hash. */
  readonly #highs: Int32Array;
  readonly #lows: Int32Array;
  readonly #steps: Uint16Array;
  readonly #seeds: Int32Array;
  /** The fingerprint of the window at the start of the next chunk. */
  #high = 0;
  #low = 0;

  constructor(workspace: Workspace, writer: RecordWriter, chunkBytes: number) {
    const { windowBytes, modulus, partCount, partKeys } = workspace.plan;
    this.#workspace = workspace;
    this.#writer = writer;
    this.#table = rollingTable(modulus, windowBytes);
    this.#keyCount = partCount * partKeys;
    this.#seedBytes =
      windowBytes <= TINY_WINDOW_BYTES ? 0 : Math.min(Math.ceil(windowBytes / 3), MAX_SEED_BYTES);
    this.#seedCount = Math.min(windowBytes - this.#seedBytes + 1, MAX_SEEDS);
    this.#highs = new Int32Array(chunkBytes);
    this.#lows = new Int32Array(chunkBytes);
    this.#steps = new Uint16Array(chunkBytes);
    this.#seeds = new Int32Array(chunkBytes + this.#seedCount);
  }

  /** Takes the fingerprint of the window at `address`, by rolling it in over zeros. */
  startAt(address: number): void {
    const { bytes, plan } = this.#workspace;
    const zeros = new Uint8Array(this.#steps.length);
    for (let done = 0; done < plan.windowBytes; done += zeros.length) {
      this.#roll(
        zeros,
        bytes.read(address + done, Math.min(zeros.length, plan.windowBytes - done)),
      );
    }
  }

  /** Hashes the next chunk, heedless of where documents end. */
  load(address: number, length: number): void {
    const { bytes, plan } = this.#workspace;
    const text = bytes.read(address, length + this.#seedCount + this.#seedBytes);
    this.#roll(text, bytes.read(address + plan.windowBytes, length));
    hashSeeds(text, this.#seedBytes, this.#seeds);
  }

  /** Writes the windows at the offsets `[start, end)` of the chunk, which lies at `address`. */
  write(address: number, start: number, end: number): void {
    const seeds = this.#seeds;
    const seedCount = this.#seedCount;
    // Among equal seeds the last is taken, since it stays in the window longest.
    let least = 0;
    let leastAt = -1;
    for (let first = start; first < end; ) {
      if (leastAt < first) {
        least = seeds[first];
        for (let seed = first; seed < first + seedCount; seed++) {
          if (seeds[seed] > least) continue;
          least = seeds[seed];
          leastAt = seed;
        }
      }
      const minimizer = least;
      const limit = Math.min(end, first + MAX_RUN);
      let next = first + 1;
      for (; next <= limit; next++) {
        const entering = seeds[next + seedCount - 1];
        if (entering <= least) {
          least = entering;
          leastAt = next + seedCount - 1;
          if (entering < minimizer) break;
        } else if (leastAt < next) break;
      }
      next = Math.min(next, limit);
      this.#writeRun(minimizer, address, first, next);
      first = next;
    }
  }

  #writeRun(minimizer: number, address: number, first: number, end: number): void {
    const mixed = Math.imul(minimizer ^ (minimizer >>> 15), 0x85ebca6b) >>> 1;
    const key = mixed % this.#keyCount;
    const writer = this.#writer;
    let to = addRun(
      writer,
      key,
      address + first,
      end - first,
      this.#highs[first],
      this.#lows[first],
    );
    const { halves } = writer;
    const steps = this.#steps;
    for (let from = first; from < end - 1; from++) halves[to++] = steps[from];
  }

  #roll(leaving: Uint8Array, entering: Uint8Array): void {
    const table = this.#table;
    const highs = this.#highs;
    const lows = this.#lows;
    const steps = this.#steps;
    let high = this.#high | 0;
    let low = this.#low | 0;
    for (let at = 0; at < entering.length; at++) {
      const step = leaving[at] | (entering[at] << 8);
      highs[at] = high;
      lows[at] = low;
      steps[at] = step;
      const nextHigh = rollHigh(table, high, low, step);
      low = rollLow(table, high, low, step);
      high = nextHigh;
    }
    this.#high = high;
    this.#low = low;
  }
}

/** The hash of the `seedBytes` bytes at each offset of `text`. */
function hashSeeds(text: Uint8Array, seedBytes: number, seeds: Int32Array): void {
  let hash = 0;
  let weight = 1;
  for (let at = 0; at < seedBytes; at++) {
    hash = Math.imul(hash + text[at], SEED_BASE);
    weight = Math.imul(weight, SEED_BASE);
  }
  for (let at = 0; at + seedBytes < text.length; at++) {
    seeds[at] = hash;
    hash = Math.imul(hash + ((text[at + seedBytes] - Math.imul(text[at], weight)) | 0), SEED_BASE);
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
  const scatterer = new Scatterer(workspace, writer, chunkBytes);
  const documentEnds = bytes.documentEnds(start);
  let documentStart = start;
  let documentEnd = documentEnds.next().value;
  scatterer.startAt(start);
  for (let chunk = start; chunk < end; chunk += chunkBytes) {
    const chunkEnd = Math.min(chunk + chunkBytes, end);
    scatterer.load(chunk, chunkEnd - chunk);
    while (documentStart < chunkEnd) {
      const from = Math.max(documentStart, chunk);
      const to = Math.min(documentEnd - plan.windowBytes + 1, chunkEnd);
      if (from < to) scatterer.write(chunk, (from - chunk) | 0, (to - chunk) | 0);
      if (documentEnd >= chunkEnd) break;
      documentStart = documentEnd + bytes.width;
      documentEnd = documentEnds.next().value;
    }
  }
  return writer.finish();
}
