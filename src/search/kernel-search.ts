// The caller's side of kernels/search, which serves a shard that was sorted in WebAssembly memory.
import { memoryOf } from '../arrays/run-kernel.js';
import { binary } from '../generated/search.js';
import { startKernelOn } from '../text/kernel.js';
import { widthOfKind } from '../text/kind.js';
import { type Symbols, viewBytes } from '../text/sequence.js';
import { BATCH_SIZE, type BatchSearch, HEAD_LENGTH } from './batch-search.js';
import type { ShardContent } from './shard-format.js';

interface Exports {
  open(text: number, suffixes: number, count: number, workspace: number): void;
  sample(first: number, last: number): void;
  search(slotCount: number): void;
}

const SAMPLE_STRIDE = 64;
const KEYS_PER_CALL = 256;

class KernelSearch implements BatchSearch {
  readonly #search: Exports['search'];
  readonly #patterns: Uint8Array;
  readonly #lengths: Int32Array;
  readonly #counts: Int32Array;

  constructor(exports: Exports, text: Uint8Array, suffixes: Int32Array) {
    const { buffer } = text;
    const workspace = Math.ceil((text.byteOffset + text.length) / 64) * 64;
    this.#search = exports.search;
    this.#patterns = new Uint8Array(buffer, workspace, BATCH_SIZE * HEAD_LENGTH);
    this.#lengths = new Int32Array(buffer, workspace + this.#patterns.length, BATCH_SIZE);
    this.#counts = new Int32Array(
      buffer,
      this.#lengths.byteOffset + 4 * BATCH_SIZE,
      2 * BATCH_SIZE,
    );
    exports.open(text.byteOffset, suffixes.byteOffset, suffixes.length, workspace);
    const keyCount = Math.floor(suffixes.length / SAMPLE_STRIDE);
    for (let first = 1; first <= keyCount; first += KEYS_PER_CALL) {
      exports.sample(first, Math.min(first + KEYS_PER_CALL - 1, keyCount));
    }
  }

  load(slot: number, pattern: Symbols): boolean {
    const patterns = this.#patterns;
    const length = Math.min(pattern.length, HEAD_LENGTH);
    let misfits = 0;
    for (let index = 0; index < length; index++) {
      const symbol = pattern[index];
      misfits |= symbol | (symbol - 1);
      patterns[slot * HEAD_LENGTH + index] = symbol;
    }
    this.#lengths[slot] = length;
    return length > 0 && misfits >>> 8 === 0;
  }

  run(slotCount: number): void {
    this.#search(slotCount);
  }

  start(slot: number): number {
    return this.#counts[2 * slot];
  }

  end(slot: number): number {
    return this.#counts[2 * slot + 1];
  }
}

/**
 * Where a byte shard's suffixes lie in the sorter's memory, moves its text there too, over the
 * sorter's own copy, and returns a search that works in the scratch area beyond.
 */
export function settleInKernel({ kind, sections }: ShardContent): BatchSearch | undefined {
  const suffixes = sections.SUFF as Int32Array;
  const memory = widthOfKind(kind) === 1 ? memoryOf(suffixes) : undefined;
  const exports = memory && startKernelOn<Exports>(binary, memory);
  if (!exports) return undefined;
  const draft = viewBytes(sections.TEXT as ArrayBufferView);
  const text = new Uint8Array(
    suffixes.buffer,
    suffixes.byteOffset + suffixes.byteLength,
    draft.length,
  );
  text.set(draft);
  sections.TEXT = text;
  return new KernelSearch(exports, text, suffixes);
}
