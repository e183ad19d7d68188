// The files that hold a search's text: shards of indexes, and drafts made from plain files.

import { Corpus } from '../../search/corpus.js';
import { readHeader, type ShardHeader } from '../../search/shard/shard-format.js';
import { type Kind, widthOfKind } from '../../text/kind.js';
import { changedDuringSearch } from '../file-errors.js';
import { openShard } from '../store/open-shard.js';
import { ShardFiles } from '../store/shard-files.js';

/** It is plain JSON. A checksum tells a shard from one that has taken its name since. */
export interface ShardList {
  kind: Kind;
  shards: { path: string; checksum?: number; removed?: readonly number[] }[];
}

/** A draft has no suffix array. A shard must know its length, but no stage here reads it. */
function withSuffixEntry(header: ShardHeader): ShardHeader {
  const lengthOf = (tag: string): number | undefined =>
    header.entries.find((entry) => entry.tag === tag)?.length;
  if (header.layout === 'compact' || lengthOf('SUFF') !== undefined) return header;
  const symbols = (lengthOf('TEXT') ?? 0) / widthOfKind(header.kind);
  const length = 4 * symbols - ((lengthOf('PIEC') ?? 0) - 4);
  const entry = { tag: 'SUFF', checksum: 0, offset: 0, length };
  return { ...header, entries: [...header.entries, entry] };
}

/** The corpus can be read, but must not be searched. */
export function openShardList({ kind, shards }: ShardList): { corpus: Corpus; close(): void } {
  const files = new ShardFiles();
  try {
    const opened = shards.map(({ path, checksum }) => {
      const storage = files.open(path);
      const header = readHeader(storage);
      if (checksum !== undefined && checksum !== header.checksum) throw changedDuringSearch(path);
      return openShard(storage, withSuffixEntry(header));
    });
    return {
      corpus: new Corpus(kind, opened, { bounds: shards.map(({ removed = [] }) => removed) }),
      close: (): void => files.close(),
    };
  } catch (error) {
    files.close();
    throw error;
  }
}
