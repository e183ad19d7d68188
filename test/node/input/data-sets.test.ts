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

  test.each([
    ['t.tar.gz', gzipSync(tar('otter.txt', 'otter')), /tar format.*tar -xf/],
    ['a.jsonl.xz', binary('\xfd7zXZ\0'), /xz format.*xz -dc/],
    ['a.zip', binary('PK\x03\x04'), /zip format.*unzip/],
    ['a.xlsx', binary('PK\x03\x04'), /save it as CSV/],
    ['data-0.arrow', binary('\xff\xff\xff\xff'), /Arrow format.*Parquet/],
    ['a.db', binary('SQLite format 3\0'), /SQLite format/],
    ['a.warc.gz', gzipSync('WARC/1.0\r\nWARC-Type: response'), /WARC format/],
  ])('%s is named with its mend, alone or in a folder', async (name, content, message) => {
    const base = folderWith({ README: 'about', [name]: content });
    for (const input of [name, '.']) {
      const said = await read(base, [input]).then(({ said }) => said, String);
      expect(said).toMatch(message);
      expect(said).not.toMatch(/--format bytes/);
    }
  });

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
