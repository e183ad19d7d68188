// From a draft to a shard file.
import { join } from 'node:path';
import { crc32 } from 'node:zlib';
import { type Sorter, type SortPlan, sortPieces } from '../../../search/shard/plain/build-shard.js';
import { buildDirectory, directoryLength } from '../../../search/shard/plain/directory.js';
import {
  encodeHeader,
  padded,
  type SectionEntry,
  type ShardHeader,
} from '../../../search/shard/shard-format.js';
import { viewBytes } from '../../../text/sequence.js';
import type { ShardEntry } from '../../store/manifest.js';
import { DurableFile } from '../folder/durable-file.js';
import { shardName } from '../folder/shard-names.js';
import { reusableShard } from './reuse-shard.js';
import { blocksOf, parseHeader, type Sections } from './sections.js';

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
}

export interface FinishedShard {
  entry: ShardEntry;
  isReused: boolean;
}

/** Only the sorter holds the whole text. The rest goes to the disk while it sorts. */
function writeShard(
  file: DurableFile,
  draft: Sections,
  plan: SortPlan,
  sort: Sorter,
  place: number,
): { header: ShardHeader; byteLength: number } {
  const { entries } = draft.header;
  const suffixCount = plan.length - plan.pieceCount;
  const added = [{ tag: 'SUFF', length: 4 * suffixCount, checksum: 0 }];
  const directoryBytes = plan.width * directoryLength(suffixCount);
  if (directoryBytes > 0) added.unshift({ tag: 'SAMP', length: directoryBytes, checksum: 0 });
  const encode = (): Uint8Array => encodeHeader(draft.header, [...entries, ...added]);
  let end = encode().length;
  const append = (bytes: Uint8Array): void => {
    file.write(bytes, end);
    end += bytes.length;
  };
  const padding = (): Uint8Array => new Uint8Array(padded(end) - end);
  for (const entry of entries) {
    for (const block of draft.blocks(entry)) append(block);
    append(padding());
  }

  const section = (tag: string): Iterable<Uint8Array> =>
    draft.blocks(entries.find((entry) => entry.tag === tag) as SectionEntry);
  const { suffixes, text } = sortPieces(plan, section, sort);
  for (const entry of added) {
    const isSuffixes = entry.tag === 'SUFF';
    const content = viewBytes(
      isSuffixes ? suffixes : buildDirectory(plan.width, suffixes, text, plan.raiseBelow),
    );
    if (isSuffixes && place >= CACHED_SHARDS) file.writeUncached(content, end);
    else file.write(content, end);
    end += content.length;
    for (const block of [...blocksOf(content), padding()]) {
      if (block.length > 0) entry.checksum = crc32(block, entry.checksum);
    }
    append(padding());
  }

  const header = encode();
  file.write(header, 0);
  return { header: parseHeader(header, end), byteLength: end };
}

/** Reuses a candidate or sorts the draft. It is done with `draft` before it first waits. */
export async function finishShard(
  draft: Sections,
  plan: SortPlan,
  slot: ShardSlot,
  sort: Sorter,
): Promise<FinishedShard> {
  for (const candidate of slot.candidates) {
    const entry = reusableShard(candidate, draft);
    if (entry) return { entry, isReused: true };
  }
  const file = new DurableFile(slot.workFolder, slot.folder);
  try {
    const { header, byteLength } = writeShard(file, draft, plan, sort, slot.place);
    const name = shardName(slot.place, header.checksum);
    await file.publish(join(slot.folder, name));
    return { entry: { file: name, bytes: byteLength, checksum: header.checksum }, isReused: false };
  } finally {
    await file.discard();
  }
}
