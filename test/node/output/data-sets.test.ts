// Cleaned copies of records and tokens, opened by readers that share no code with the writer.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';
import { parse } from 'csv-parse/sync';
import fc from 'fast-check';
import { parquetMetadata } from 'hyparquet';
import { ByteWriter, ParquetWriter, schemaFromColumnData } from 'hyparquet-writer';
import { describe, expect, test } from 'vitest';
import { buildIndex, dedup } from '../../../dist/node/index.js';
import { folderWith, suffixkit } from '../../support/command.js';
import { arrow, fromParquet, listOf, structOf, toParquet } from '../../support/parquet.js';
import { llmc, megatronIndex, npy, tar, tokenBytes } from '../../support/token-files.js';

const COPY = 'the same twenty bytes';

async function clean(name, content, options = {}) {
  const base = folderWith({ [name]: content });
  const output = join(base, 'out');
  const ranges = [];
  const onDuplicate = (range) => ranges.push(range);
  const result = await dedup(join(base, name), { minLength: 20, output, onDuplicate, ...options });
  const bytes = readFileSync(join(output, name));
  return { ...result, ranges, bytes, text: bytes.toString() };
}

/** Cuts the ranges out of records of strings, and drops those that are at least `share` duplicate. */
function naiveClean(records, ranges, share = Number.POSITIVE_INFINITY) {
  const wholes = records.map((strings) => strings.join('\n'));
  return records.flatMap((strings, document) => {
    const own = ranges.filter((range) => range.document === document);
    const covered = own.reduce((sum, range) => sum + range.byteEnd - range.byteStart, 0);
    const isCopy = share <= 1 && wholes.indexOf(wholes[document]) < document;
    if (isCopy || covered / Buffer.byteLength(wholes[document]) >= share) return [];
    let offset = 0;
    const stays = (_, at) =>
      !own.some((range) => range.byteStart <= offset + at && offset + at < range.byteEnd);
    const kept = strings.map((string) => {
      const bytes = Buffer.from(string ?? '');
      const left = bytes.filter(stays).toString();
      offset += bytes.length + 1;
      return string === null ? null : left;
    });
    return [{ document, kept }];
  });
}

describe('random records lose their ranges and nothing else', () => {
  const string = fc
    .array(fc.constantFrom('ab', 'é😀', '"', '\\', ',', 'x\ny'), { maxLength: 6 })
    .map((parts) => parts.join(''));
  const pairs = fc.array(fc.tuple(string, string), { minLength: 1, maxLength: 12 });
  const quote = (cell) => (/^[abé😀\\]+$/u.test(cell) ? cell : `"${cell.replaceAll('"', '""')}"`);
  const formats = {
    'a.jsonl': [
      (rows) => rows.map((row) => `${JSON.stringify(row)}\r\n`).join(''),
      (bytes) =>
        String(bytes)
          .split('\r\n')
          .slice(0, -1)
          .map((line) => JSON.parse(line)),
    ],
    'a.json': [(rows) => JSON.stringify(rows, null, 1), (bytes) => JSON.parse(bytes)],
    'a.csv': [
      (rows) =>
        ['a,n,b', ...rows.map((row) => Object.values(row).map(quote).join(','))].join('\r\n'),
      (bytes) => parse(bytes, { columns: true }),
    ],
    'a.parquet': [
      (rows) => toParquet(rows, {}, { groupRows: 5, pageBytes: 8 }),
      (bytes) => fromParquet(bytes).rows,
    ],
  };

  test.each(Object.entries(formats))('%s', async (name, [write, read]) => {
    const property = fc.asyncProperty(
      pairs,
      fc.constantFrom(undefined, 0.5, 1),
      async (records, dropDocuments) => {
        const rows = records.map(([b, a], n) => ({ a, n: String(n), b }));
        const { bytes, ranges } = await clean(name, write(rows), {
          field: ['b', 'a'],
          minLength: 6,
          dropDocuments,
        });
        const expected = naiveClean(records, ranges, dropDocuments);
        expect(read(bytes)).toEqual(
          expected.map(({ document, kept: [b, a] }) => ({ a, n: String(document), b })),
        );
      },
    );
    await fc.assert(property, { numRuns: 25 });
  });
});

