import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { folderWith, suffixkit } from '../../support/command.js';
import { arrow, listOf, structOf, toParquet } from '../../support/parquet.js';
import { noise, readFile } from './support.js';

const ROWS = Array.from({ length: 50 }, (_, row) => ({
  id: BigInt(row) + 2n ** 60n,
  text: row % 7 === 3 ? null : `café ${row % 20} `.repeat(row % 5),
}));
const TYPES = { id: new arrow.Int64() };
const TEXTS = ROWS.map(({ text }) => text ?? '');

test.each(['UNCOMPRESSED', 'SNAPPY', 'ZSTD', 'GZIP', 'BROTLI', 'LZ4', 'LZ4_RAW'])(
  '%s, in every kind of page',
  async (codec) => {
    for (const version of ['V1', 'V2']) {
      for (const dictionary of [true, false]) {
        const file = toParquet(ROWS, TYPES, {
          codec,
          version,
          dictionary,
          groupRows: 20,
          pageBytes: 40,
        });
        const { texts, names, said } = await readFile('shard', file);
        expect([texts, names[49], said]).toEqual([TEXTS, 'shard#50', '']);
      }
    }
  },
);

test('nested and list columns give what the same records give as JSON', async () => {
  const text = fc.option(fc.string({ unit: fc.constantFrom('a', 'é'), maxLength: 3 }));
  const list = (element) => fc.option(fc.array(element, { maxLength: 3 }));
  const row = fc.record({
    meta: fc.option(fc.record({ title: text })),
    messages: list(fc.option(fc.record({ content: text, tags: list(text) }))),
  });
  const string = new arrow.Utf8();
  const types = {
    meta: structOf({ title: string }),
    messages: listOf(structOf({ content: string, tags: listOf(string) })),
  };
  const field = ['messages.*.content', 'meta.title', 'messages.*.tags.*', 'messages.1.content'];
  const expected = ({ meta, messages }) =>
    [
      ...(messages ?? []).map((message) => message?.content),
      meta?.title,
      ...(messages ?? []).flatMap((message) => message?.tags ?? []),
      messages?.[1]?.content,
    ].join('\n');
  const property = fc.asyncProperty(fc.array(row, { minLength: 1 }), async (rows) => {
    const file = toParquet(rows, types, { groupRows: 4, pageBytes: 1 });
    expect((await readFile('a.parquet', file, { field })).texts).toEqual(rows.map(expected));
    const json = await readFile('a.json', JSON.stringify(rows), { field: field.slice(0, 3) });
    expect((await readFile('a.parquet', file, { field: field.slice(0, 3) })).texts).toEqual(
      json.texts,
    );
  });
  await fc.assert(property, { numRuns: 60 });
});

test('an id keeps all its digits', async () => {
  const { names } = await readFile('a.parquet', toParquet(ROWS, TYPES), { idField: 'id' });
  expect(names).toEqual(ROWS.map(({ id }) => String(id)));
});

test('only the columns that are needed are read', async () => {
  const rows = [{ other: noise(5000).toString('hex'), text: 'a' }];
  const file = toParquet(rows, {}, { codec: 'GZIP' }).fill(0, 100, 1000);
  expect((await readFile('a.parquet', file)).texts).toEqual(['a']);
  await expect(readFile('a.parquet', file, { field: 'other' })).rejects.toThrow(
    /a\.parquet: at row 1, .*damaged/,
  );
});

test('a pipe and a gzipped file are read too', async () => {
  const file = toParquet(ROWS, TYPES);
  expect((await readFile('a.parquet.gz', gzipSync(file))).texts).toEqual(TEXTS);
  expect(suffixkit(folderWith(), ['count', 'café 19', '-'], file)).toMatchObject({
    stdout: '8\n',
    stderr: '',
  });
});

test('bytes that are not UTF-8 get a notice', async () => {
  const file = toParquet([{ text: Buffer.from('caf\xe9', 'latin1') }], {
    text: new arrow.Binary(),
  });
  expect(await readFile('a.parquet', file)).toMatchObject({
    texts: ['café'],
    said: expect.stringMatching(/row 1/),
  });
});

test('faults name their cause', async () => {
  const file = toParquet(ROWS, TYPES);
  await expect(readFile('a.parquet', file, { field: 'id' })).rejects.toThrow(
    /no column "id" that holds strings \(it has "text"/,
  );
  await expect(readFile('a.parquet', file.subarray(0, -9))).rejects.toThrow(/cut off/);
  await expect(readFile('a.parquet', 'plain words')).rejects.toThrow(/not Parquet/);
  await expect(readFile('a.parquet', file, { format: 'jsonl' })).rejects.toThrow(
    /--format parquet/,
  );
});

test('damage anywhere gives rows or a plain error', async () => {
  const file = toParquet(ROWS, TYPES, { groupRows: 30 });
  for (let at = 5; at < file.length; at += 7) {
    const damaged = Buffer.from(file);
    damaged[at] ^= 0x55;
    await readFile('a.parquet', damaged).catch((error) =>
      expect(error.code, `${at}: ${error.stack}`).toBe('BAD_INPUT'),
    );
  }
});
