import { checkMadeByFactory, describe, FACTORY } from '../base/arguments.js';
import { seeThroughProxies } from '../base/proxies.js';
import { isSymbols, joinSymbols, type PartOf, type Sequence, widthOf } from '../text/sequence.js';
import { Corpus } from './corpus.js';
import { draftDocuments, type NamedText } from './shard/draft/draft-documents.js';
import { searchInPlace } from './shard/plain/batch-search.js';
import { sortShard, withDirectory } from './shard/plain/build-shard.js';
import { Shard } from './shard/shard.js';
import { encodeShard, verifyShard } from './shard/shard-format.js';
import { memoryStorage, type ShardStorage } from './shard/storage.js';
import { SubstringIndex } from './substring-index.js';

/**
 * A substring index in memory, over one or many documents. It takes about 5 bytes per byte. It is
 * built in O(n) time, and counts an exact pattern in O(m log n).
 *
 * @example
 * const index = TextIndex.from(['one fish', 'two fish']);
 * index.count('fish'); // => 2
 * index.locate('two'); // => [{ document: 1, start: 0, end: 3 }]
 */
export class TextIndex<Text extends Sequence = Sequence> extends SubstringIndex<Text> {
  readonly #encode: () => Uint8Array[];
  readonly #loaded: ShardStorage | undefined;

  private constructor(
    key: symbol,
    shard: Shard,
    encode: () => Uint8Array[],
    loaded?: ShardStorage,
  ) {
    checkMadeByFactory('TextIndex', key);
    const corpus = new Corpus(shard.kind, [shard]);
    super(() => corpus);
    this.#encode = encode;
    this.#loaded = loaded;
    seeThroughProxies(this, TextIndex);
  }

  /**
   * Indexes a copy of one document or of an array of them, in linear time.
   *
   * @example
   * TextIndex.from(['one fish', { name: 'second', text: 'two fish' }]).documentCount; // => 2
   */
  static from<Text extends Sequence = string>(
    input: Text | readonly (Text | NamedText<Text>)[],
  ): TextIndex<PartOf<Text>> {
    const content = sortShard(draftDocuments(input));
    const shard = Shard.fromContent(content, searchInPlace(content));
    return new TextIndex(FACTORY, shard, () => encodeShard(withDirectory(content)));
  }

  /**
   * Opens what `toBytes` gave, in constant time. The index works on `bytes` in place, so leave them
   * unchanged. Only the header is checked; `verify` checks the rest.
   *
   * @example
   * const bytes = TextIndex.from('banana').toBytes();
   * TextIndex.fromBytes(bytes).count('ana'); // => 2
   */
  static fromBytes<Text extends Sequence = Sequence>(
    bytes: Uint8Array | ArrayBufferLike,
  ): TextIndex<Text> {
    const storage = memoryStorage('the data', checkBytes(bytes));
    return new TextIndex(
      FACTORY,
      Shard.open(storage),
      () => [storage.read(0, storage.length)],
      storage,
    );
  }

  /**
   * The index as the bytes of one shard file, in a new array. O(n).
   *
   * @example
   * import { writeFileSync } from 'node:fs';
   *
   * writeFileSync('fruit.shard', TextIndex.from('banana').toBytes());
   * const saved = openIndex('fruit.shard');
   * saved.count('ana'); // => 2
   * saved.close();
   */
  toBytes(): Uint8Array<ArrayBuffer> {
    return joinSymbols(1, this.#encode()) as Uint8Array<ArrayBuffer>;
  }

  /**
   * Throws a `SuffixkitError` if any byte given to `fromBytes` differs from what was saved. O(n).
   *
   * @example
   * const index = TextIndex.fromBytes(TextIndex.from('banana').toBytes());
   * index.verify(); // => undefined
   */
  verify(): void {
    if (this.#loaded) verifyShard(this.#loaded);
  }
}

function checkBytes(bytes: unknown): Uint8Array {
  if (isSymbols(bytes) && widthOf(bytes) === 1) return bytes as Uint8Array;
  if (/ArrayBuffer\]$/.test(Object.prototype.toString.call(bytes))) {
    return new Uint8Array(bytes as ArrayBuffer);
  }
  throw new TypeError(`bytes must be a Uint8Array or an ArrayBuffer, not ${describe(bytes)}`);
}
