// Opens an index folder, or a single shard file, as a corpus.
import { closeSync, existsSync, openSync, readSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { Corpus } from '../../search/corpus.js';
import { uniteBounds } from '../../search/removed-pieces.js';
import type { Shard } from '../../search/shard/shard.js';
import {
  damaged,
  MAGIC_BYTES,
  readHeader,
  startsLikeShard,
  truncated,
} from '../../search/shard/shard-format.js';
import type { ShardStorage } from '../../search/shard/storage.js';
import type { Kind } from '../../text/kind.js';
import { errorCodeOf } from '../file-errors.js';
import { isFolder } from '../read-file.js';
import {
  copiesOf,
  MANIFEST_FILE,
  type Manifest,
  readManifest,
  type ShardEntry,
  shardsOf,
} from './manifest.js';
import { openShard } from './open-shard.js';
import { ShardFiles } from './shard-files.js';

export interface StoredIndex {
  corpus: Corpus;
  /** Absent for a single shard file. */
  manifest?: Manifest;
  folder?: string;
  /** Those of the corpus's shards, and then those of the copies of removed documents. */
  storages: ShardStorage[];
  close(): void;
}

/** Whether `path` claims to be an index. It may still fail to open. */
export function isIndex(path: string): boolean {
  try {
    const status = statSync(path);
    if (status.isDirectory()) return existsSync(join(path, MANIFEST_FILE));
    if (!status.isFile()) return false;
    const descriptor = openSync(path, 'r');
    const start = new Uint8Array(MAGIC_BYTES);
    readSync(descriptor, start);
    closeSync(descriptor);
    return startsLikeShard(start);
  } catch {
    return false;
  }
}

function openListed(storage: ShardStorage, entry: ShardEntry, kind: Kind): Shard {
  if (storage.length < entry.bytes) {
    throw truncated(storage.name, `it has ${storage.length} of ${entry.bytes} bytes`);
  }
  const header = readHeader(storage);
  if (header.checksum !== entry.checksum || header.kind !== kind) {
    throw damaged(storage.name, 'it is not the shard that the manifest lists');
  }
  return openShard(storage, header);
}

function withFiles(open: (files: ShardFiles) => Omit<StoredIndex, 'close'>): StoredIndex {
  const files = new ShardFiles();
  try {
    return { ...open(files), close: (): void => files.close() };
  } catch (error) {
    files.close();
    throw error;
  }
}

/** `shards` are in the order of a stored index's `storages`. */
export function corpusOfShards(shards: Shard[], manifest: Manifest | undefined): Corpus {
  if (!manifest?.removals) return new Corpus(manifest?.kind ?? shards[0].kind, shards);
  const { removals } = manifest;
  const bounds = shardsOf(manifest).map(({ file }, at) => {
    const united = uniteBounds(removals.map(({ pieces }) => pieces[file] ?? []));
    if ((united.at(-1) ?? 0) <= shards[at].pieceCount) return united;
    throw damaged(shards[at].name, 'the manifest removes pieces that it lacks');
  });
  return new Corpus(manifest.kind, shards.slice(0, bounds.length), {
    bounds,
    copies: shards.slice(bounds.length),
  });
}

/** Opens the shards that `manifest` lists, whatever the folder's manifest says by now. */
export function openShards(folder: string, manifest: Manifest): StoredIndex {
  return withFiles((files) => {
    const entries = [...shardsOf(manifest), ...copiesOf(manifest)];
    const storages = entries.map(({ file }) => {
      try {
        return files.open(join(folder, file));
      } catch (error) {
        if (errorCodeOf((error as Error).cause) !== 'ENOENT') throw error;
        throw truncated(folder, `its shard ${file} is missing`);
      }
    });
    const shards = storages.map((storage, at) => openListed(storage, entries[at], manifest.kind));
    return { corpus: corpusOfShards(shards, manifest), manifest, folder, storages };
  });
}

function openFolder(folder: string): StoredIndex {
  const manifest = readManifest(folder);
  try {
    return openShards(folder, manifest);
  } catch (error) {
    // A rebuild may have replaced the manifest and removed its shards meanwhile.
    if (JSON.stringify(readManifest(folder)) === JSON.stringify(manifest)) throw error;
    return openFolder(folder);
  }
}

export function openStoredIndex(path: string): StoredIndex {
  if (isFolder(path)) return openFolder(path);
  return withFiles((files) => {
    const storage = files.open(path);
    const shard = openShard(storage);
    return { corpus: new Corpus(shard.kind, [shard]), storages: [storage] };
  });
}
