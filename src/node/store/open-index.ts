import { crc32 } from 'node:zlib';
import { SuffixkitError } from '../../base/errors.js';
import { seeThroughProxies } from '../../base/proxies.js';
import { asBatch } from '../../search/query/terms/batch.js';
import { verifyShard } from '../../search/shard/shard-format.js';
import { SubstringIndex } from '../../search/substring-index.js';
import type { Sequence } from '../../text/sequence.js';
import { checkPath } from '../path-argument.js';
import { describeIndex, type IndexInfo } from './describe-index.js';
import { sourceListsOf } from './manifest.js';
import { readSourceList } from './source-list.js';
import { openStoredIndex, type StoredIndex } from './stored-index.js';

/** An index on disk. It answers as it stood when it was opened. */
export class DiskIndex<Text extends Sequence = Sequence> extends SubstringIndex<Text> {
  readonly #stored: () => StoredIndex;
  readonly #close: () => void;

  /** @internal */
  constructor(stored: StoredIndex) {
    let isOpen = true;
    const whileOpen = (): StoredIndex => {
      if (isOpen) return stored;
      throw new SuffixkitError('INDEX_CLOSED', 'the index has been closed');
    };
    super(() => whileOpen().corpus, asBatch);
    this.#stored = whileOpen;
    this.#close = (): void => {
      isOpen = false;
      stored.close();
    };
    seeThroughProxies(this, DiskIndex);
  }

  /**
   * What the index holds, and how its inputs were read. It reads no text, so its time goes by the
   * shards and their labels.
   *
   * @example
   * import { writeFileSync } from 'node:fs';
   *
   * writeFileSync('fruit.shard', TextIndex.from('banana').toBytes());
   * const index = openIndex('fruit.shard');
   * index.info().documents; // => 1
   * index.close();
   */
  info(): IndexInfo {
    return describeIndex(this.#stored());
  }

  /**
   * Throws a `SuffixkitError` if any byte has changed. It reads everything, in linear time.
   *
   * @example
   * import { writeFileSync } from 'node:fs';
   *
   * writeFileSync('fruit.shard', TextIndex.from('banana').toBytes());
   * const index = openIndex('fruit.shard');
   * index.verify(); // => undefined
   * index.close();
   */
  verify(): void {
    const { storages, manifest, folder } = this.#stored();
    for (const storage of storages) verifyShard(storage, crc32);
    if (!manifest || folder === undefined) return;
    for (const entry of sourceListsOf(manifest)) readSourceList(folder, entry);
  }

  /**
   * Releases the files, in O(1) for each. Closing twice is harmless.
   *
   * @example
   * import { writeFileSync } from 'node:fs';
   *
   * writeFileSync('fruit.shard', TextIndex.from('banana').toBytes());
   * const index = openIndex('fruit.shard');
   * index.close(); // => undefined
   */
  close(): void {
    this.#close();
  }
}

/**
 * Opens an index folder or a saved `toBytes()`. It reads the headers now, the rest on demand. So
 * its time grows with the number of shards, not with their size.
 *
 * @example
 * import { writeFileSync } from 'node:fs';
 *
 * writeFileSync('fish.txt', 'one fish, two fish');
 * await buildIndex('fish.txt', 'fish.sfx');
 * const index = openIndex('fish.sfx');
 * index.count('fish'); // => 2
 * index.close();
 */
export function openIndex<Text extends Sequence = Sequence>(path: string | URL): DiskIndex<Text> {
  return new DiskIndex(openStoredIndex(checkPath('path', path)));
}
