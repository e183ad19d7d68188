// The footer of a copy. It is the source's own, as Thrift fields by number, so the schema and the
// metadata of Arrow, pandas and Hugging Face pass through whether or not they are understood.
import { deserializeTCompactProtocol } from 'hyparquet/src/thrift.js';
import { ByteWriter } from 'hyparquet-writer/src/bytewriter.js';
import { serializeTCompactProtocol, ThriftStruct } from 'hyparquet-writer/src/thrift.js';
import { readerOf } from '../../input/parquet/pages.js';
import { MAGIC } from '../../input/parquet/parquet-file.js';
import type { WrittenChunk } from './write-chunk.js';

type Struct = ReturnType<typeof deserializeTCompactProtocol>;
type ThriftField = ThriftStruct['fields'][number];

const [THRIFT_TRUE, THRIFT_FALSE, THRIFT_BYTE, THRIFT_STRUCT] = [1, 2, 3, 12];

/** Where a chunk lies in the copy. Without `written`, its bytes were copied from `sourceStart`. */
export interface PlacedChunk {
  sourceStart: number;
  start: number;
  end: number;
  written?: WrittenChunk;
}

/** Reading forgets that two numbers of the schema are single bytes, and other readers insist on it. */
function withByteFields(element: Struct): Struct {
  const { field_10: integer, field_16: variant } = element.field_10 ?? {};
  if ((integer ?? variant)?.field_1 === undefined) return element;
  const fields = [[1, THRIFT_BYTE, (integer ?? variant).field_1]];
  if (integer) fields.push([2, integer.field_2 ? THRIFT_TRUE : THRIFT_FALSE, integer.field_2]);
  const type = new ThriftStruct(fields as ThriftField[]);
  return { ...element, field_10: integer ? { field_10: type } : { field_16: type } };
}

/** Page indexes and Bloom filters are not copied, and statistics only where they still hold. */
function describeChunk(source: Struct, { sourceStart, start, end, written }: PlacedChunk): Struct {
  const { field_1: type, field_3: path, field_9: dataPage, field_11: dictionaryPage } = source;
  const moved = (offset: bigint): bigint => offset + BigInt(start - sourceStart);
  return {
    field_1: type,
    field_2: written?.encodings ?? source.field_2,
    field_3: path,
    field_4: written?.codec ?? source.field_4,
    field_5: BigInt(written?.entryCount ?? source.field_5),
    field_6: BigInt(written?.uncompressedBytes ?? source.field_6),
    field_7: BigInt(end - start),
    field_9: written ? BigInt(start) : moved(dataPage),
    field_11: !written && dictionaryPage ? moved(dictionaryPage) : undefined,
    field_12: written ? undefined : source.field_12,
  };
}

function serialize(struct: Struct): ByteWriter {
  const writer = new ByteWriter();
  serializeTCompactProtocol(writer, struct);
  return writer;
}

export class Footer {
  readonly #source: Struct;
  readonly #groups: Struct[] = [];
  #rowCount = 0;

  constructor(stored: Uint8Array) {
    this.#source = deserializeTCompactProtocol(readerOf(stored));
  }

  /** `group` is its number in the source. */
  addRowGroup(group: number, rowCount: number, chunks: PlacedChunk[]): void {
    const sources: Struct[] = this.#source.field_4[group].field_1;
    const columns = chunks.map((chunk, at) => describeChunk(sources[at].field_3, chunk));
    const sum = (field: `field_${number}`): bigint =>
      columns.reduce((total, column) => total + column[field], 0n);
    this.#groups.push({
      field_1: columns.map((column) => ({ field_2: 0n, field_3: column })),
      field_2: sum('field_6'),
      field_3: BigInt(rowCount),
      field_5: BigInt(chunks[0].start),
      field_6: sum('field_7'),
    });
    this.#rowCount += rowCount;
  }

  /** With its length and the magic number. */
  encode(): Uint8Array {
    const {
      field_1: version,
      field_2: schema,
      field_5: metadata,
      field_6: creator,
      field_7: orders,
    } = this.#source;
    const start = {
      field_1: version,
      field_2: schema.map(withByteFields),
      field_3: BigInt(this.#rowCount),
    };
    const writer = serialize({
      ...start,
      field_4: this.#groups,
      field_5: metadata?.length > 0 ? metadata : undefined,
      field_6: creator,
      field_7: orders,
    });
    // An empty list gets no element type from the serializer, and strict readers want one. Its
    // header follows that of field 4, which stands where `start` alone has its end mark.
    if (this.#groups.length === 0) writer.view.setUint8(serialize(start).offset, THRIFT_STRUCT);
    writer.appendUint32(writer.offset);
    writer.appendBytes(MAGIC);
    return writer.getBytes();
  }
}
