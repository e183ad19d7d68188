// Whether a shard that an earlier run left is the very one that a draft would become.
import { basename } from 'node:path';
import { crc32 } from 'node:zlib';
import { SuffixkitError } from '../../../base/errors.js';
import {
  type DraftSection,
  type Layout,
  padded,
  type SectionEntry,
  type ShardTraits,
} from '../../../search/shard/shard-format.js';
import type { ShardEntry } from '../../store/manifest.js';
import { writerOf } from './layouts.js';
import { draftSections, type Sections, SectionsOnDisk } from './sections.js';

function summary(traits: ShardTraits, sections: readonly DraftSection[]): string {
  const { kind, continuesPrevious, continuesInNext } = traits;
  const lengths = sections.map(({ tag, length }) => [tag, length]);
  return JSON.stringify([kind, continuesPrevious, continuesInNext, lengths]);
}

/** Equal checksums are not proof enough, so the bytes are compared. */
function sameBytes(ours: Iterable<Uint8Array>, theirs: Iterable<Uint8Array>): boolean {
  const others = theirs[Symbol.iterator]();
  for (const block of ours) if (Buffer.compare(block, others.next().value) !== 0) return false;
  return true;
}

function isIntact(shard: Sections, entry: SectionEntry): boolean {
  let checksum = 0;
  for (const block of shard.blocks({ ...entry, length: padded(entry.length) })) {
    checksum = crc32(block, checksum);
  }
  return checksum === entry.checksum;
}

function completes(shard: SectionsOnDisk, draft: Sections, layout: Layout): boolean {
  const { header } = shard;
  const wanted = draftSections(draft);
  const held = header.layout === layout ? writerOf(layout).recover(shard) : undefined;
  return (
    held !== undefined &&
    summary(header, held) === summary(draft.header, wanted) &&
    wanted.every((section, at) => sameBytes(section.parts(), held[at].parts())) &&
    header.entries.every((entry) => isIntact(shard, entry))
  );
}

/** The entry of the shard at `path`, if it is whole and holds exactly what `draft` holds. */
export function reusableShard(
  path: string,
  draft: Sections,
  layout: Layout,
): ShardEntry | undefined {
  let shard: SectionsOnDisk | undefined;
  try {
    shard = new SectionsOnDisk(path);
    if (!completes(shard, draft, layout)) return undefined;
    return { file: basename(path), bytes: shard.byteLength, checksum: shard.header.checksum };
  } catch (error) {
    if (error instanceof SuffixkitError) return undefined;
    throw error;
  } finally {
    shard?.close();
  }
}
