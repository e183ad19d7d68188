// The compact layout with its zstd decoder. The command loads this file only when it needs it.
import { openCompact } from '../../search/shard/compact/open-compact.js';
import type { Shard } from '../../search/shard/shard.js';
import type { ShardHeader } from '../../search/shard/shard-format.js';
import type { ShardStorage } from '../../search/shard/storage.js';
import { decompressBlock } from '../zstd/blocks.js';

export function openCompactShard(storage: ShardStorage, header: ShardHeader): Shard {
  return openCompact(storage, header, decompressBlock);
}
