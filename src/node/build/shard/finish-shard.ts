// From a draft to a shard file.
import { join } from 'node:path';
import { crc32 } from 'node:zlib';
import type { Sorter, SortPlan } from '../../../search/shard/plain/build-shard.js';
import {
  encodeHeader,
  type Layout,
  type NewSection,
  padded,
  type ShardHeader,
  type ShardTraits,
} from '../../../search/shard/shard-format.js';
import type { ShardEntry } from '../../store/manifest.js';
import { DurableFile } from '../../write-file.js';
import { shardName } from '../folder/shard-names.js';
import { writerOf } from './layouts.js';
import { reusableShard } from './reuse-shard.js';
import { blocksOf, draftSections, parseHeader, type Sections } from './sections.js';

const GATHERED_BYTES = 2 ** 18;
/** The suffixes of later shards bypass the page cache. So a small index is warm once built. */
const CACHED_SHARDS = 2;

/** Where a shard goes. It is plain JSON. */
export interface ShardSlot {
  folder: string;
  workFolder: string;
  /** Its number among the shards of the index. */
  place: number;
  /** The paths of the shards that earlier runs wrote for this place. */
  candidates: string[];
  /** Plain by default. */
  layout?: Layout;
}

export interface FinishedShard {
  entry: ShardEntry;
  isReused: boolean;
}

/** Small parts are gathered here, to be written together. */
let gathered: Uint8Array | undefined;

/** Writes a section and its padding from `offset` on. */
function writeSection(
  file: DurableFile,
  section: NewSection,
  offset: number,
  isCached: boolean,
): { length: number; checksum: number } {
  gathered ??= new Uint8Array(GATHERED_BYTES);
  let end = offset;
  let held = 0;
  let sum = 0;
  const write = (bytes: Uint8Array): void => {
    if (bytes.length === 0) return;
    if (section.checksum === undefined) sum = crc32(bytes, sum);
    if (isCached) file.write(bytes, end);
    else file.writeUncached(bytes, end);
    end += bytes.length;
  };
  for (const part of section.parts()) {
    if (held + part.length > gathered.length) {
      write(gathered.subarray(0, held));
      held = 0;
    }
    if (part.length > gathered.length) {
      // Block by block, the disk starts on the first while the rest are copied.
      for (const block of isCached ? blocksOf(part) : [part]) write(block);
    } else {
      gathered.set(part, held);
      held += part.length;
    }
  }
  write(gathered.subarray(0, held));
  const length = end - offset;
  write(new Uint8Array(padded(length) - length));
  return { length, checksum: section.checksum ?? sum };
}

/** Only the sorter holds the whole text. The rest goes to the disk while it sorts. */
function writeShard(
  file: DurableFile,
  traits: ShardTraits,
  sections: readonly NewSection[],
  { layout, place }: ShardSlot,
): { header: ShardHeader; byteLength: number } {
  const entries = sections.map(({ tag }) => ({ tag, length: 0, checksum: 0 }));
  let end = encodeHeader(traits, entries).length;
  for (const [at, section] of sections.entries()) {
    const isCached = section.tag !== 'SUFF' || place < CACHED_SHARDS;
    Object.assign(entries[at], writeSection(file, section, end, isCached));
    end += padded(entries[at].length);
  }
  const header = encodeHeader(traits, entries, layout);
  file.write(header, 0);
  return { header: parseHeader(header, end), byteLength: end };
}

/**
 * Reuses a candidate or sorts the draft. It is done with `draft` before it first waits, so the
 * thread must have awaited `loadLayout`.
 */
export async function finishShard(
  draft: Sections,
  plan: SortPlan,
  slot: ShardSlot,
  sort: Sorter,
): Promise<FinishedShard> {
  const { layout = 'plain' } = slot;
  for (const candidate of slot.candidates) {
    const entry = reusableShard(candidate, draft, layout);
    if (entry) return { entry, isReused: true };
  }
  const file = new DurableFile(slot.workFolder, slot.folder);
  try {
    const sections = writerOf(layout).complete(draftSections(draft), plan, sort);
    const { header, byteLength } = writeShard(file, draft.header, sections, slot);
    const name = shardName(slot.place, header.checksum);
    await file.publish(join(slot.folder, name));
    return { entry: { file: name, bytes: byteLength, checksum: header.checksum }, isReused: false };
  } finally {
    await file.discard();
  }
}
