// Stage 2: proposes each window whose fingerprint first came at least a window's length before it.
//
// Equal windows have equal fingerprints, so no duplicate is missed. A proposal is a record under
// the key of its block: the window's offset there, and the address of that first window.
import { Cover } from './cover.js';
import { rollHigh, rollingTable, rollLow } from './fingerprint.js';
import { FrequentWindows } from './passages.js';
import { OFFSET_BITS } from './plan.js';
import { type RecordVisitor, RecordWriter, readRecords } from './records.js';
import { addRun, addressOfRun, RUN_HEAD_WORDS } from './window-run.js';
import { FULL, WindowTable } from './window-table.js';
import { filePrefix, filesOf, type Workspace } from './workspace.js';

const PROPOSAL_WORDS = 3;
const OVERFLOW_BITS = 12;

class Proposer implements RecordVisitor {
  readonly frequent = new FrequentWindows();
  readonly #workspace: Workspace;
  readonly #rolling: Int32Array;
  readonly #table: WindowTable;
  readonly #cover: Cover;
  #overflow: RecordWriter | undefined;
  #round = 0;

  constructor(workspace: Workspace, proposals: RecordWriter) {
    const { modulus, windowBytes, blockBytes, tableEntries } = workspace.plan;
    this.#workspace = workspace;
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

  /**
   * Very many distinct windows may share a minimizer. Those that find the table full are written
   * out again, keyed by fingerprint, and go through it in a further round.
   */
  run(windowFiles: string[], part: number): void {
    const workspace = this.#workspace;
    // Two runs of one task may meet, and must not remove each other's files.
    const attempt = Math.random().toString(36).slice(2);
    for (let files = windowFiles; files.length > 0; this.#round++) {
      const prefix = `overflow-${attempt}-${this.#round}-`;
      this.#overflow = new RecordWriter(workspace, prefix, 1, 2 ** OVERFLOW_BITS, 'overflow');
      readRecords(workspace, files, this.#round === 0 ? part : 0, this);
      if (this.#round > 0) for (const file of files) workspace.scratch.remove(file);
      files = Array.from({ length: this.#overflow.finish() }, (_, file) => prefix + file);
    }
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
    let high = words[at + 3];
    let low = words[at + 4];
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
    this.frequent.addTable(this.#table, this.#workspace.bytes.width);
    this.#table.clear();
  }

  #putOff(address: number, high: number, low: number): void {
    const mixed = Math.imul(high ^ Math.imul(low + this.#round, 0x2c9277b5), 0xc2b2ae35);
    const key = Math.imul(mixed ^ (mixed >>> 15), 0x27d4eb2f) >>> (32 - OVERFLOW_BITS);
    addRun(this.#overflow as RecordWriter, key, address, 1, high, low);
  }
}

/**
 * Reads one part of the windows, given each stretch's number of files. It writes the most frequent
 * of them and the proposals, and gives the number of proposal files.
 */
export function propose(workspace: Workspace, part: number, windowFiles: number[]): number {
  const { stretchCount, stretchBlocks } = workspace.plan;
  const prefix = filePrefix('proposals', part);
  const proposals = new RecordWriter(workspace, prefix, stretchCount, stretchBlocks);
  const proposer = new Proposer(workspace, proposals);
  proposer.run(filesOf('windows', windowFiles), part);
  workspace.scratch.write(filePrefix('frequent', part), [proposer.frequent.toBytes()]);
  return proposals.finish();
}
