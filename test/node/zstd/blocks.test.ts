import { expect, test } from 'vitest';
import { decompressBlock, loadBlockCompressor } from '../../../src/node/zstd/blocks.js';
import { noise } from '../input/support.js';

const compress = await loadBlockCompressor();
const TEXT = Buffer.from(noise(30_000).toString('hex'));

test.each([0, 1, 100, 60_000, 7])('a block of %i bytes comes back', (length) => {
  const block = TEXT.subarray(0, length);
  for (const level of [1, undefined, 9]) {
    expect(block.equals(decompressBlock(compress(block, level), length))).toBe(true);
  }
});

test('a frame that the zstd command wrote is read', () => {
  const frame = Buffer.from('28b52ffd045829000068656c6c6fa36d9f88', 'hex');
  expect(Buffer.from(decompressBlock(frame, 5)).toString()).toBe('hello');
});

test('a wrong length, a cut and damage are refused, and the decoder goes on working', () => {
  const block = TEXT.subarray(0, 2000);
  const frame = compress(block);
  expect(frame.length).toBeLessThan(1200);
  for (const length of [0, 1999, 2001, 2 ** 32]) {
    expect(decompressBlock(frame, length)).toBeUndefined();
  }
  for (let at = 0; at < frame.length; at++) {
    expect(decompressBlock(frame.subarray(0, at), 2000)).toBeUndefined();
    const damaged = frame.with(at, frame[at] ^ 0x55);
    expect([undefined, 2000]).toContain(decompressBlock(damaged, 2000)?.length);
  }
  expect(block.equals(decompressBlock(frame, 2000))).toBe(true);
});
