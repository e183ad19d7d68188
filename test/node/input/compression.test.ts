import { constants, gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { loadBlockCompressor } from '../../../src/node/zstd/blocks.js';
import { folderWith } from '../../support/command.js';
import { bgzfBlock, noise, read, readFile } from './support.js';

const compressBlock = await loadBlockCompressor();
const zstdSync = (text) => Buffer.from(compressBlock(Buffer.from(text)));
const hex = (digits) => Buffer.from(digits, 'hex');
const LINES = noise(400_000).toString('base64').replace(/.{50}/g, '$&\n');
const RECORDS = LINES.replace(/.+/g, '{"text":"$&"}');

describe.each([
  ['gzip', gzipSync],
  ['zstd', zstdSync],
])('%s', (compression, compress) => {
  test('is known by content, in any number of members', async () => {
    const parts = [LINES, '', 'a'.repeat(3_000_000), 'end'];
    const file = Buffer.concat(parts.map((part) => compress(part)));
    for (const blockBytes of [undefined, 999]) {
      const { texts, labels, report } = await readFile('a', file, { blockBytes });
      expect(texts[0] === parts.join('')).toBe(true);
      expect([labels[0].reading.compression, report.bytesRead]).toEqual([compression, file.length]);
    }
  });

  test('holds any format', async () => {
    expect((await readFile('a', compress('>s\nACGT\n'))).texts).toEqual(['ACGT']);
    expect((await readFile('a', compress('\ufeff{"text":"é"}'))).texts).toEqual(['é']);
    expect((await readFile('a', compress('abcd'), { format: 'u16' })).texts).toEqual(['61626364']);
  });

  test('cut anywhere is an error that names the file', async () => {
    const whole = compress('one line\nand another line\n');
    for (let length = 0; length < whole.length; length++) {
      await expect(readFile('a.gz', whole.subarray(0, length))).rejects.toThrow(
        /^a\.gz\b.*cut off/,
      );
    }
  });

  test.each([
    ['junk', 'junk'],
    ['a line end', '\n'],
    ['much junk', LINES],
    ['zeros and junk', '\0\0\0\0\0junk'],
  ])('followed by %s keeps every record, the last too', async (_, junk) => {
    const lines = LINES.split('\n').slice(0, 5000);
    const records = lines.map((text) => JSON.stringify({ text })).join('\n');
    const file = Buffer.concat([compress(records), Buffer.from(junk)]);
    for (const blockBytes of [undefined, 999]) {
      const { texts, said } = await readFile('a.jsonl', file, { skipBadRecords: true, blockBytes });
      expect(texts).toEqual(lines);
      expect(said).toMatch(/^a.jsonl, line 5000: .*other bytes follow its end/);
    }
    await expect(readFile('a.jsonl', file)).rejects.toThrow(/line 5000: .*--skip-bad-records/);
  });

  test('cut off keeps its whole records when told to skip', async () => {
    const file = compress(RECORDS).subarray(0, -20);
    const { texts, report } = await readFile('a.jsonl', file, { skipBadRecords: true });
    expect(texts.length).toBeGreaterThan(5000);
    expect([texts, report.badRecords]).toEqual([LINES.split('\n').slice(0, texts.length), 1]);
    await expect(readFile('a.jsonl', file)).rejects.toThrow(`a.jsonl, line ${texts.length + 1}:`);
  });

  test('followed by other data is an error', async () => {
    const file = Buffer.concat([compress('text'), Buffer.from('and then some')]);
    await expect(readFile('a', file)).rejects.toThrow(/damaged/);
  });

  test('its magic number may start raw data', async () => {
    const file = Buffer.concat([compress('').subarray(0, 4), Buffer.alloc(60, 0xff)]);
    expect((await readFile('a', file, { format: 'u32' })).contents).toEqual([file]);
  });

  test('is opened in folders', async () => {
    const base = folderWith({ 'a.gz': compress('text'), 'b.tar.gz': compress('\0\0\0') });
    expect(await read(base, ['.'])).toMatchObject({ texts: ['text'], report: { binaryFiles: 1 } });
  });
});

test('gzip: a wrong checksum is an error', async () => {
  const file = gzipSync(LINES);
  file[file.length - 6] ^= 1;
  await expect(readFile('a.gz', file)).rejects.toThrow(/a\.gz.*damaged/);
});

test('gzip: zeros may pad the end, but may not hide a member', async () => {
  const padded = Buffer.concat([gzipSync('text'), Buffer.alloc(100_000)]);
  expect((await readFile('a.gz', padded)).texts).toEqual(['text']);
  await expect(readFile('a.gz', Buffer.concat([padded, gzipSync('more')]))).rejects.toThrow(
    /damaged/,
  );
});

test('gzip: what precedes a wrong checksum or a bad block is kept', async () => {
  const lines = `${LINES}\n`.repeat(2);
  const options = { format: 'lines', skipBadRecords: true };
  const unchecked = gzipSync(lines);
  unchecked[unchecked.length - 6] ^= 1;
  const flushed = (text) => gzipSync(text, { finishFlush: constants.Z_FULL_FLUSH });
  for (const [file, text] of [
    [unchecked, lines],
    ...['a\nb\n', lines, 'a\n'.repeat(400_000)].map((text) => [
      Buffer.concat([flushed(text), hex('000000ffff'.repeat(4)), hex('ff'.repeat(20))]),
      text,
    ]),
  ]) {
    const { texts, said } = await readFile('a.gz', file, options);
    expect([`${texts.join('\n')}\n` === text, said]).toEqual([
      true,
      expect.stringMatching(/damaged/),
    ]);
  }
});

test('gzip: thousands of tiny members are read up to a fault in any of them', async () => {
  const lines = LINES.split('\n').slice(0, 3000);
  // A name that looks like the start of a member, and a member too large for a run.
  const named = (member) =>
    Buffer.concat([hex('1f8b0808000000000003' + '1f8b0800'), member.subarray(10)]);
  lines[700] = 'a'.repeat(3_000_000);
  const members = lines.map((line) => gzipSync(`${line}\n`));
  for (let at = 1500; at < 2200; at++) members[at] = named(members[at]);
  const options = { format: 'lines', skipBadRecords: true };
  expect(await readFile('a.gz', Buffer.concat(members), options)).toMatchObject({
    texts: lines,
    said: '',
  });
  for (const fault of ['junk', '\0\0', hex('1f8b08e0000000000003')]) {
    for (const kept of [1, 300, 1234, 2999]) {
      const file = Buffer.concat(members.toSpliced(kept, 0, Buffer.from(fault)));
      expect(await readFile('a.gz', file, options)).toMatchObject({
        texts: lines.slice(0, kept),
        said: expect.stringContaining('damaged'),
      });
    }
  }
});

test('gzip: a header may have every optional field', async () => {
  const header = Buffer.concat([
    hex('1f8b081e000000000003'),
    hex('040041420000'),
    Buffer.from('name\0comment\0'),
    hex('0000'),
  ]);
  const member = Buffer.concat([header, gzipSync('text').subarray(10)]);
  for (const blockBytes of [undefined, 1]) {
    const { texts } = await readFile('a', Buffer.concat([member, member]), { blockBytes });
    expect(texts).toEqual(['texttext']);
  }
});

test('BGZF cut between blocks is an error', async () => {
  const blocks = ['>s\nAC', 'GT\n', ''].map(bgzfBlock);
  expect((await readFile('a.gz', Buffer.concat(blocks))).texts).toEqual(['ACGT']);
  await expect(readFile('a.gz', Buffer.concat(blocks.slice(0, 2)))).rejects.toThrow(
    /cut off.*BGZF/,
  );
});

test('zstd: skippable frames are passed over, and checksums are verified', async () => {
  const skippable = hex('502a4d1803000000010203');
  const checked = hex('28b52ffd0458290000 68656c6c6f a36d9f88'.replaceAll(' ', ''));
  const file = Buffer.concat([skippable, checked, skippable, checked, skippable]);
  expect((await readFile('a', file)).texts).toEqual(['hellohello']);
  checked[10] ^= 1;
  await expect(readFile('a', checked)).rejects.toThrow(/wrong checksum/);
});

test('a file that only has a compressed name is read as it is', async () => {
  expect((await readFile('a.txt.gz', 'plain text')).texts).toEqual(['plain text']);
});
