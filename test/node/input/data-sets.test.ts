import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { folderWith } from '../../support/command.js';
import { toParquet } from '../../support/parquet.js';
import { llmc, megatronIndex, npy, tar, tokenBytes } from '../../support/token-files.js';
import { noise, read, readFile } from './support.js';

const hex = (tokens, Type) => tokenBytes(tokens, Type).toString('hex');
const readFolder = (files, options) => read(folderWith(files), ['.'], options);
const POINTER = `version https://git-lfs.github.com/spec/v1\noid sha256:${'0'.repeat(64)}\nsize 9\n`;

describe('tokens', () => {
  const tokens = [1, 2, 300];

  test.each([
    ['a.npy', npy(tokens), 'u16'],
    ['a.npy', npy(tokens, '<i4'), 'u32'],
    ['a.npy', npy(tokens, '<i8'), 'u32'],
    ['a.npy.gz', gzipSync(npy(tokens, '<u2', '1, 3')), 'u16'],
    ['a.bin', llmc(tokens), 'u16'],
    ['a.bin', llmc(tokens, Uint32Array), 'u32'],
  ])('the header of %s gives the width and is no token (%#)', async (name, content, kind) => {
    const texts = [hex(tokens, kind === 'u16' ? Uint16Array : Uint32Array)];
    expect(await readFile(name, content)).toMatchObject({ kind, texts, said: '' });
    expect(await readFile(name, content, { format: kind })).toMatchObject({ texts });
    await expect(
      readFile(name, content, { format: kind === 'u16' ? 'u32' : 'u16' }),
    ).rejects.toThrow(/header says/);
  });

  test('what is not whole tokens is a fault', async () => {
    await expect(readFile('a.npy', npy(tokens).subarray(0, -2))).rejects.toThrow(
      /promises 3 tokens/,
    );
    await expect(readFile('a.npy', npy([-100], '<i8'))).rejects.toThrow(/-100/);
    await expect(readFile('a.npy', npy(tokens, '<f4'), { format: 'u32' })).rejects.toThrow(
      /integers/,
    );
  });

  test('a separator ends a document, and is in none', async () => {
    const content = tokenBytes([9, 1, 0x900, 0, 9, 9, 7]);
    expect(await readFile('a.u16', content, { separator: 9 })).toMatchObject({
      texts: [[], [1, 0x900, 0], [], [7]].map((part) => hex(part)),
      names: ['a.u16#1', 'a.u16#2', 'a.u16#3', 'a.u16#4'],
    });
    expect((await readFile('a.u16', content, { separator: 5 })).said).toMatch(/no token 5/);
    await expect(readFile('a.u16', content, { separator: 70_000 })).rejects.toThrow(/65535/);
    await expect(readFile('a.txt', 'text', { separator: 9 })).rejects.toThrow(/applies to tokens/);
  });

  test('separators are found across blocks', async () => {
    const long = Array.from({ length: 50_000 }, (_, at) => at % 1000);
    const { texts } = await readFile('a.u16', tokenBytes(long), {
      separator: 999,
      blockBytes: 333,
    });
    expect(texts).toEqual(Array(50).fill(hex(long.slice(0, 999))));
  });
});

describe('folders as they are published', () => {
  const shard = (text) => toParquet([{ text }]);

  test('Hugging Face, in Parquet', async () => {
    const { texts, said } = await readFolder({
      'README.md': 'about',
      '.gitattributes': '',
      'dataset_infos.json': '{}',
      '.cache/huggingface/download/data/a.parquet.metadata': 'abc',
      'data/a.parquet': shard('a'),
      'data/b.parquet': shard('b'),
      'data/_SUCCESS': '',
    });
    expect([texts, said]).toEqual([
      ['a', 'b'],
      expect.stringMatching(/4 similar files were skipped/),
    ]);
    expect((await readFolder({ README: 'about', '000000_0': shard('a') })).texts).toEqual(['a']);
  });

  test('Hugging Face, in JSON Lines or CSV', async () => {
    const files = { 'README.md': 'about', '.gitattributes': '*.gz filter=lfs' };
    expect((await readFolder({ ...files, 'a.jsonl': '{"text":"a"}' })).texts).toEqual(['a']);
    const table = { ...files, 'a.csv': 'id,q\n1,a' };
    expect((await readFolder(table, { field: 'q' })).texts).toEqual(['a']);
    expect((await readFolder(table)).said).toMatch(/a\.csv was read as plain text.*--field/);
    await expect(readFolder(table, { field: 'r' })).rejects.toThrow(/no column "r"/);
  });

  test('half Parquet is enough, and so are the records of a download', async () => {
    const texts = async (files) => (await readFolder({ README: 'about', ...files })).texts;
    const half = { 'a.parquet': shard('a'), 'b.py': 'b' };
    expect(await texts(half)).toEqual(['a', 'b']);
    expect(await texts({ ...half, 'c.py': 'c' })).toEqual(['about', 'a', 'b', 'c']);
    const download = { '.cache/huggingface/download/a.jsonl.metadata': 'abc' };
    expect(await texts({ ...download, 'a.jsonl': '{"text":"a"}' })).toEqual(['a']);
  });

  test('Dolma', async () => {
    const { texts, said } = await readFolder({
      'documents/cc/a.jsonl.gz': gzipSync('{"id":"1","text":"a"}'),
      'attributes/quality/cc/a.jsonl.gz': gzipSync('{"id":"1","attributes":{}}'),
    });
    expect([texts, said]).toEqual([['a'], expect.stringMatching(/attributes.*skipped/)]);
    const tokens = { 'part-0.npy': tokenBytes([1, 2]), 'part-0.csv.gz': gzipSync('0,2,id') };
    expect((await readFolder(tokens, { format: 'u16' })).texts).toEqual([hex([1, 2])]);
  });

  test('Megatron', async () => {
    const base = folderWith({
      'a.bin': tokenBytes([1, 2], Uint32Array),
      'a.idx': megatronIndex(4),
    });
    for (const inputs of [['.'], ['a.bin', 'a.idx']]) {
      for (const options of [{}, { format: 'u32' }]) {
        expect(await read(base, inputs, options)).toMatchObject({
          kind: 'u32',
          names: ['a.bin'],
          said: expect.stringMatching(/a\.idx was skipped/),
        });
      }
    }
    await expect(read(base, ['.'], { format: 'u16' })).rejects.toThrow(/as its \.idx says/);
  });

  test('--field reaches shards whose names say nothing', async () => {
    const files = {
      'part-0.gz': gzipSync('{"text":"caf\\u00e9"}'),
      'x.log': '{"text":"b"}',
      'y.j2': '{% a %}',
    };
    expect((await readFolder(files, { field: 'text' })).texts).toEqual(['café', 'b', '{% a %}']);
  });

  test('records among other files are announced', async () => {
    const { said } = await readFolder({ 'run.py': 'x', 't.jsonl': '{"text":"a","label":"cat"}' });
    expect(said).toMatch(/t\.jsonl was taken for JSON Lines.*"text".*--format text/);
  });

  test('a Parquet file in a source tree cannot stop the reading', async () => {
    const tree = {
      'a.c': 'a',
      'b.c': 'b',
      'c.c': 'c',
      'x.parquet': toParquet([{ n: 'x' }]),
      'y.parquet': shard('y'),
    };
    expect(await readFolder(tree)).toMatchObject({
      texts: ['a', 'b', 'c', 'y'],
      said: expect.stringMatching(/x\.parquet was skipped.*\n.*y\.parquet is Parquet/),
    });
  });
});

