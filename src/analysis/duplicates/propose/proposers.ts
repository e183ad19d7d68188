// Puts runs of windows through a table of first occurrences, in WebAssembly or not.
import { Cover } from '../cover.js';
import { KERNEL_ENTRY_WORDS, slotBitsFor, type WindowKernel } from '../kernel.js';
import type { FrequentWindows } from '../passages.js';
import { OFFSET_BITS } from '../plan.js';
import type { RecordVisitor, RecordWriter } from '../records.js';
import { rollHigh, rollingTable, rollLow } from '../scatter/fingerprint.js';
import type { Workspace } from '../workspace.js';
import { addRun, addressOfRun, RUN_HEAD_WORDS } from './window-run.js';
import { FULL, WindowTable } from './window-table.js';

const PROPOSAL_WORDS = 3;
/** The bits of a key in the overflow. */
export const OVERFLOW_BITS = 12;

/** Where one round's results go. */
export interface Round {
  number: number;
  proposals: RecordWriter;
  overflow: RecordWriter;
  frequent: FrequentWindows;
}

export class KernelProposer implements RecordVisitor {
  readonly #exports: WindowKernel['exports'];
  readonly #round: Round;
  readonly #width: number;
  readonly #batch: Int32Array;
  readonly #proposals: Int32Array;
  readonly #putOff: Int32Array;
  readonly #entries: Int32Array;
  #length = 0;
  #isWholeKey = true;

  constructor(kernel: WindowKernel, { bytes, plan }: Workspace, round: Round) {
    const { windowBytes, blockBytes, tableEntries } = plan;
    this.#exports = kernel.exports;
    this.#round = round;
    this.#width = bytes.width;
    this.#batch = kernel.words('BATCH').subarray(0, kernel.exports.BATCH_WORDS.value);
    this.#proposals = kernel.words('PROPOSALS');
    this.#putOff = kernel.words('PUT_OFF');
    this.#entries = kernel.words('ENTRIES');
    kernel.exports.setUpTable(
      windowBytes,
      bytes.width,
      blockBytes,
      tableEntries,
      slotBitsFor(tableEntries),
    );
  }

  visit(words: Int32Array, _: Uint16Array, at: number): void {
    const batch = this.#batch;
    const size = words[at] & 255;
    if (this.#length + size > batch.length) {
      this.#isWholeKey = false;
      this.#flush();
    }
    const to = this.#length;
    for (let word = 0; word < size; word++) batch[to + word] = words[at + word];
    this.#length = to + size;
  }

  endKey(): void {
    this.#flush();
    this.#isWholeKey = true;
    const { nextFrequent, clearTable } = this.#exports;
    const { frequent } = this.#round;
    const entries = this.#entries;
    for (let entry = -1; ; ) {
      entry = nextFrequent(entry + 1, frequent.worst.copies, frequent.worst.start);
      if (entry < 0) break;
      const at = entry * KERNEL_ENTRY_WORDS;
      const start = entries[at + 3] * 2 ** 32 + (entries[at + 2] >>> 0);
      frequent.add(start, start + this.#width, entries[at + 4] >>> 0, entries[at + 5]);
    }
    clearTable();
  }

  #flush(): void {
    const { proposeBatch, proposalWords, putOffWords } = this.#exports;
    const { number, proposals, overflow } = this.#round;
    proposeBatch(this.#length, this.#isWholeKey, number, OVERFLOW_BITS);
    proposals.addAll(this.#proposals, proposalWords());
    overflow.addAll(this.#putOff, putOffWords());
    this.#length = 0;
  }
}

export class PlainProposer implements RecordVisitor {
  readonly #workspace: Workspace;
  readonly #round: Round;
  readonly #rolling: Int32Array;
  readonly #table: WindowTable;
  readonly #cover: Cover;

  constructor(workspace: Workspace, round: Round) {
    const { modulus, windowBytes, blockBytes, tableEntries } = workspace.plan;
    const { proposals } = round;
    this.#workspace = workspace;
    this.#round = round;
    this.#rolling = rollingTable(modulus, windowBytes);
    this.#table = new WindowTable(tableEntries, workspace.buffers);
    this.#cover = new Cover(windowBytes, (address, source) => {
      const block = Math.floor(address / blockBytes);
      const at = proposals.add(block, PROPOSAL_WORDS);
      proposals.words[at + 1] =
        ((source / 2 ** 32) << OFFSET_BITS) | (address - block * blockBytes);
      proposals.words[at + 2] = source;
    });
  }

  visit(words: Int32Array, halves: Uint16Array, at: number): void {
    const rolling = this.#rolling;
    const table = this.#table;
    const { windowBytes } = this.#workspace.plan;
    const start = addressOfRun(words, at);
    const count = words[at + 2] & 255;
    const steps = 2 * (at + RUN_HEAD_WORDS);
    // Windows of tokens start at whole tokens.
    const alignment = this.#workspace.bytes.width - 1;
    const misalignment = words[at + 1] & alignment;
    let low = words[at + 3];
    let high = words[at + 4];
    for (let window = 0; ; window++) {
      if (((misalignment + window) & alignment) === 0) {
        const address = start + window;
        const entry = table.find(high, low, address);
        if (entry >= 0) {
          const source = table.firsts[entry];
          if (source + windowBytes <= address) {
            table.addCopy(entry, address - source);
            this.#cover.add(address, source);
          }
        } else if (entry === FULL) {
          this.#putOff(address, high, low);
        }
      }
      if (window + 1 === count) break;
      const step = halves[steps + window];
      const nextHigh = rollHigh(rolling, high, low, step);
      low = rollLow(rolling, high, low, step);
      high = nextHigh;
    }
    this.#cover.finish();
  }

  endKey(): void {
    const table = this.#table;
    const { width } = this.#workspace.bytes;
    for (let entry = 0; entry < table.size; entry++) {
      const start = table.firsts[entry];
      this.#round.frequent.add(start, start + width, table.copies(entry), table.signature(entry));
    }
    table.clear();
  }

  #putOff(address: number, high: number, low: number): void {
    const { number, overflow } = this.#round;
    const mixed = Math.imul(high ^ Math.imul(low + number, 0x2c9277b5), 0xc2b2ae35);
    const key = Math.imul(mixed ^ (mixed >>> 15), 0x27d4eb2f) >>> (32 - OVERFLOW_BITS);
    addRun(overflow, key, 0, address, 1, high, low);
  }
}
