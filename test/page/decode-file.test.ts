import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { indexInMemory } from '../../src/cli/sources/index-in-memory.js';
import { decodeFile } from '../../web/src/search/browser/decode-file.js';
import { folderWith } from '../support/command.js';

const TEXT = 'Grüße, “мир” 😀\r\nsecond line\n';

function utf32(text: string): Buffer {
  return Buffer.from(Uint32Array.from(text, (character) => character.codePointAt(0) ?? 0).buffer);
}

/** The file, its text, and what its notice must say. */
const SAVED: [string, Buffer, string, RegExp?][] = [
  ['UTF-8', Buffer.from(TEXT), TEXT],
  ['UTF-8 with a mark', Buffer.from(`\ufeff${TEXT}`), TEXT],
  ['two marks', Buffer.from(`\ufeff\ufeff${TEXT}`), `\ufeff${TEXT}`],
  ['UTF-16LE', Buffer.from(`\ufeff${TEXT}`, 'utf16le'), TEXT],
  ['UTF-16BE', Buffer.from(`\ufeff${TEXT}`, 'utf16le').swap16(), TEXT],
  ['UTF-32LE', utf32(`\ufeff${TEXT}`), TEXT],
  ['UTF-32BE', utf32(`\ufeff${TEXT}`).swap32(), TEXT],
  ['unmarked UTF-16LE', Buffer.from(TEXT, 'utf16le'), TEXT, /no byte-order mark.*UTF-16LE/],
  ['unmarked UTF-16BE', Buffer.from(TEXT, 'utf16le').swap16(), TEXT, /UTF-16BE/],
  ['cut UTF-16', Buffer.from('\ufeffab', 'utf16le').subarray(0, -1), 'a\ufffd', /not valid/],
  ['Windows-1252', Buffer.from('caf\xe9 \x93\x80\x94', 'latin1'), 'café “€”', /Windows-1252/],
  [
    'mixed',
    Buffer.concat([Buffer.from(TEXT), Buffer.of(0xe9, 0xed, 0xa0, 0x80)]),
    `${TEXT}éí\xa0€`,
    /not valid UTF-8/,
  ],
  ['a NUL', Buffer.from('one\0two three'), 'one\0two three'],
];

test.each(SAVED)('%s reads as in the command', async (_, bytes, text, notice) => {
  expect(decodeFile(bytes)).toEqual({ text, notice: notice && expect.stringMatching(notice) });
  const limit = { bytes: Infinity, error: () => new Error() };
  const corpus = await indexInMemory([`${folderWith({ a: bytes })}/a`], {}, limit);
  expect(Buffer.from(corpus.read(0, 0, Infinity)).toString()).toBe(text);
});

test('what is not text is skipped with a notice', () => {
  expect(decodeFile(gzipSync(TEXT))).toEqual({ notice: expect.stringContaining('compressed') });
  for (const bytes of [Buffer.of(0x89, 0x50, 0, 0, 0, 0x0d), utf32('no mark')]) {
    expect(decodeFile(bytes)).toEqual({ notice: expect.stringContaining('not text') });
  }
});
