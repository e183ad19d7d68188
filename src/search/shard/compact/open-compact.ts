// Opens a compact shard. See docs/format.md.
import { type SymbolWidth, viewSymbols } from '../../../text/sequence.js';
import { crc32 } from '../checksum.js';
import { columnsOf, type OpenColumn, Shard } from '../shard.js';
import { damaged, type SectionEntry, type ShardHeader } from '../shard-format.js';
import type { Column, ShardStorage } from '../storage.js';
import {
  COMPRESSED_TAGS,
  type CompressedTag,
  type Decompress,
  MOST_BLOCK_BYTES,
  STRIDES,
} from './block-codec.js';
import { CompactSuffixes } from './compact-suffixes.js';
import { CompressedColumn } from './compressed-column.js';

/** What a writer may choose. Each is a power of two. */
export interface CompactSettings {
  /** Every position that is a multiple of this is stored. */
  sampleStep: number;
  textBlockBytes: number;
  /** For the other compressed sections. */
  tableBlockBytes: number;
}

const SETTING_COUNT = 3;
const MOST_SAMPLE_STEP = 1024;

/** The name under which a section is stored once it is compressed. */
export function compressedName(tag: CompressedTag): string {
  return tag.toLowerCase();
}

export function blockBytesOf(tag: CompressedTag, settings: CompactSettings): number {
  return tag === 'TEXT' ? settings.textBlockBytes : settings.tableBlockBytes;
}

function isPowerOfTwo(value: number, least: number, most: number): boolean {
  return value >= least && value <= most && (value & (value - 1)) === 0;
}

/** The columns of a compact shard, under the tags of a plain one. It reads the SIZE section alone. */
export function compactColumns(
  storage: ShardStorage,
  header: ShardHeader,
  decompress: Decompress,
): { open: OpenColumn; settings: CompactSettings } {
  const entryOf = (tag: string): SectionEntry | undefined =>
    header.entries.find((entry) => entry.tag === tag);
  const sizeEntry = entryOf('SIZE');
  const sizeBytes = 4 * (SETTING_COUNT + COMPRESSED_TAGS.length);
  if (sizeEntry?.length !== sizeBytes) throw damaged(storage.name, 'it has no SIZE section');
  const sizes = storage.read(sizeEntry.offset, sizeBytes);
  const [sampleStep, textBlockBytes, tableBlockBytes, ...byteLengths] = viewSymbols(4, sizes);
  const settings = { sampleStep, textBlockBytes, tableBlockBytes };
  const isSound =
    crc32(sizes, 0) === sizeEntry.checksum &&
    isPowerOfTwo(sampleStep, 1, MOST_SAMPLE_STEP) &&
    isPowerOfTwo(textBlockBytes, 4, MOST_BLOCK_BYTES) &&
    isPowerOfTwo(tableBlockBytes, 4, MOST_BLOCK_BYTES);
  if (!isSound) throw damaged(storage.name, 'bad SIZE section');

  const openCompressed = (tag: CompressedTag): Column | undefined => {
    const entry = entryOf(compressedName(tag));
    if (!entry) return undefined;
    const byteLength = byteLengths[COMPRESSED_TAGS.indexOf(tag)];
    const blockBytes = blockBytesOf(tag, settings);
    const offsetCount = Math.ceil(byteLength / blockBytes) + 1;
    const offsetsAt = entry.length - 4 * offsetCount;
    if (offsetsAt < 0 || offsetsAt % 4 !== 0) throw damaged(storage.name, 'bad SIZE section');
    return new CompressedColumn({
      shardName: storage.name,
      bytes: storage.column(entry.offset, offsetsAt, 1),
      offsets: storage.column(entry.offset + offsetsAt, offsetCount, 4),
      byteLength,
      blockBytes,
      stride: STRIDES[tag],
      decompress,
    });
  };
  const openStored = columnsOf(storage, header);
  const open: OpenColumn = (tag: string, width: SymbolWidth) =>
    tag in STRIDES ? openCompressed(tag as CompressedTag) : openStored(tag, width);
  return { open, settings };
}

/** Reads 32 bytes beyond the header, and the rest on demand. */
export function openCompact(
  storage: ShardStorage,
  header: ShardHeader,
  decompress: Decompress,
): Shard {
  const { open, settings } = compactColumns(storage, header, decompress);
  return new Shard(storage.name, header, open, (shard, required) => {
    const columns = {
      BWTB: required('BWTB', 1),
      BWTA: required('BWTA', 4),
      BWTO: required('BWTO', 4),
      BWTC: required('BWTC', 4),
      BWTM: required('BWTM', 2),
    };
    const suffixCount = shard.text.length - shard.pieceCount;
    return new CompactSuffixes(shard, columns, { ...settings, suffixCount });
  });
}
