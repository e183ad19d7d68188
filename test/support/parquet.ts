// Parquet through the Rust implementation, which shares no code with the one under test.
import { createRequire } from 'node:module';
import * as arrow from 'apache-arrow';

const wasm = createRequire(import.meta.url)('parquet-wasm/node');

export { arrow };

export const listOf = (type) => new arrow.List(new arrow.Field('item', type, true));
export const structOf = (types) =>
  new arrow.Struct(Object.entries(types).map(([name, type]) => new arrow.Field(name, type, true)));

/** `types` gives each column's Arrow type. Those that it leaves out are strings. */
export function toParquet(rows, types = {}, options = {}) {
  const { codec = 'SNAPPY', groupRows = 1000, pageBytes = 2 ** 20, version = 'V1' } = options;
  const names = new Set([...Object.keys(rows[0] ?? {}), ...Object.keys(types)]);
  const columns = [...names].map((name) => [
    name,
    arrow.vectorFromArray(
      rows.map((row) => row[name] ?? null),
      types[name] ?? new arrow.Utf8(),
    ),
  ]);
  const table = new arrow.Table(Object.fromEntries(columns));
  const properties = new wasm.WriterPropertiesBuilder()
    .setCompression(wasm.Compression[codec])
    .setMaxRowGroupSize(groupRows)
    .setDataPageSizeLimit(pageBytes)
    .setWriteBatchSize(pageBytes < 2 ** 20 ? 2 : 1024)
    .setWriterVersion(wasm.WriterVersion[version])
    .setDictionaryEnabled(options.dictionary ?? true)
    .build();
  const stream = arrow.tableToIPC(table, 'stream');
  return Buffer.from(wasm.writeParquet(wasm.Table.fromIPCStream(stream), properties));
}

/** The schema as text, and the rows as plain values. A big integer becomes `"1n"`. */
export function fromParquet(bytes) {
  const table = arrow.tableFromIPC(wasm.readParquet(bytes).intoIPCStream());
  const text = JSON.stringify(table.toArray(), (_, value) =>
    typeof value === 'bigint' ? `${value}n` : value,
  );
  return { schema: String(table.schema), rows: JSON.parse(text) };
}
