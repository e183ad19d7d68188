// The caller's side of kernels/search, the fast search of a large byte shard in memory.

import { FIRST_FREE_ADDRESS, memoryFor, startKernelOn } from '../../../base/kernel.js';
import { memoryOf } from '../../../base/run-kernel.js';
import { binary } from '../../../generated/search.js';
import { widthOfKind } from '../../../text/kind.js';
import { type Symbols, viewBytes } from '../../../text/sequence.js';
import type { ShardContent } from '../shard-format.js';

export const BATCH_SIZE = 32;
/** A batch search reads this many symbols of a pattern, and leaves the rest to its caller. */
export const HEAD_LENGTH = 32;

interface Exports {
  open(text: number, length: number, suffixes: number, count: number, workspace: number): number;
  sample(leaf: number): void;
  search(slotCount: number): void;
}

// The layout of kernels/search/workspace.ts, in 32-bit words.
const LENGTHS = (BATCH_SIZE * HEAD_LENGTH) / 4;
const LANES = LENGTHS + BATCH_SIZE;
const LANE_WORDS = 8;
const PROBES = LANES + 2 * BATCH_SIZE * (LANE_WORDS + 1);
const WORDS = PROBES + 2 * BATCH_SIZE;

const WORKSPACE_BYTES = 16_384;
const WORKSPACE_BYTES_PER_SUFFIX = 0.54;

/** Finds the intervals of up to `BATCH_SIZE` patterns at once. */
export class BatchSearch {
  readonly #search: Exports['search'];
  readonly #patterns: Uint8Array;
  readonly #words: Int32Array;

  /** `text` lies in `memory`, with room for the workspace after it. The kernel must compile. */
  constructor(memory: WebAssembly.Memory, text: Uint8Array, suffixes: Symbols | Int32Array) {
    const workspace = Math.ceil((text.byteOffset + text.length) / 64) * 64;
    const words = new Int32Array(memory.buffer, workspace, WORDS);
    const positions = new Int32Array(suffixes.buffer, suffixes.byteOffset, suffixes.length);
    const lookUp = (count: number): void => {
      for (let at = PROBES; at < PROBES + count; at++) words[at] = positions[words[at]];
    };
    const kernel = startKernelOn<Exports>(binary, memory, { lookUp }) as Exports;
    this.#search = kernel.search;
    this.#patterns = new Uint8Array(memory.buffer, workspace, BATCH_SIZE * HEAD_LENGTH);
    this.#words = words;
    const inside = suffixes.buffer === memory.buffer ? suffixes.byteOffset : 0;
    const leaves = kernel.open(text.byteOffset, text.length, inside, suffixes.length, workspace);
    for (let leaf = 0; leaf < leaves; leaf++) kernel.sample(leaf);
  }

  /**
   * Puts the head of a pattern in a slot. False unless it has symbols, all from 1 to 255: only then
   * does a terminator, stored as 0, compare rightly as a plain byte.
   */
  load(slot: number, pattern: Symbols): boolean {
    const patterns = this.#patterns;
    const length = Math.min(pattern.length, HEAD_LENGTH);
    let misfits = 0;
    for (let index = 0; index < length; index++) {
      const symbol = pattern[index];
      misfits |= symbol | (symbol - 1);
      patterns[slot * HEAD_LENGTH + index] = symbol;
    }
    this.#words[LENGTHS + slot] = length;
    return length > 0 && misfits >>> 8 === 0;
  }

  /** Searches for the patterns in the first `slotCount` slots. */
  run(slotCount: number): void {
    this.#search(slotCount);
  }

  start(slot: number): number {
    return this.#words[LANES + 2 * slot * LANE_WORDS];
  }

  end(slot: number): number {
    return this.#words[LANES + (2 * slot + 1) * LANE_WORDS];
  }
}

function copyInto(memory: WebAssembly.Memory, address: number, text: Uint8Array): Uint8Array {
  const copy = new Uint8Array(memory.buffer, address, text.length);
  copy.set(text);
  return copy;
}

/** A search with its own copy of the text, or undefined where WebAssembly or memory is lacking. */
export function searchOnCopy(text: Uint8Array, suffixes: Symbols): BatchSearch | undefined {
  const workspace = WORKSPACE_BYTES + suffixes.length * WORKSPACE_BYTES_PER_SUFFIX;
  const memory = memoryFor(binary, FIRST_FREE_ADDRESS + text.length + workspace);
  return memory && new BatchSearch(memory, copyInto(memory, FIRST_FREE_ADDRESS, text), suffixes);
}

/**
 * Where a byte shard's suffixes lie in the sorter's memory, moves its text there too, over the
 * sorter's own copy, and returns a search that works in the scratch area beyond.
 */
export function searchInPlace({ kind, sections }: ShardContent): BatchSearch | undefined {
  const suffixes = sections.SUFF as Int32Array;
  const memory = widthOfKind(kind) === 1 ? memoryOf(suffixes) : undefined;
  if (!memory) return undefined;
  const draft = viewBytes(sections.TEXT as ArrayBufferView);
  const text = copyInto(memory, suffixes.byteOffset + suffixes.byteLength, draft);
  sections.TEXT = text;
  return new BatchSearch(memory, text, suffixes);
}
