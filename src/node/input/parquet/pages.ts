// Reads a column chunk a page at a time, so memory does not grow with the row group. Values stay as
// they are stored: strings are never decoded, and a copy loses no precision.
import { crc32 } from 'node:zlib';
import type { ColumnMetaData, DecodedArray } from 'hyparquet';
import { parquetHeader } from 'hyparquet/src/column.js';
import { readDataPage, readDataPageV2 } from 'hyparquet/src/datapage.js';
import { readPlain } from 'hyparquet/src/plain.js';
import { dataViewOf } from '../../../text/sequence.js';
import { checkHeapHolds } from '../../heap.js';
import { shownPath } from '../paths.js';
import { decompress } from './codecs.js';
import type { Column } from './columns.js';
import { damagedData, decoding, ParquetFault, type ParquetFile } from './parquet-file.js';

type PageHeader = ReturnType<typeof parquetHeader>;
type ColumnDecoder = Parameters<typeof readDataPage>[2];

/** A value of one of Parquet's physical types. */
export type Value = Uint8Array | number | bigint | boolean;

export interface Page {
  entryCount: number;
  /** By entry. Where either is empty, the levels are all 0 and all `valueLevel`. */
  repetitionLevels: ArrayLike<number>;
  definitionLevels: ArrayLike<number>;
  /** Of the entries that have one. */
  values: ArrayLike<Value>;
}

/** Nearly every header is shorter. One with long statistics is read again with more. */
const HEADER_BYTES = 2 ** 12;
const MAX_HEADER_BYTES = 2 ** 26;
/** What a value takes of the heap, with its cell and its row. */
const HEAP_PER_VALUE = 512;

export interface Chunk {
  metadata: ColumnMetaData;
  start: number;
  end: number;
}

export function chunkOf(file: ParquetFile, group: number, column: Column): Chunk {
  const chunk = file.metadata.row_groups[group].columns[column.number];
  if (!chunk?.meta_data || chunk.crypto_metadata || chunk.file_path) {
    throw new ParquetFault('a Parquet column is encrypted, or lies in another file');
  }
  const metadata = chunk.meta_data;
  const start = Number(metadata.dictionary_page_offset || metadata.data_page_offset);
  return { metadata, start, end: start + Number(metadata.total_compressed_size) };
}

/** What the decoders of hyparquet read from. */
export function readerOf(bytes: Uint8Array): { view: DataView; offset: number } {
  return { view: dataViewOf(bytes), offset: 0 };
}

function readHeader(file: ParquetFile, start: number, chunkEnd: number): [PageHeader, number] {
  for (let length = HEADER_BYTES; ; length *= 4) {
    const reader = readerOf(file.read(start, Math.min(start + length, chunkEnd)));
    try {
      return [decoding(() => parquetHeader(reader)), start + reader.offset];
    } catch (error) {
      if (start + length >= chunkEnd || length >= MAX_HEADER_BYTES) throw error;
    }
  }
}

async function decodeDataPage(
  header: PageHeader,
  stored: Buffer,
  decoder: ColumnDecoder,
): Promise<Page> {
  const { data_page_header: first, data_page_header_v2: second } = header;
  // In the second version of a page, the levels are not compressed.
  const levelBytes = second
    ? second.repetition_levels_byte_length + second.definition_levels_byte_length
    : 0;
  const codec = second?.is_compressed === false ? 'UNCOMPRESSED' : decoder.codec;
  const body = await decompress(
    codec,
    stored.subarray(levelBytes),
    header.uncompressed_page_size - levelBytes,
  );
  const { repetitionLevels, definitionLevels, dataPage } = decoding(() =>
    first
      ? readDataPage(body, first, decoder)
      : readDataPageV2(stored, header, { ...decoder, compressors: { [codec]: () => body } }),
  );
  return {
    entryCount: (first ?? second)?.num_values ?? 0,
    repetitionLevels,
    definitionLevels: definitionLevels ?? [],
    values: dataPage as ArrayLike<Value>,
  };
}

/** Some writers put a whole row group in one page. */
function checkPageFits({ path }: ParquetFile, count: number): void {
  checkHeapHolds(count * HEAP_PER_VALUE, `a page of ${count} values in ${shownPath(path)}`);
}

function lookUp(dictionary: DecodedArray, numbers: ArrayLike<Value>): Value[] {
  return Array.from(numbers, (number) => {
    const value = dictionary[number as number];
    if (value === undefined) throw new Error('a value is not in its dictionary');
    return value;
  });
}

/** The data pages of one column in one row group. No page is empty. */
export async function* readPages(
  file: ParquetFile,
  group: number,
  column: Column,
): AsyncGenerator<Page, void> {
  const { metadata, start, end } = chunkOf(file, group, column);
  const { type, codec } = metadata;
  const { element, schemaPath } = column;
  const decoder = { type, codec, element, schemaPath } as ColumnDecoder;
  let dictionary: DecodedArray = [];
  for (let offset = start, left = Number(metadata.num_values); left > 0; ) {
    const [header, bodyStart] = readHeader(file, offset, end);
    offset = bodyStart + header.compressed_page_size;
    const stored = file.read(bodyStart, offset);
    if (header.crc !== undefined && header.crc >>> 0 !== crc32(stored)) {
      throw damagedData('wrong checksum');
    }
    if (header.dictionary_page_header) {
      const body = await decompress(codec, stored, header.uncompressed_page_size);
      const count = header.dictionary_page_header.num_values;
      checkPageFits(file, count);
      dictionary = decoding(() => readPlain(readerOf(body), type, count, element.type_length));
    } else if (header.type !== 'INDEX_PAGE') {
      const { encoding, num_values: count = -1 } =
        header.data_page_header ?? header.data_page_header_v2 ?? {};
      if (!(count >= 0 && count <= left)) throw damagedData('a page has a wrong count');
      left -= count;
      if (count === 0) continue;
      checkPageFits(file, count);
      const page = await decodeDataPage(header, stored, decoder);
      if (encoding?.endsWith('_DICTIONARY'))
        page.values = decoding(() => lookUp(dictionary, page.values));
      yield page;
    }
  }
}
