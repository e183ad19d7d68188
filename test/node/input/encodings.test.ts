import fc from 'fast-check';
import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { createDecoder } from '../../../src/node/input/decoders.js';
import { readFile } from './support.js';

const TEXT = 'Grüße, 世界 😀\r\nsecond line\n';
const utf16 = (text) => Buffer.from(text, 'utf16le');
const utf32 = (text) => Buffer.from(Uint32Array.from(text, (c) => c.codePointAt(0)).buffer);

test.each([
  ['utf-8', Buffer.from(`\ufeff${TEXT}`)],
  ['utf-16le', utf16(`\ufeff${TEXT}`)],
  ['utf-16be', utf16(`\ufeff${TEXT}`).swap16()],
  ['utf-32le', utf32(`\ufeff${TEXT}`)],
  ['utf-32be', utf32(`\ufeff${TEXT}`).swap32()],
])('a mark says %s, whatever --encoding says', async (encoding, file) => {
  for (const options of [{}, { encoding: 'latin1' }]) {
    const { texts, labels, said } = await readFile('a', file, options);
    expect([texts, said]).toEqual([[TEXT], '']);
    expect(labels[0].reading).toEqual({ format: 'text', encoding, bom: true });
  }
});

test('only the first mark is dropped', async () => {
  expect((await readFile('a', utf16('\ufeff\ufeffa'))).texts).toEqual(['\ufeffa']);
});

test('UTF-16 without a mark is recognised, with a notice', async () => {
  for (const file of [utf16(TEXT), utf16(TEXT).swap16(), utf16('Привет, мир и все\n')]) {
    const { texts, said } = await readFile('a', file);
    expect([TEXT, 'Привет, мир и все\n']).toContain(texts[0]);
    expect(said).toMatch(/^a has no byte-order mark.*utf-16.*--encoding/);
  }
  for (const text of ['abc\0def\0', 'a\0b\0', '\0\0\0\0']) {
    expect((await readFile('a', text)).texts).toEqual([text]);
  }
});

test('formats are recognised under UTF-16', async () => {
  expect((await readFile('a', utf16('\ufeff>s\r\nACGT\r\n'))).texts).toEqual(['ACGT']);
  expect((await readFile('a', utf16('\ufeff{"text":"é"}\r\n'))).texts).toEqual(['é']);
});

test('stray bytes deep in a file are read as Windows-1252, with a notice', async () => {
  const start = 'é'.repeat(300_000);
  const file = Buffer.concat([Buffer.from(start), Buffer.from('it\x92s fa\xe7ade \xe2', 'latin1')]);
  const { texts, report } = await readFile('a.txt', file);
  expect(texts).toEqual([`${start}it’s façade â`]);
  expect(report.notices).toHaveLength(1);
  expect(report.notices[0].message).toMatch(/a\.txt .*byte 600002.*Windows-1252.*--encoding/);
});

test.each([
  ['windows-1252', '93809420e9', '“€” é'],
  ['Latin-1', 'e9', 'é'],
  ['cp1251', 'ece8f0', 'мир'],
  ['shift_jis', '93fa967b', '日本'],
  ['gbk', 'd6d0cec4', '中文'],
  ['cp949', '8c63', '똠'],
  ['big5', '8862', 'Ê̄'],
  ['koi8_u', 'ae', 'ў'],
  ['iso8859_16', 'aa', 'Ș'],
  ['iso2022_jp', '1b2442467c1b2842', '日'],
  ['utf16', '2d4e', '中'],
])('--encoding %s', async (encoding, hex, text) => {
  const { texts, said } = await readFile('a', Buffer.from(hex, 'hex'), { encoding });
  expect([texts, said]).toEqual([[text], '']);
});

test('a wrong --encoding gets a notice', async () => {
  const cut = await readFile('a', Buffer.from('610062', 'hex'), { encoding: 'utf-16le' });
  expect([cut.texts, cut.said]).toEqual([
    ['a\ufffd'],
    expect.stringMatching(/a is not valid utf-16le/),
  ]);
  expect((await readFile('a', 'é', { encoding: 'latin1' })).said).toMatch(/looks like UTF-8/);
});

test.each(['utf-8', 'utf-16le', 'utf-32le', 'shift_jis', 'gb18030', 'euc-jp'])(
  '%s gives the same well-formed text wherever it is cut',
  (encoding) => {
    const byte = fc.constantFrom(
      0,
      0x41,
      0x80,
      0x9f,
      0xa0,
      0xc3,
      0xd8,
      0xdc,
      0xe2,
      0xed,
      0xf0,
      0xff,
    );
    const decode = (blocks) => {
      const offsets = [];
      const decoder = createDecoder(encoding, (offset) => offsets.push(offset));
      const strict = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });
      const parts = [...blocks, undefined].map((block) => strict.decode(decoder(block)));
      return [parts.join(''), offsets];
    };
    const property = fc.property(
      fc.array(fc.array(byte, { minLength: 1, maxLength: 4 })),
      (parts) => {
        const blocks = parts.map((part) => Buffer.from(part));
        expect(decode(blocks)).toEqual(decode([Buffer.concat(blocks)]));
      },
    );
    fc.assert(property, { numRuns: 500 });
  },
);

test('a record that its encoding breaks points to --encoding', async () => {
  const file = Buffer.from('{"text":"\x95\x5c"}', 'latin1');
  await expect(readFile('a.jsonl', file)).rejects.toThrow(/line 1: .*--encoding/);
  expect((await readFile('a.jsonl', file, { encoding: 'shift_jis' })).texts).toEqual(['表']);
});

test('all 11,172 Korean syllables are read from cp949', async () => {
  const text = String.fromCharCode(...Array.from({ length: 11_172 }, (_, at) => 0xac00 + at));
  const { texts, said } = await readFile('a', iconv.encode(text, 'cp949'), { encoding: 'cp949' });
  expect([texts[0] === text, said]).toEqual([true, '']);
});

test.each(['iso-2022-kr', 'hz-gb-2312', 'replacement', 'utf-7', ''])('%j is refused', (encoding) =>
  expect(readFile('a', 'text', { encoding })).rejects.toThrow(/^encoding must be a name/),
);
