import { memoryStorage } from '../../search/shard/storage.js';
import { openShard } from '../store/open-shard.js';
import { corpusOfShards, openStoredIndex, type StoredIndex } from '../store/stored-index.js';
import { machineMemory } from '../tasks/resources.js';

const MOST_BY_DEFAULT = 2 ** 31;

export interface ResidentIndex extends StoredIndex {
  isResident: boolean;
}

/** A quarter of the memory of the machine or container, up to 2 GiB. */
export function defaultResidentBytes(): number {
  return Math.min(machineMemory() / 4, MOST_BY_DEFAULT);
}

/**
 * Opens an index, and reads it into memory if it fits. A count there takes microseconds, where
 * one on the files makes dozens of reads and costs several times as much as its HTTP request.
 */
export function openResident(path: string, mostBytes: number): ResidentIndex {
  const stored = openStoredIndex(path);
  const bytes = stored.storages.reduce((sum, storage) => sum + storage.length, 0);
  if (bytes > mostBytes) return { ...stored, isResident: false };
  try {
    const storages = stored.storages.map((file) =>
      memoryStorage(file.name, file.read(0, file.length)),
    );
    const shards = storages.map((storage) => openShard(storage));
    // Built now, or some request in the midst of heavy use would wait for it.
    for (const shard of shards) shard.suffixes.prepare();
    return {
      ...stored,
      storages,
      corpus: corpusOfShards(shards, stored.manifest),
      isResident: true,
    };
  } finally {
    stored.close();
  }
}