describe('what is not read', () => {
  const binary = (start) =>
    Buffer.concat([Buffer.from(start, 'latin1'), Buffer.alloc(9), noise(99)]);

  const inFolder = async (name, content, message) => {
    const { names, said } = await readFolder({ README: 'about', [name]: content });
    expect(said).toMatch(message);
    expect(said).not.toMatch(/--format bytes/);
    return names;
  };

  test.each([
    ['a.jsonl.xz', '\xfd7zXZ\0', /xz format.*xz -dc/],
    ['a.bz2', 'BZh91AY&SY', /bzip2 format.*bzip2 -dc/],
    ['a.lz4', '\x04"M\x18', /lz4 format.*lz4 -dc/],
    ['a.zip', 'PK\x03\x04', /zip format.*unzip/],
    ['a.7z', "7z\xbc\xaf'\x1c", /7z format.*7z x/],
    ['a.npz', 'PK\x03\x04', /npz format.*\.npy files/],
    ['a.xlsx', 'PK\x03\x04', /save it as CSV/],
    ['a.docx', 'PK\x03\x04', /save it as plain text/],
  ])('%s is refused with its mend, and skipped in a folder', async (name, start, message) => {
    await expect(readFile(name, binary(start))).rejects.toMatchObject({
      code: 'BAD_INPUT',
      message: expect.stringMatching(message),
    });
    expect(await inFolder(name, binary(start), message)).toEqual(['README']);
  });

  test.each([
    ['t.tar', tar('otter.txt', 'otter'), /tar format.*tar -xf/],
    ['data-0.arrow', binary('\xff\xff\xff\xff'), /Arrow format.*Parquet/],
    ['a.orc', binary('ORC'), /ORC format/],
    ['a.avro', binary('Obj\x01'), /Avro format/],
    ['a.db', binary('SQLite format 3\0'), /SQLite format/],
    ['a.h5', binary('\x89HDF\r\n'), /HDF5 format/],
    ['a.pdf', binary('%PDF-1.7'), /PDF format.*pdftotext/],
    ['a.bam', binary('BAM\x01'), /BAM format.*samtools/],
    ['a.warc', Buffer.from('WARC/1.0\r\nWARC-Type: response'), /WARC format/],
  ])(
    '%s is read raw with its mend, and skipped in a folder if binary',
    async (name, raw, message) => {
      for (const [path, content] of [
        [name, raw],
        [`${name}.gz`, gzipSync(raw)],
      ]) {
        const { contents, said } = await readFile(path, content);
        expect([contents, said]).toEqual([[raw], expect.stringMatching(message)]);
        expect(said).not.toMatch(/--format bytes/);
        expect((await inFolder(path, content, message)).includes(path)).toBe(!raw.includes(0));
      }
    },
  );

  test.each([
    ['c4.json.gz', POINTER, /Git LFS pointer.*git lfs pull/],
    ['a.parquet', POINTER, /Git LFS pointer/],
    ['a.u16', POINTER, /Git LFS pointer/],
    ['a.jsonl.zst', '<!DOCTYPE html><title>404</title>', /a web page/],
  ])('%s is not what its name says', async (name, content, message) => {
    const base = folderWith({ [name]: content });
    for (const input of [name, '.']) await expect(read(base, [input])).rejects.toThrow(message);
  });

  test('a pointer to a picture does not stop a source tree', async () => {
    expect(await readFolder({ 'a.c': 'a', 'logo.png': POINTER })).toMatchObject({
      texts: ['a'],
      said: expect.stringMatching(/LFS/),
    });
  });
});
