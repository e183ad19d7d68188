import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { listInputs } from '../../../src/node/input/listing/list-inputs.js';
import { readDocuments } from '../../../src/node/input/read-documents.js';
import { folderWith } from '../../support/command.js';
import { toParquet } from '../../support/parquet.js';

async function readInParts(content, count, options) {
  const { files, base, report } = await listInputs(['a'], {
    ...options,
    base: folderWith({ a: content }),
  });
  const parts = Array.from({ length: count }, (_, number) => ({
    ...files[0],
    part: { number, count },
  }));
  const documents = [];
  const sink = {
    begin: ({ line }) => documents.push(`${line} `),
    write: (bytes) => documents.push(documents.pop() + Buffer.from(bytes)),
    end() {},
  };
  await readDocuments(parts, 'text', { ...options, base }, sink, report);
  return documents;
}

test('the parts of a file give each record once, with its own number', async () => {
  const line = fc.constantFrom(0, 1, 3, 40_000).map((length) => 'é'.repeat(length));
  const formats = fc.constantFrom(
    (lines) => [`\ufeff${lines.join('\r\n')}\n`, 'lines'],
    (lines) => [lines.map((text) => JSON.stringify({ text })).join('\n'), 'jsonl'],
    (lines) => [gzipSync(`${lines.join('\n')}\n`), 'lines'],
    (lines) => [Buffer.from(`\ufeff${lines.join('\n')}\n`, 'utf16le'), 'lines'],
    (lines) => [
      toParquet(
        lines.map((text) => ({ text })),
        {},
        { groupRows: 2 },
      ),
      'parquet',
    ],
  );
  const property = fc.asyncProperty(
    fc.array(line, { minLength: 1 }),
    formats,
    fc.integer({ min: 1, max: 7 }),
    async (lines, write, count) => {
      const [content, format] = write(lines);
      const documents = await readInParts(content, count, { format, blockBytes: 4001 });
      expect(documents.join() === lines.map((text, at) => `${at + 1} ${text}`).join()).toBe(true);
    },
  );
  await fc.assert(property, { numRuns: 150 });
});

test('a fault in a later part has its true line', async () => {
  const content = `${'{"text":"a"}\n'.repeat(99)}{bad\n`;
  await expect(readInParts(content, 4, {})).rejects.toThrow(/line 100:/);
});
