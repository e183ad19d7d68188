import { isUtf8 } from 'node:buffer';
import fc from 'fast-check';
import { expect, onTestFinished, test, vi } from 'vitest';
import { decodeUtf8, encodeUtf8, isWellFormedUtf8 } from '../../src/text/utf8.js';

const unit = fc.constantFrom('a', '\0', 'é', '中', '\ufeff', '\ud83d', '\ude00', '\u{10ffff}');

test('every string survives, lone surrogates and a leading BOM too', () => {
  fc.assert(
    fc.property(fc.string({ unit, maxLength: 120, size: 'max' }), (text) => {
      expect(decodeUtf8(encodeUtf8(text))).toBe(text);
    }),
  );
});

test('well-formed strings are plain UTF-8', () => {
  fc.assert(
    fc.property(fc.string({ unit: 'binary', maxLength: 120, size: 'max' }), (text) => {
      expect([...encodeUtf8(text)]).toEqual([...Buffer.from(text)]);
    }),
  );
});

test('malformed bytes are recognised', () => {
  const byte = fc.constantFrom(0x41, 0x80, 0x90, 0xa0, 0xbf, 0xc0, 0xc2, 0xe0, 0xf0, 0xf4, 0xf5);
  fc.assert(
    fc.property(fc.array(byte, { maxLength: 5 }), (values) => {
      expect(isWellFormedUtf8(Uint8Array.from(values))).toBe(isUtf8(Uint8Array.from(values)));
    }),
    { numRuns: 5000 },
  );
  expect(decodeUtf8(Uint8Array.of(0x61, 0xff, 0x62))).toBe('a\ufffdb');
});

test('a platform encoder that stops early loses nothing', () => {
  const { encodeInto } = TextEncoder.prototype;
  const early = vi
    .spyOn(TextEncoder.prototype, 'encodeInto')
    .mockImplementation((text, bytes) =>
      encodeInto.call(new TextEncoder(), text, bytes.subarray(0, -1)),
    );
  onTestFinished(() => early.mockRestore());
  const text = 'aи😀'.repeat(40);
  expect([...encodeUtf8(text)]).toEqual([...Buffer.from(text)]);
  expect(early).toHaveBeenCalled();
});
