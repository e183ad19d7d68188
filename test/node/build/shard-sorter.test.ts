import { once } from 'node:events';
import { expect, test, vi } from 'vitest';
import { createShardSorter } from '../../../dist/node/build/parallel-sort/shard-sorter.js';
import { ThreadPair } from '../../../dist/node/build/parallel-sort/thread-pair.js';
import { sortSuffixes } from '../../../src/arrays/constructions/sort-suffixes.js';
import { type Symbols, viewBytes, widthOf } from '../../../src/text/sequence.js';
import { hardTexts } from '../../support/hard-texts.js';

/** The address of the count of chunks on offer, from kernels/sort/threads.ts. */
const ON_OFFER = 0x1_0180;

/** A sorter whose helper thread is running. */
async function startPair(settings = {}) {
  const start = vi.spyOn(ThreadPair, 'start');
  const sorter = createShardSorter(2, settings);
  const pair: ThreadPair = start.mock.results[0].value;
  start.mockRestore();
  pair.helper.ref();
  await once(pair.helper, 'online');
  return { sorter, pair };
}

function expectSorted(sorter: ReturnType<typeof createShardSorter>, text: Symbols, name = '') {
  const suffixes = sorter.sortSuffixesOf(text.length, widthOf(text), (copy) => copy.set(text));
  expect(Buffer.compare(viewBytes(suffixes), viewBytes(sortSuffixes(text))), name).toBe(0);
  return suffixes;
}

test('one thread reuses its memory', () => {
  const sorter = createShardSorter(1);
  const { prose, dna } = hardTexts(5000);
  expect(expectSorted(sorter, prose).buffer).toBe(expectSorted(sorter, dna).buffer);
});

test.each([{}, { chunk: 64, records: 2 }, { chunk: 576, records: 50 }])(
  'two threads sort as one does, with %o',
  async (settings) => {
    const { sorter } = await startPair(settings);
    for (const length of [0, 1, 8192, 'chunk' in settings ? 30_000 : 200_000]) {
      sorter.prepare(length + 1000, 1);
      for (const [name, text] of Object.entries(hardTexts(length))) {
        expect(expectSorted(sorter, text, name).buffer).toBeInstanceOf(SharedArrayBuffer);
      }
    }
    sorter.close();
  },
);

test('a text gathered in lent memory can fill the sort', async () => {
  const { sorter } = await startPair();
  for (const [name, text] of Object.entries(hardTexts(50_000))) {
    const draft = sorter.lend(text.byteLength);
    draft.set(viewBytes(text));
    const fill = (copy: Symbols) => viewBytes(copy).set(draft);
    const suffixes = sorter.sortSuffixesOf(text.length, widthOf(text), fill);
    expect(Buffer.compare(viewBytes(suffixes), viewBytes(sortSuffixes(text))), name).toBe(0);
  }
  sorter.close();
});

test('sorts alone if the helper is gone', async () => {
  const { sorter, pair } = await startPair();
  await pair.helper.terminate();
  expectSorted(sorter, hardTexts(50_000).prose);
});

test('starts again alone if the helper claims a chunk and dies', async () => {
  const { sorter, pair } = await startPair({ patience: 20 });
  await pair.helper.terminate();
  Atomics.sub(new Int32Array(pair.memory.buffer, ON_OFFER), 0, 1);
  const { prose, dna } = hardTexts(50_000);
  expect(expectSorted(sorter, prose).buffer).not.toBeInstanceOf(SharedArrayBuffer);
  expectSorted(sorter, dna);
});

test('an error in fill leaves the sorter usable', async () => {
  const { sorter } = await startPair();
  const fail = () => {
    throw new Error('unreadable');
  };
  expect(() => sorter.sortSuffixesOf(100, 1, fail)).toThrow('unreadable');
  expectSorted(sorter, hardTexts(5000).dna);
  sorter.close();
});
