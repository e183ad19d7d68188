// How many tasks share one file. test/node/input/parts.test.ts reads the parts.
import { truncateSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { listSources, partsOf } from '../../../src/node/decontaminate/sources.js';
import { folderWith } from '../../support/command.js';

/** The share of each task in a file of 1 GiB. */
function sharesOf(path: string, threads: number, format?: string) {
  const size = 2 ** 30;
  const files = [{ path, size, format, modified: 0, explicit: true }];
  const source = { kind: 'text', bytes: size, list: { files, base: '.' } };
  return partsOf(source as never, {}, size, threads).map(({ part }) =>
    part.files.map((file) => file.part),
  );
}

test.each([['a.parquet'], ['a.jsonl'], ['a.txt', 'lines']])(
  'up to 16 tasks share %s',
  (path, format?: string) => {
    for (const threads of [2, 15, 16, 17, 1000]) {
      const count = Math.min(threads, 16);
      expect(sharesOf(path, threads, format)).toEqual(
        Array.from({ length: count }, (_, number) => [{ number, count }]),
      );
    }
  },
);

test.each(['a.jsonl.gz', 'a.jsonl.zst', 'a.txt', 'a.csv', 'a.fa'])('one task reads %s', (path) => {
  expect(sharesOf(path, 16)).toEqual([[undefined]]);
});

test.each([
  ['a file that is named', 'd/a.jsonl', {}],
  ['a file in a folder', 'd', {}],
  ['--format lines', 'd/a.jsonl', { format: 'lines' }],
  ['--format lines in a folder', 'd', { format: 'lines' }],
  ['--field', 'd', { field: ['text'] }],
])('the listing lets tasks share %s', async (_, input, options) => {
  const folder = folderWith({ 'd/a.jsonl': '{"text":"a"}\n' });
  truncateSync(join(folder, 'd/a.jsonl'), 2 ** 27);
  const [source] = await listSources([join(folder, input)], options, folder);
  expect(partsOf(source, options, source.bytes, 64)).toHaveLength(16);
});
