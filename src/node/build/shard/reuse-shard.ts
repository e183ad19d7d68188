// Whether a shard that an earlier run left is the very one that a draft would become.
import { basename } from 'node:path';
import { crc32 } from 'node:zlib';
import { SuffixkitError } from '../../../base/errors.js';
import { padded, type SectionEntry } from '../../../search/shard/shard-format.js';
import type { ShardEntry } from '../../store/manifest.js';
import { type Sections, SectionsOnDisk } from './sections.js';

function summary({ header }: Sections): string {
  const { kind, continuesPrevious, continuesInNext, entries } = header;
  const drafted = entries.filter(({ tag }) => tag !== 'SUFF' && tag !== 'SAMP');
  const sections = drafted.map(({ tag, length, checksum }) => [tag, length, checksum]);
  return JSON.stringify([kind, continuesPrevious, continuesInNext, sections]);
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

function completes(shard: Sections, draft: Sections): boolean {
  const { entries } = shard.header;
  return (
    entries.at(-1)?.tag === 'SUFF' &&
    summary(shard) === summary(draft) &&
    draft.header.entries.every((entry, at) =>
      sameBytes(draft.blocks(entry), shard.blocks(entries[at])),
    ) &&
    entries.every((entry) => isIntact(shard, entry))
  );
}

/** The entry of the shard at `path`, if it is whole and holds exactly what `draft` holds. */
export function reusableShard(path: string, draft: Sections): ShardEntry | undefined {
  let shard: SectionsOnDisk | undefined;
  try {
    shard = new SectionsOnDisk(path);
    if (!completes(shard, draft)) return undefined;
    return { file: basename(path), bytes: shard.byteLength, checksum: shard.header.checksum };
  } catch (error) {
    if (error instanceof SuffixkitError) return undefined;
    throw error;
  } finally {
    shard?.close();
  }
}
