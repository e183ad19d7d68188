// A column that is stored in compressed blocks, and read through one cache for each thread.
import { allocateSymbols, type Symbols, viewBytes, viewSymbols } from '../../../text/sequence.js';
import { damaged } from '../shard-format.js';
import type { Column } from '../storage.js';
import { type Decompress, decodeBlock, MOST_BLOCK_BYTES } from './block-codec.js';

const CACHED_BLOCKS = 256;
const MOST_VIEW_BYTES = 2 ** 19;

interface Slot {
  /** The column whose block it holds, or 0. */
  owner: number;
  number: number;
  bytes: Uint8Array;
  words: Uint32Array;
}

/** They are reused in turn, so they hold the blocks that were decompressed last. */
const slots: Slot[] = [];
let nextSlot = 0;
let columnCount = 0;
let storedRoom: Uint8Array | undefined;
let viewRoom: Uint8Array | undefined;

function takeSlot(byteLength: number): Slot {
  const place = nextSlot++ % CACHED_BLOCKS;
  if (!slots[place] || slots[place].bytes.length < byteLength) {
    const words = new Uint32Array(Math.ceil(byteLength / 4));
    slots[place] = { owner: 0, number: 0, bytes: viewBytes(words), words };
  }
  slots[place].owner = 0;
  return slots[place];
}

/** A compressed section. */
export interface StoredBlocks {
  /** For messages. */
  shardName: string;
  /** The section as bytes, and the offsets at its end. */
  bytes: Column;
  offsets: Column;
  /** Before compression. A block's size is a power of two. */
  byteLength: number;
  blockBytes: number;
  stride: number;
  decompress: Decompress;
}

export class CompressedColumn implements Column {
  readonly length: number;
  readonly resident: undefined = undefined;
  readonly #id = ++columnCount;
  readonly #stored: StoredBlocks;
  readonly #width: 1 | 4;
  readonly #blockBits: number;
  /** By block, the place of the slot that it was last put in. */
  #places: Uint16Array | undefined;

  constructor(stored: StoredBlocks) {
    this.#stored = stored;
    this.#width = stored.stride > 0 ? 4 : 1;
    this.#blockBits = Math.log2(stored.blockBytes);
    this.length = Math.floor(stored.byteLength / this.#width);
  }

  at(index: number): number {
    if (!(index >= 0 && index < this.length)) return 0;
    const offset = index * this.#width;
    const slot = this.#block(offset >>> this.#blockBits);
    const inside = offset & (this.#stored.blockBytes - 1);
    return this.#width === 1 ? slot.bytes[inside] : slot.words[inside >> 2];
  }

  slice(start: number, end: number): Symbols {
    const from = Math.min(Math.max(start, 0), this.length);
    const symbols = allocateSymbols(this.#width, Math.min(Math.max(end, from), this.length) - from);
    this.readInto(from * this.#width, viewBytes(symbols));
    return symbols;
  }

  /** A copy, since any later read may take a block's slot. */
  view(start: number, end: number): Symbols {
    const from = Math.min(Math.max(start, 0), this.length);
    const byteLength = (Math.min(Math.max(end, from), this.length) - from) * this.#width;
    if (byteLength > MOST_VIEW_BYTES) return this.slice(start, end);
    viewRoom ??= new Uint8Array(MOST_VIEW_BYTES);
    const bytes = viewRoom.subarray(0, byteLength);
    this.readInto(from * this.#width, bytes);
    return this.#width === 1 ? bytes : viewSymbols(4, bytes);
  }

  readInto(byteOffset: number, into: Uint8Array): void {
    const { blockBytes, byteLength } = this.#stored;
    const end = Math.min(byteOffset + into.length, byteLength);
    for (let offset = byteOffset; offset < end; ) {
      const inside = offset & (blockBytes - 1);
      const count = Math.min(end - offset, blockBytes - inside);
      const { bytes } = this.#block(offset >>> this.#blockBits);
      into.set(bytes.subarray(inside, inside + count), offset - byteOffset);
      offset += count;
    }
  }

  #block(number: number): Slot {
    this.#places ??= new Uint16Array(this.#stored.offsets.length);
    const slot = slots[this.#places[number]];
    if (slot?.owner === this.#id && slot.number === number) return slot;
    this.#places[number] = nextSlot % CACHED_BLOCKS;
    return this.#decode(number);
  }

  #decode(number: number): Slot {
    const { shardName, bytes, offsets, byteLength, blockBytes, stride, decompress } = this.#stored;
    const start = offsets.at(number);
    const end = offsets.at(number + 1);
    storedRoom ??= new Uint8Array(2 * MOST_BLOCK_BYTES);
    if (end <= start || end > bytes.length || end - start > storedRoom.length) {
      throw damaged(shardName, 'a compressed block is out of place');
    }
    const stored = storedRoom.subarray(0, end - start);
    bytes.readInto(start, stored);
    const length = Math.min(blockBytes, byteLength - number * blockBytes);
    const slot = takeSlot(length);
    if (!decodeBlock(stored, length, stride, decompress, slot.bytes)) {
      throw damaged(shardName, 'a block does not decompress');
    }
    slot.owner = this.#id;
    slot.number = number;
    return slot;
  }
}