describe('Parquet', () => {
  const string = new arrow.Utf8();
  const types = {
    small: new arrow.Uint8(),
    large: new arrow.Int64(),
    ratio: new arrow.Float32(),
    flag: new arrow.Bool(),
    time: new arrow.TimestampMillisecond('UTC'),
    messages: listOf(structOf({ content: string, scores: listOf(new arrow.Float64()) })),
  };
  const contents = [[COPY, null], [], [`1${COPY}2`], [COPY, null], null, ['new']];
  const rows = contents.map((list, row) => ({
    small: 250 + row,
    large: row === 2 ? null : 2n ** 62n + BigInt(row),
    ratio: row / 4,
    flag: row % 2 === 0,
    time: 1e12 + row,
    messages: list?.map((content) => ({ content, scores: [row, null] })),
  }));

  test.each(['UNCOMPRESSED', 'SNAPPY', 'ZSTD', 'GZIP', 'BROTLI', 'LZ4_RAW'])(
    'keeps its schema and other columns in %s',
    async (codec) => {
      for (const [version, groupRows] of [
        ['V1', 100],
        ['V2', 1],
      ]) {
        const file = toParquet(rows, types, { codec, version, groupRows });
        const { bytes } = await clean('a.parquet', file, {
          field: 'messages.*.content',
          dropDocuments: 1,
        });
        const before = fromParquet(file);
        before.rows[2].messages[0].content = '12';
        expect(fromParquet(bytes)).toEqual({
          schema: before.schema,
          rows: [0, 1, 2, 5].map((row) => before.rows[row]),
        });
      }
    },
  );

  test.each(['UNCOMPRESSED', 'SNAPPY', 'ZSTD', 'GZIP', 'BROTLI', 'LZ4_RAW'])(
    'keeps its metadata and row groups in %s, and what describes the chunks that stay',
    async (codec) => {
      const texts = [COPY, 'one', `${COPY}!`, 'two'];
      const file = toParquet(
        texts.map((text) => ({ text, note: 'n' })),
        {},
        { codec, groupRows: 2 },
      );
      const [before, after] = [file, (await clean('a.parquet', file)).bytes].map((bytes) => {
        const { key_value_metadata, row_groups } = parquetMetadata(Uint8Array.from(bytes).buffer);
        const chunks = row_groups.flatMap(({ columns, num_rows }) =>
          columns.map(({ meta_data: chunk, offset_index_offset }) => ({
            rows: num_rows,
            codec: chunk.codec,
            hasDictionary: chunk.dictionary_page_offset !== undefined,
            statistics: chunk.statistics,
            hasPageIndex: offset_index_offset !== undefined,
          })),
        );
        return { metadata: key_value_metadata, chunks };
      });
      expect(before.metadata).not.toHaveLength(0);
      expect(before.chunks).toMatchObject(
        Array(4).fill({ codec, hasDictionary: true, statistics: {}, hasPageIndex: true }),
      );
      const chunks = before.chunks.map((chunk) => ({ ...chunk, hasPageIndex: false }));
      Object.assign(chunks[2], {
        codec: codec === 'LZ4_RAW' ? 'SNAPPY' : codec,
        hasDictionary: false,
        statistics: undefined,
      });
      expect(after).toEqual({ metadata: before.metadata, chunks });
    },
  );

  test('leaves out Bloom filters and sort orders, which a change could make wrong', async () => {
    const columnData = [{ name: 'text', data: [COPY, `${COPY}!`], bloomFilter: true }];
    const writer = new ByteWriter();
    const parquet = new ParquetWriter({ writer, schema: schemaFromColumnData({ columnData }) });
    parquet.write({ columnData });
    parquet.row_groups[0].sorting_columns = [
      { column_idx: 0, descending: false, nulls_first: false },
    ];
    parquet.finish();
    const file = Buffer.from(writer.getBuffer());
    const has = [file, (await clean('a.parquet', file)).bytes].map((bytes) => {
      const [group] = parquetMetadata(Uint8Array.from(bytes).buffer).row_groups;
      return [group.sorting_columns, group.columns[0].meta_data.bloom_filter_offset].map(Boolean);
    });
    expect(has).toEqual([
      [true, true],
      [false, false],
    ]);
  });

  test('a damaged file is refused, even where its bad records are skipped', async () => {
    const rows = [COPY, COPY, 'one', 'the page that breaks'].map((text) => ({ text }));
    const file = toParquet(rows, {}, { codec: 'UNCOMPRESSED', groupRows: 2 });
    const last = parquetMetadata(Uint8Array.from(file).buffer).row_groups[1].columns[0].meta_data;
    const start = Number(last.data_page_offset);
    const base = folderWith({ 'a.parquet': file.fill(0xff, start, start + 8) });
    const [source, output] = [join(base, 'a.parquet'), join(base, 'out')];
    const options = { minLength: 20, skipBadRecords: true };
    await dedup(source, options);
    await expect(dedup(source, { ...options, output })).rejects.toThrow(/a\.parquet.*damaged/);
    expect(existsSync(output)).toBe(false);
  });

  test('what was dropped is not left in a dictionary or in statistics', async () => {
    const file = toParquet(
      [
        { text: 'a', note: 'kept' },
        { text: 'a', note: 'zzz-gone' },
      ],
      {},
      { codec: 'UNCOMPRESSED' },
    );
    const { text } = await clean('a.parquet', file, { dropDocuments: 1 });
    expect([text.includes('kept'), text.includes('zzz-gone')]).toEqual([true, false]);
  });

  test('a file that loses every row still opens', async () => {
    const file = toParquet([{ text: COPY }]);
    const base = folderWith({ 'd/a.parquet': file, 'd/b.parquet': file });
    await dedup(join(base, 'd'), { minLength: 20, dropDocuments: 1, output: join(base, 'out') });
    expect(fromParquet(readFileSync(join(base, 'out/b.parquet'))).rows).toEqual([]);
    expect(suffixkit(base, ['count', 'same', 'out'])).toMatchObject({ stdout: '1\n', stderr: '' });
  });
});

