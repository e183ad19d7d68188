// Writes one column of one row group again, less some rows and some parts of its strings. The entries
// keep their levels and the values their physical type, so any schema survives.
import { brotliCompressSync, constants, gzipSync } from 'node:zlib';
import type { CompressionCodec, DecodedArray } from 'hyparquet';
import { CompressionCodecs, Encodings, PageTypes } from 'hyparquet/src/constants.js';
import { ByteWriter } from 'hyparquet-writer/src/bytewriter.js';
import { writeRleBitPackedHybrid } from 'hyparquet-writer/src/encoding.js';
import { writePlain } from 'hyparquet-writer/src/plain.js';
import { snappyCompress } from 'hyparquet-writer/src/snappy.js';
import { serializeTCompactProtocol } from 'hyparquet-writer/src/thrift.js';
import type { Column } from '../../input/parquet/columns.js';
import type { Page, Value } from '../../input/parquet/pages.js';
import { damagedData } from '../../input/parquet/parquet-file.js';
import { textOf } from '../../input/parquet/read-parquet.js';
import { keptOf } from '../cuts.js';
import { type Compressor, loadCompressor, type OutputFile } from '../output-file.js';

const PAGE_BYTES = 2 ** 20;
/** The default of 11 takes a second for each megabyte. */
const BROTLI = { params: { [constants.BROTLI_PARAM_QUALITY]: 5 } };
const PLAIN = Encodings.indexOf('PLAIN');
const RLE = Encodings.indexOf('RLE');

export interface ChunkEdits {
  /** By row of the group. */
  isKept: readonly boolean[];
  /** By entry: the cuts of its string. */
  cuts: ReadonlyMap<number, number[]> | undefined;
}

/** What the footer has to say of a chunk that was written. */
export interface WrittenChunk {
  encodings: number[];
  codec: number;
  entryCount: number;
  uncompressedBytes: number;
}

let snappy: Compressor | undefined;

async function loadSnappyCompressor(): Promise<Compressor> {
  const { snappyCompressor } = await import('hysnappy');
  try {
    return snappyCompressor();
  } catch {
    // WebAssembly is absent or forbidden.
    return snappyCompress;
  }
}

/** Each chunk names its own codec, so one in LZ4, which cannot be written, may change to Snappy. */
async function compressorOf(codec: CompressionCodec): Promise<[CompressionCodec, Compressor]> {
  if (codec === 'UNCOMPRESSED') return [codec, (bytes) => bytes];
  if (codec === 'GZIP') return [codec, gzipSync];
  if (codec === 'BROTLI') return [codec, (bytes) => brotliCompressSync(bytes, BROTLI)];
  if (codec === 'ZSTD') return [codec, await loadCompressor('zstd')];
  snappy ??= await loadSnappyCompressor();
  return ['SNAPPY', snappy];
}

function writeLevels(writer: ByteWriter, levels: number[], highest: number): void {
  if (highest === 0) return;
  const start = writer.offset;
  writer.appendUint32(0);
  const length = writeRleBitPackedHybrid(writer, levels, 32 - Math.clz32(highest));
  writer.view.setUint32(start, length, true);
}

function writeValues(writer: ByteWriter, values: Value[], { element }: Column): void {
  if (element.type !== 'INT96') {
    writePlain(writer, values as DecodedArray, element.type ?? 'BYTE_ARRAY', element.type_length);
    return;
  }
  for (const value of values as bigint[]) {
    writer.appendInt64(BigInt.asIntN(64, value));
    writer.appendInt32(Number(value >> 64n));
  }
}

/** Gathers entries into plain pages. A dictionary is not kept, since it would hold what was removed. */
class PageWriter {
  entryCount = 0;
  uncompressedBytes = 0;
  /** About the size of the page that is being gathered. */
  heldBytes = 0;
  readonly #column: Column;
  readonly #compress: Compressor;
  readonly #output: OutputFile;
  #repetitionLevels: number[] = [];
  #definitionLevels: number[] = [];
  #values: Value[] = [];

  constructor(column: Column, compress: Compressor, output: OutputFile) {
    this.#column = column;
    this.#compress = compress;
    this.#output = output;
  }

  add(repetition: number, level: number, value: Value | undefined): void {
    this.#repetitionLevels.push(repetition);
    this.#definitionLevels.push(level);
    if (value !== undefined) this.#values.push(value);
    this.heldBytes += 8 + (typeof value === 'object' ? value.length : 0);
  }

  flush(): void {
    const count = this.#definitionLevels.length;
    if (count === 0) return;
    const body = new ByteWriter(this.heldBytes + 64);
    writeLevels(body, this.#repetitionLevels, this.#column.elementLevels.length);
    writeLevels(body, this.#definitionLevels, this.#column.valueLevel);
    writeValues(body, this.#values, this.#column);
    const stored = this.#compress(body.getBytes());
    const header = new ByteWriter();
    serializeTCompactProtocol(header, {
      field_1: PageTypes.indexOf('DATA_PAGE'),
      field_2: body.offset,
      field_3: stored.length,
      field_5: { field_1: count, field_2: PLAIN, field_3: RLE, field_4: RLE },
    });
    this.#output.write(header.getBytes());
    this.#output.write(stored);
    this.entryCount += count;
    this.uncompressedBytes += header.offset + body.offset;
    [this.#repetitionLevels, this.#definitionLevels, this.#values] = [[], [], []];
    this.heldBytes = 0;
  }
}

export async function writeChunk(
  pages: AsyncIterable<Page>,
  column: Column,
  sourceCodec: CompressionCodec,
  { isKept, cuts }: ChunkEdits,
  output: OutputFile,
): Promise<WrittenChunk> {
  const [codec, compress] = await compressorOf(sourceCodec);
  const writer = new PageWriter(column, compress, output);
  let row = -1;
  let entry = 0;
  for await (const { entryCount, repetitionLevels, definitionLevels, values } of pages) {
    // The values that are held keep their whole page alive, so each page read ends one written.
    let isNewPage = true;
    for (let at = 0, valueCount = 0; at < entryCount; at++, entry++) {
      const repetition = repetitionLevels.length > 0 ? repetitionLevels[at] : 0;
      const level = definitionLevels.length > 0 ? definitionLevels[at] : column.valueLevel;
      const value = level === column.valueLevel ? values[valueCount++] : undefined;
      if (repetition === 0) {
        row++;
        if (isNewPage || writer.heldBytes >= PAGE_BYTES) writer.flush();
        isNewPage = false;
      }
      if (!isKept[row]) continue;
      const bounds = cuts?.get(entry);
      writer.add(repetition, level, bounds ? keptOf(textOf(value as Uint8Array), bounds) : value);
    }
  }
  if (row + 1 !== isKept.length) throw damagedData('a column has the wrong number of rows');
  writer.flush();
  const { entryCount, uncompressedBytes } = writer;
  return {
    encodings: [PLAIN, RLE],
    codec: CompressionCodecs.indexOf(codec),
    entryCount,
    uncompressedBytes,
  };
}
