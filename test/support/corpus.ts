// Indexes of many shards, in memory, in either layout.
import { crc32 } from 'node:zlib';
import { sortSuffixesOf } from '../../src/arrays/constructions/sort-suffixes.js';
import { draftSections, sectionsInMemory } from '../../src/node/build/shard/sections.js';
import { openShard } from '../../src/node/store/open-shard.js';
import { loadBlockCompressor } from '../../src/node/zstd/blocks.js';
import { Corpus } from '../../src/search/corpus.js';
import type { CompactSettings } from '../../src/search/shard/compact/open-compact.js';
import { compactSections } from '../../src/search/shard/compact/write-compact.js';
import { ShardCutter } from '../../src/search/shard/draft/shard-cutter.js';
import { planSort, sortShard } from '../../src/search/shard/plain/build-shard.js';
import { Shard } from '../../src/search/shard/shard.js';
import {
  encodeHeader,
  type Layout,
  padded,
  type ShardContent,
} from '../../src/search/shard/shard-format.js';
import { memoryStorage } from '../../src/search/shard/storage.js';
import { SubstringIndex } from '../../src/search/substring-index.js';
import { type Kind, widthOfKind } from '../../src/text/kind.js';
import { type Sequence, viewBytes } from '../../src/text/sequence.js';
import { encodeUtf8 } from '../../src/text/utf8.js';

/** Every test of a query runs once for each row: `describe.each(LAYOUTS)('$layout', ...)`. */
export const LAYOUTS: { layout: Layout; flags: string[]; options: { compact: boolean } }[] = [
  { layout: 'plain', flags: [], options: { compact: false } },
  { layout: 'compact', flags: ['--compact'], options: { compact: true } },
];

/** Each row of a table once in each layout. */
export function inEachLayout<Row>(rows: Row[]) {
  return LAYOUTS.flatMap(({ layout }) => rows.map((row) => ({ ...row, layout })));
}

/** Tokens have no compact layout. */
export function layoutsOf(kind: Kind = 'text'): Layout[] {
  return widthOfKind(kind) > 1 ? ['plain'] : LAYOUTS.map(({ layout }) => layout);
}

/** Small enough that a few lines of text fill several blocks. */
const SMALL_BLOCKS: CompactSettings = { sampleStep: 4, textBlockBytes: 128, tableBlockBytes: 32 };
const compress = await loadBlockCompressor();

/** The bytes of a compact shard with the same documents. */
export function compactBytes(content: ShardContent, settings = SMALL_BLOCKS): Uint8Array {
  const { SUFF: _, ...sections } = content.sections;
  const draft = draftSections(sectionsInMemory({ ...content, sections }));
  const written = compactSections(draft, planSort(content), sortSuffixesOf, compress, settings).map(
    ({ tag, parts }) => {
      const whole = Buffer.concat(Array.from(parts(), (part) => Buffer.from(part)));
      const bytes = Buffer.concat([whole, Buffer.alloc(padded(whole.length) - whole.length)]);
      return { tag, length: whole.length, checksum: crc32(bytes), bytes };
    },
  );
  const header = encodeHeader(content, written, 'compact');
  return new Uint8Array(Buffer.concat([header, ...written.map(({ bytes }) => bytes)]));
}

export function shardIn(layout: Layout, content: ShardContent, settings?: CompactSettings): Shard {
  if (layout === 'plain') return Shard.fromContent(content);
  return openShard(memoryStorage('the index', compactBytes(content, settings)));
}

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

export function shardedCorpus(
  documents: Sequence[],
  shardBytes: number,
  kind: Kind = 'text',
  layout: Layout = 'plain',
) {
  const contents = shardContents(documents, shardBytes, kind);
  return new Corpus(
    kind,
    contents.map((content) => shardIn(layout, content)),
  );
}

class ShardedIndex extends SubstringIndex {
  public constructor(corpus: Corpus) {
    super(() => corpus);
  }
}

export function indexOfShards(kind: Kind, shards: Shard[]) {
  return new ShardedIndex(new Corpus(kind, shards));
}

export function shardedIndex(
  documents: Sequence[],
  shardBytes: number,
  kind: Kind = 'text',
  layout: Layout = 'plain',
) {
  return new ShardedIndex(shardedCorpus(documents, shardBytes, kind, layout));
}