describe('tables', () => {
  test('keep their title, delimiter and encoding', async () => {
    const table = (cell) =>
      Buffer.from(`\ufeffTitle;\r\nid;text\r\n1;${COPY}\r\n;\r\n"2";${cell}\r\n`, 'utf16le');
    expect((await clean('t.csv', table(`${COPY}é`), { field: 'text' })).bytes).toEqual(table('é'));
  });

  test.each([
    [`${COPY}=1+1`, "'=1+1"],
    [`${COPY}-1`, "'-1"],
    [`${COPY} @SUM(1)`, "' @SUM(1)"],
    [`${COPY}\t1`, "'\t1"],
    [`-${COPY}=1`, '-=1'],
    [` ${COPY}+1`, "' +1"],
    [`${COPY}"a`, '"a'],
    [COPY, ''],
  ])('the cell %j becomes %j', async (cell, left) => {
    const { bytes, notices } = await clean('t.csv', `text\n${COPY}\n${cell}\n`, { field: 'text' });
    expect(parse(bytes, { skip_empty_lines: true })).toEqual([['text'], [COPY], [left]]);
    expect(notices.length).toBe(left.startsWith("'") ? 1 : 0);
  });
});

describe('tokens', () => {
  const tokens = [9, 1, 2, 3, 9, 7, 9, 1, 2, 3, 9, 8, 9];
  const apart = [9, 1, 2, 3, 9, 7, 9, 9, 8, 9];

  test.each([
    ['a.u16', tokenBytes],
    ['a.npy', npy],
    ['a.npy', (list) => npy(list, '<i8')],
    ['a.bin', llmc],
  ])('%s keeps its separators, and its header the true length (%#)', async (name, write) => {
    const options = { minLength: 3, separator: 9 };
    expect((await clean(name, write(tokens), options)).bytes).toEqual(write(apart));
    expect((await clean(name, write(tokens), { ...options, dropDocuments: 1 })).bytes).toEqual(
      write(apart.toSpliced(6, 1)),
    );
    expect(gunzipSync((await clean(`${name}.gz`, gzipSync(write(tokens)), options)).bytes)).toEqual(
      write(apart),
    );
  });
});

