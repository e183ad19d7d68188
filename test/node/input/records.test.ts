import { parse } from 'csv-parse/sync';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { checkInputOptions } from '../../../src/node/input/options.js';
import { readFile } from './support.js';

const texts = async (name, content, options) => (await readFile(name, content, options)).texts;
const lines = (...records) => records.map((record) => JSON.stringify(record)).join('\n');
const awkward = fc.string({ unit: fc.constantFrom(...'ab é😀,;\t"\\\n\r[]{}='), maxLength: 8 });

describe('fields', () => {
  test('are joined in the order asked, and null is empty', async () => {
    const content = lines({ a: 'x', b: 'y' }, { a: 'z', b: null });
    expect(await texts('f.jsonl', content, { field: ['b', 'a'] })).toEqual(['y\nx', '\nz']);
    await expect(texts('f.jsonl', content, { field: ['b', 'b'] })).rejects.toThrow(
      /line 2.*is null/,
    );
    await expect(texts('f.jsonl', content, { field: ['a', 'c'] })).rejects.toThrow(/no field "c"/);
  });

  test.each([
    ['m.*.c', '{"m":[{"c":"a"},{"c":null},{"d":1},null,{"c":"b"}]}', 'a\n\n\n\nb'],
    ['m.*.c', '{"m":[]}', ''],
    ['m.*.c', '{"m":null}', ''],
    ['m.*.*', '{"m":[["a","b"],[],null,["c"]]}', 'a\nb\nc'],
    ['m.*.1', '{"m":[["a","b"],["c","d"]]}', 'b\nd'],
    ['m.*.c', '{"m":[{"c":"old"}],"m":[{"c":"x","c":"a"},{"c":"b"}]}', 'a\nb'],
    ['*', '{"*":"a key","b":"c"}', 'a key'],
  ])('%s of %s', async (field, record, text) => {
    expect(await texts('f.jsonl', record, { field })).toEqual([text]);
  });

  test('a name that no element has is an error, which shows the way', async () => {
    await expect(texts('f.jsonl', '{"m":[{"c":"a"}]}', { field: 'm.*.d' })).rejects.toThrow(
      /no field "m\.\*\.d" \(it has "m\.0\.c".*\* in place of 0/,
    );
  });

  test('an id names its document', async () => {
    const content =
      '{"id":"\\u00e9","text":""}\n{"id":12345678901234567890,"text":""}\n{"id":null,"text":""}';
    expect((await readFile('f.jsonl', content, { idField: 'id' })).names).toEqual([
      'é',
      '12345678901234567890',
      'f.jsonl#3',
    ]);
    await expect(readFile('f.jsonl', content, { idField: 'key' })).rejects.toThrow(
      /no field "key".*--id-field/,
    );
  });

  test('options that cannot apply are refused or announced', async () => {
    expect(() => checkInputOptions({ field: [] })).toThrow(TypeError);
    expect(() => checkInputOptions({ idField: 'a.*' })).toThrow(/one value/);
    expect(() => checkInputOptions({ idField: 'a', format: 'lines' })).toThrow(/applies to/);
    expect((await readFile('a.fa', '>s\nACGT', { field: 'a' })).said).toMatch(
      /--field did not apply/,
    );
    expect((await readFile('a.txt', 'hi', { idField: 'a' })).said).toMatch(/despite --id-field/);
  });
});

describe('a JSON array', () => {
  test('is plain text, with a notice, until a field is named', async () => {
    const content = '[{"text":"caf\\u00e9"}]';
    expect(await readFile('a.json', content)).toMatchObject({
      texts: [content],
      said: expect.stringMatching(/--field/),
    });
    for (const options of [{ field: 'text' }, { format: 'json' }]) {
      expect(await readFile('a.json', content, options)).toMatchObject({
        texts: ['café'],
        names: ['a.json#1'],
        said: '',
      });
    }
  });

  test('gives what JSON.parse gives, wherever the blocks are cut', async () => {
    const records = fc.array(fc.record({ other: fc.jsonValue({ maxDepth: 2 }), text: awkward }));
    const property = fc.asyncProperty(
      records,
      fc.nat(2),
      fc.integer({ min: 1, max: 40 }),
      async (list, indent, size) => {
        // The first 64 KiB always come as one block.
        const content = ' '.repeat(2 ** 16) + JSON.stringify(list, null, indent);
        const found = await texts('a', content, { format: 'json', blockBytes: 500 + size });
        expect(found).toEqual(list.map(({ text }) => text));
      },
    );
    await fc.assert(property, { numRuns: 40 });
  });

  test.each([
    ['[{"text":"a"},\n{"text":"b', /line 1: the JSON array is cut off/],
    ['[{"text":"a"},\n{"text":1}]', /line 2: in record 2, .* is a number/],
    ['[{"text":"a"}\n{"text":"b"}]', /line 2: a comma is missing/],
    ['[{"text":"a"},]', /a comma has no record/],
    ['[{"text":"a"}]\n[{"text":"b"}]', /line 2: more follows/],
  ])('%s is a fault', async (content, message) => {
    await expect(texts('a.json', content, { field: 'text' })).rejects.toThrow(message);
    expect(await texts('a.json', content, { field: 'text', skipBadRecords: true })).toEqual(['a']);
  });
});

describe('a table', () => {
  const field = { field: 'text' };

  test('is plain text, with a notice, until a column is named', async () => {
    const content = 'id,text\n7,"say ""hi"""\n';
    expect(await readFile('t.csv', content)).toMatchObject({
      texts: [content],
      said: expect.stringMatching(/--field/),
    });
    expect(await readFile('t.csv', content, field)).toMatchObject({
      texts: ['say "hi"'],
      names: ['t.csv#2'],
      said: '',
    });
    expect((await readFile('t.csv', content, { ...field, idField: 'id' })).names).toEqual(['7']);
  });

  test.each([
    ['semicolons', 'id;text\r\n1;a, é\r\n2;b\r\n'],
    ['tabs', 'id\ttext\n1\ta, é\n2\tb'],
    ['a sep line', 'sep=|\nid|text\n1|a, é\n2|b\n'],
    ['CR alone', 'id,text\r1,"a, é"\r2,b\r'],
    ['a title', 'Answers, 2024\n\nid,text\n1,"a, é"\n2,b\n'],
    ['a padded title that is the name', 'Text;\n;\nid;text\n1;a, é\n;\n2;b\n;\n'],
    ['a header in another case', 'ID, Text \n1,"a, é"\n2,b\n'],
    ['one column', 'text\na, é\n\n"b"\n'],
    ['trailing delimiters', 'text,id\n"a, é",1,\nb,2,,\n'],
    ['a byte-order mark', '\ufefftext,id\n"a, é",1\nb,2\n'],
    ['UTF-16', Buffer.from('\ufefftext\tid\r\na, é\t1\r\nb\t2\r\n', 'utf16le')],
    ['Windows-1252', Buffer.from('text;id\r\na, é;1\r\nb;2\r\n', 'latin1')],
  ])('with %s', async (_, content) => {
    expect(await texts('t.csv', content, field)).toEqual(['a, é', 'b']);
  });

  test('gives what csv-parse gives, wherever the blocks are cut', async () => {
    const quote = (cell) => (/^[abé]+$/.test(cell) ? cell : `"${cell.replaceAll('"', '""')}"`);
    const rows = fc.array(fc.tuple(awkward, awkward, awkward), { minLength: 1 });
    const property = fc.asyncProperty(
      rows,
      fc.constantFrom(...',;\t'),
      fc.constantFrom('\n', '\r\n'),
      async (cells, delimiter, end) => {
        const body = cells.map((row) => row.map(quote).join(delimiter) + end).join('');
        const content =
          ['a', 'b', 'c'].join(delimiter) + end + body.repeat(Math.ceil(280_000 / body.length));
        const expected = parse(content, { delimiter, columns: true }).map(
          ({ a, c }) => `${c}\n${a}`,
        );
        const found = await texts('t.csv', content, { field: ['c', 'a'], blockBytes: 997 });
        expect(found.join('|') === expected.join('|')).toBe(true);
      },
    );
    await fc.assert(property, { numRuns: 8 });
  });

  test('in TSV, a quote that closes no cell is text', async () => {
    const content = 'text\tid\n"Hi," she said\t1\n"open\t2\nend\t3\n';
    expect(await texts('t.tsv', content, field)).toEqual(['"Hi," she said', '"open', 'end']);
  });

  test.each([
    ['id,body\n1,a\n', /t\.csv has no column "text" \(it has "id", "body"/],
    ['text,text\n1,a\n', /two columns named "text"/],
    ['id,text\n1,"a\nb"\n2,c,d\n', /line 4: the row has 3 cells where the header has 2/],
    ['id,text\n1,"a\n', /line 2: a quote is never closed/],
    ['id,text\n1,"a"b"\n', /line 2: a quote inside/],
  ])('%j is a fault', async (content, message) => {
    await expect(texts('t.csv', content, field)).rejects.toThrow(message);
  });

  test('a short row gets a notice', async () => {
    expect(await readFile('t.csv', 'id,text\n1,a\n2\n', field)).toMatchObject({
      texts: ['a', ''],
      said: expect.stringMatching(/1 cell where.*line 3/),
    });
  });
});
