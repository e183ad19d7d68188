// From a draft to the sections of a compact shard, a little at a time. See docs/format.md.
import { viewBytes } from '../../../text/sequence.js';
import {
  partsByTag,
  type SortedPieces,
  type Sorter,
  type SortPlan,
  sortPieces,
} from '../plain/build-shard.js';
import type { DraftSection, NewSection } from '../shard-format.js';
import {
  COMPRESSED_TAGS,
  type Compress,
  type CompressedTag,
  encodeBlock,
  STRIDES,
} from './block-codec.js';
import { type Gatherer, gatherHere } from './gather.js';
import { blockBytesOf, type CompactSettings, compressedName } from './open-compact.js';
import { type TransformTables, writeTransform } from './write-transform.js';

export const COMPACT_SETTINGS: CompactSettings = {
  sampleStep: 32,
  textBlockBytes: 2 ** 15,
  tableBlockBytes: 2 ** 13,
};

const TABLE_TAGS = ['BWTA', 'BWTO', 'BWTC', 'BWTM'] as const;

function* compressSection(
  parts: Iterable<Uint8Array>,
  blockBytes: number,
  stride: number,
  compress: Compress,
): Generator<Uint8Array> {
  const offsets = [0];
  let end = 0;
  for (const part of parts) {
    for (let start = 0; start < part.length; start += blockBytes) {
      for (const bytes of encodeBlock(part.subarray(start, start + blockBytes), stride, compress)) {
        end += bytes.length;
        yield bytes;
      }
      offsets.push(end);
    }
  }
  yield new Uint8Array(-end & 3);
  yield viewBytes(Uint32Array.from(offsets));
}

/** The sections must be read in order. That takes linear time, and little memory but the sorter's. */
export function compactSections(
  draft: readonly DraftSection[],
  plan: SortPlan,
  sort: Sorter,
  compress: Compress,
  settings: CompactSettings = COMPACT_SETTINGS,
  startGathering: (sorted: SortedPieces) => Gatherer = gatherHere,
): NewSection[] {
  const { sampleStep, textBlockBytes, tableBlockBytes } = settings;
  const byteLengths = COMPRESSED_TAGS.map(
    (tag) => draft.find((section) => section.tag === tag)?.length ?? 0,
  );
  const sizes = Uint32Array.of(sampleStep, textBlockBytes, tableBlockBytes, ...byteLengths);
  const stored = draft.map((section): NewSection => {
    if (!(section.tag in STRIDES)) return section;
    const tag = section.tag as CompressedTag;
    const blockBytes = blockBytesOf(tag, settings);
    return {
      tag: compressedName(tag),
      parts: () => compressSection(section.parts(), blockBytes, STRIDES[tag], compress),
    };
  });
  let tables: TransformTables;
  function* transform(): Generator<Uint8Array> {
    const sorted = sortPieces(plan, partsByTag(draft), sort);
    const gatherer = startGathering(sorted);
    try {
      tables = yield* writeTransform(sorted, plan, sampleStep, gatherer);
    } finally {
      gatherer.close();
    }
  }
  return [
    { tag: 'SIZE', parts: () => [viewBytes(sizes)] },
    ...stored,
    { tag: 'BWTB', parts: transform },
    ...TABLE_TAGS.map((tag) => ({ tag, parts: () => [viewBytes(tables[tag])] })),
  ];
}
