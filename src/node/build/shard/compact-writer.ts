// The compact layout with its zstd compressor. A plain build never loads this file.
import { compactColumns } from '../../../search/shard/compact/open-compact.js';
import { COMPACT_SETTINGS, compactSections } from '../../../search/shard/compact/write-compact.js';
import type { DraftSection, ShardHeader } from '../../../search/shard/shard-format.js';
import type { Column, ShardStorage } from '../../../search/shard/storage.js';
import { decompressBlock, loadBlockCompressor } from '../../zstd/blocks.js';
import { gatherAhead } from './gather-ahead.js';
import type { LayoutWriter } from './layout-writer.js';
import { BLOCK_BYTES } from './sections.js';

function* partsOf(column: Column, byteLength: number): Generator<Uint8Array> {
  const buffer = new Uint8Array(Math.min(byteLength, BLOCK_BYTES));
  for (let start = 0; start < byteLength; start += BLOCK_BYTES) {
    const part = buffer.subarray(0, byteLength - start);
    column.readInto(start, part);
    yield part;
  }
}

function recover(storage: ShardStorage, header: ShardHeader): DraftSection[] {
  const { open } = compactColumns(storage, header, decompressBlock);
  return header.entries
    .filter(({ tag }) => tag !== 'SIZE' && !tag.startsWith('BWT'))
    .map((entry) => {
      const tag = entry.tag.toUpperCase();
      const width = tag === 'TEXT' || tag === 'STRS' ? 1 : 4;
      const column = open(tag, width) as Column;
      const length = column.length * width;
      return { tag, length, parts: () => partsOf(column, length) };
    });
}

export async function loadCompactWriter(): Promise<LayoutWriter> {
  const compress = await loadBlockCompressor();
  return {
    complete: (draft, plan, sort) =>
      compactSections(draft, plan, sort, compress, COMPACT_SETTINGS, gatherAhead),
    recover: (shard) => recover(shard.storage(), shard.header),
  };
}