describe('dropping documents', () => {
  test.each([
    ['a.txt', 'a\nb\na\n\n\nb', { format: 'lines' }, 'a\nb\n\n'],
    ['a.fa', '>1\nAC\nGT\n>2 x\nacgt\n>3\nTT\n', {}, '>1\nAC\nGT\n>3\nTT\n'],
    ['a.fq', '@1\nAC\n+\nII\n@2\nAC\n+\nJJ\n@3\nT\n+\nI\n', {}, '@1\nAC\n+\nII\n@3\nT\n+\nI\n'],
  ])('takes the whole record out of %s', async (name, content, options, left) => {
    expect((await clean(name, content, { ...options, dropDocuments: 1 })).text).toBe(left);
  });

  test('a file that is one document is not written, also from an index', () => {
    const cwd = folderWith({
      'd/a': COPY,
      'd/b': `${COPY}!`,
      'd/c': `${COPY}, and as much that is new`,
    });
    suffixkit(cwd, ['index', 'd', '-o', 'i.sfx']);
    const { stdout } = suffixkit(cwd, [
      'dedup',
      'i.sfx',
      '--min-length',
      '20',
      '--drop-documents',
      '0.9',
      '-o',
      'out',
    ]);
    expect(stdout).toMatch(/1 of 3 documents dropped\n\nwrote 2 files/);
    expect(readdirSync(join(cwd, 'out'))).toEqual(['a', 'c']);
    expect(
      suffixkit(cwd, ['dedup', 'd', '--min-length', '20', '--drop-documents', '80']).stderr,
    ).toMatch(/at most 1/);
  });
});

describe('what cannot be written faithfully is refused', () => {
  const twice = `${COPY} ${COPY}`;
  const run = Array.from({ length: 90 }, (_, at) => 40_000 + (at % 30));

  test.each([
    [{ 'a.json': JSON.stringify([{ text: twice }]) }, {}, /is JSON.*--field/],
    [{ 'a.log': `{"body":"${twice}"}\n` }, {}, /is JSON/],
    [{ 'a.csv': `text\n${twice}\n` }, {}, /is a table.*--field/],
    [{ 'a.xml': `<?xml version="1.0"?><a>${twice}</a>` }, {}, /is XML/],
    [{ 'a.tar': tar('a', twice) }, { format: 'bytes' }, /tar format/],
    [{ 'a.bin': tokenBytes([0, ...run]) }, {}, /inside a token.*--format u16/],
    [{ 'a.npy': npy(run) }, { format: 'bytes' }, /npy header/],
    [{ 'a.npy': npy(run, '<u2', '3, 30') }, {}, /shape \(3, 30\)/],
    [{ 'a.bin': tokenBytes(run), 'a.idx': megatronIndex(8) }, {}, /Megatron/],
    [{ 'a.jsonl': `{"m":["${COPY}"]}` }, { field: ['m.*', 'm.0'] }, /do not overlap/],
  ])('case %#', async (files, options, message) => {
    const base = folderWith(files);
    const [source, index, output] = [Object.keys(files)[0], 'i.sfx', 'out'].map((name) =>
      join(base, name),
    );
    await buildIndex(source, index, options);
    await expect(dedup(source, { ...options, minLength: 20, output })).rejects.toThrow(message);
    await expect(dedup(index, { minLength: 20, output })).rejects.toThrow(message);
    expect(existsSync(output)).toBe(false);
  });

  test.each([
    ['built from a pipe', ['index - -o i.sfx'], /was a pipe.*give the input itself/],
    ['with a file twice', ['index a.jsonl -o i.sfx', 'index a.jsonl -o i.sfx --append'], /twice/],
    ['that has lost a record', ['index a.jsonl -o i.sfx', 'remove i.sfx a.jsonl#2'], /remov/],
  ])('as is an index %s', (_, lines, message) => {
    const records = [twice, 'other', 'last'].map((text) => JSON.stringify({ text })).join('\n');
    const cwd = folderWith({ 'a.jsonl': records });
    for (const line of lines) expect(suffixkit(cwd, line.split(' '), records).status).toBe(0);
    for (const job of ['dedup i.sfx', 'decontaminate i.sfx --against a.jsonl']) {
      const { status, stderr } = suffixkit(cwd, `${job} --min-length 20 -o out`.split(' '));
      expect([status, stderr]).toEqual([2, expect.stringMatching(message)]);
      expect(existsSync(join(cwd, 'out'))).toBe(false);
    }
  });

  test('but not a file that loses nothing, nor one that the user calls text', async () => {
    expect((await clean('a.json', '{"a":1}')).text).toBe('{"a":1}');
    expect(await clean('a.csv', twice, { format: 'text' })).toMatchObject({
      text: `${COPY} `,
      notices: [expect.stringMatching(/may not parse/)],
    });
  });
});
