import { randomBytes } from 'node:crypto';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { writeDirect } from '../../../src/node/direct-write.js';

const folder = mkdtempSync(join(tmpdir(), 'direct-'));
const bytes = randomBytes(2 ** 25 + 5001).subarray(1);

afterAll(() => rmSync(folder, { recursive: true }));

test.for([0, 72, 4096])('writes the range that it reports, at offset %i', (offset, { skip }) => {
  const path = join(folder, 'file');
  writeFileSync(path, Buffer.alloc(offset, 'x'));
  const { start, end } = writeDirect(path, bytes, offset);
  if (start === end) skip('this file system has no direct I/O');
  const written = readFileSync(path);
  expect(bytes.length - (end - start)).toBeLessThan(2 * 4096);
  expect(written.toString('latin1', 0, offset)).toBe('x'.repeat(offset));
  expect(written.subarray(offset + start).equals(bytes.subarray(start, end))).toBe(true);
});

test('leaves all to the caller when it cannot write, or there is little', () => {
  const { start, end } = writeDirect(join(folder, 'missing'), bytes, 8);
  expect(end).toBe(start);
  writeFileSync(join(folder, 'small'), '');
  expect(writeDirect(join(folder, 'small'), bytes.subarray(0, 9000), 0).end).toBe(0);
});
