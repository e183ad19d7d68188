// Opens a shard in either layout. Only Node reads the compact one, so no browser bundle carries it.
import { PagedSuffixes } from '../../search/shard/plain/paged-suffixes.js';
import { PlainSuffixes } from '../../search/shard/plain/plain-suffixes.js';
import { columnsOf, Shard } from '../../search/shard/shard.js';
import { readHeader, type ShardHeader } from '../../search/shard/shard-format.js';
import type { ShardStorage } from '../../search/shard/storage.js';
import { widthOfKind } from '../../text/kind.js';
import { openCompactShard } from './compact-reader.js';

/** Reads the header, and the rest on demand. */
export function openShard(storage: ShardStorage, header: ShardHeader = readHeader(storage)): Shard {
  if (header.layout === 'compact') return openCompactShard(storage, header);
  const open = columnsOf(storage, header);
  return new Shard(storage.name, header, open, (shard, required) => {
    const suffixes = required('SUFF', 4);
    if (suffixes.resident) return new PlainSuffixes(shard, suffixes);
    return new PagedSuffixes(shard, suffixes, open('SAMP', widthOfKind(shard.kind)));
  });
}
