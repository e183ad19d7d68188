// Names an open index to another thread or machine, which opens it for itself.
import { resolve } from 'node:path';
import { crc32 } from '../../search/shard/checksum.js';
import { changedDuringSearch } from '../file-errors.js';
import { openStoredIndex, type StoredIndex } from '../store/stored-index.js';

/** It is plain JSON. The checksum tells an index from one that has taken its place since. */
export interface IndexReference {
  path: string;
  checksum: number;
}

function checksumOf({ manifest, storages }: StoredIndex): number {
  const identity = manifest ? Buffer.from(JSON.stringify(manifest)) : storages[0].read(0, 32);
  return crc32(identity, 0);
}

export function referenceTo(path: string, stored: StoredIndex): IndexReference {
  return { path: resolve(path), checksum: checksumOf(stored) };
}

export function openReferenced({ path, checksum }: IndexReference): StoredIndex {
  const stored = openStoredIndex(path);
  if (checksumOf(stored) === checksum) return stored;
  stored.close();
  throw changedDuringSearch(path);
}
