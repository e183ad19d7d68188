// Indexes of many shards, in memory.

import { Corpus } from '../../src/search/corpus.js';
import { ShardCutter } from '../../src/search/shard/draft/shard-cutter.js';
import { sortShard } from '../../src/search/shard/plain/build-shard.js';
import { Shard } from '../../src/search/shard/shard.js';
import type { ShardContent } from '../../src/search/shard/shard-format.js';
import { SubstringIndex } from '../../src/search/substring-index.js';
import type { Kind } from '../../src/text/kind.js';
import { type Sequence, viewBytes } from '../../src/text/sequence.js';
import { encodeUtf8 } from '../../src/text/utf8.js';

/** `shardBytes` is at least 8. Typed arrays must have the width of `kind`. */
export function shardContents(documents: Sequence[], shardBytes: number, kind: Kind = 'text') {
  const contents: ShardContent[] = [];
  const cutter = new ShardCutter(kind, shardBytes, (draft) => contents.push(sortShard(draft)));
  for (const [number, text] of documents.entries()) {
    cutter.begin({ name: `d${number}` });
    cutter.write(typeof text === 'string' ? encodeUtf8(text) : viewBytes(text));
    cutter.end();
  }
  cutter.finish();
  return contents;
}

export function shardedCorpus(documents: Sequence[], shardBytes: number, kind: Kind = 'text') {
  const contents = shardContents(documents, shardBytes, kind);
  return new Corpus(
    kind,
    contents.map((content) => Shard.fromContent(content)),
  );
}

class ShardedIndex extends SubstringIndex {
  public constructor(corpus: Corpus) {
    super(() => corpus);
  }
}

export function shardedIndex(documents: Sequence[], shardBytes: number, kind: Kind = 'text') {
  return new ShardedIndex(shardedCorpus(documents, shardBytes, kind));
}
