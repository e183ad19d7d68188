// Opens a shard in either layout. Only Node reads the compact one, so no browser bundle carries it.
import { Shard } from '../../search/shard/shard.js';
import { readHeader, type ShardHeader } from '../../search/shard/shard-format.js';
import type { ShardStorage } from '../../search/shard/storage.js';
import { openCompactShard } from './compact-reader.js';

/** Reads the header, and the rest on demand. */
export function openShard(storage: ShardStorage, header: ShardHeader = readHeader(storage)): Shard {
  return header.layout === 'compact'
    ? openCompactShard(storage, header)
    : Shard.open(storage, header);
}
