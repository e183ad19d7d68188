// A shard, or the draft of one, read a block at a time. A draft is a shard without its suffixes.

import { closeSync, fstatSync, openSync } from 'node:fs';
import { crc32 } from 'node:zlib';
import {
  type DraftSection,
  encodeShard,
  readHeader,
  type SectionEntry,
  type ShardContent,
  type ShardHeader,
  type Tag,
} from '../../../search/shard/shard-format.js';
import { memoryStorage, type ShardStorage } from '../../../search/shard/storage.js';
import { viewBytes } from '../../../text/sequence.js';
import { readOrFail } from '../../file-errors.js';
import { readFully } from '../../read-file.js';
import { PageCache, pagedStorage } from '../../store/paged-column.js';
import { shardShrank } from '../../store/shard-files.js';

/** Small enough to stay in the cache from its checksum to its copy. */
export const BLOCK_BYTES: number = 2 ** 20;
/** More than the largest header. */
const HEAD_BYTES = 2 ** 13;

export interface Sections {
  header: ShardHeader;
  /** A section without its padding. Each block is valid until the next; all but the last are full. */
  blocks(entry: SectionEntry): Iterable<Uint8Array>;
}

/** Parses the encoded header of a shard of `length` bytes. */
export function parseHeader(header: Uint8Array, length: number, name = 'a new shard'): ShardHeader {
  return readHeader({ ...memoryStorage(name, header), length });
}

export function* blocksOf(bytes: Uint8Array): Generator<Uint8Array> {
  for (let start = 0; start < bytes.length; start += BLOCK_BYTES) {
    yield bytes.subarray(start, start + BLOCK_BYTES);
  }
}

export function draftSections(sections: Sections): DraftSection[] {
  return sections.header.entries.map((entry) => ({
    ...entry,
    parts: () => sections.blocks(entry),
  }));
}

export function sectionsInMemory(content: ShardContent): Sections {
  const parts = encodeShard(content, crc32);
  const length = parts.reduce((sum, part) => sum + part.length, 0);
  return {
    header: parseHeader(parts[0], length),
    blocks: ({ tag }: SectionEntry): Iterable<Uint8Array> =>
      blocksOf(viewBytes(content.sections[tag as Tag] as ArrayBufferView)),
  };
}

/** A thread that only sorts seldom collects its garbage, so it should make none. */
const spareBuffers: Uint8Array[] = [];
let pages: PageCache | undefined;

export class SectionsOnDisk implements Sections {
  readonly header: ShardHeader;
  readonly byteLength: number;
  readonly #path: string;
  readonly #descriptor: number;
  readonly #buffer = spareBuffers.pop() ?? new Uint8Array(BLOCK_BYTES);

  constructor(path: string) {
    this.#path = path;
    this.#descriptor = readOrFail(path, () => openSync(path, 'r'));
    try {
      this.byteLength = fstatSync(this.#descriptor).size;
      const start = this.#fill(new Uint8Array(Math.min(this.byteLength, HEAD_BYTES)), 0);
      this.header = parseHeader(start, this.byteLength, path);
    } catch (error) {
      this.close();
      throw error;
    }
  }

  *blocks({ offset, length }: SectionEntry): Generator<Uint8Array> {
    for (let start = 0; start < length; start += BLOCK_BYTES) {
      yield this.#fill(this.#buffer.subarray(0, length - start), offset + start);
    }
  }

  /** The same file, for reading here and there until it is closed. */
  storage(): ShardStorage {
    pages ??= new PageCache();
    return pagedStorage(this.#path, this.byteLength, pages, (offset, into) =>
      this.#fill(into, offset),
    );
  }

  close(): void {
    spareBuffers.push(this.#buffer);
    closeSync(this.#descriptor);
  }

  #fill(bytes: Uint8Array, offset: number): Uint8Array {
    return readFully(this.#descriptor, this.#path, offset, bytes, shardShrank);
  }
}
