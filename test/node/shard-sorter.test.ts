import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import { expect, test, vi } from 'vitest';
import { createShardSorter } from '../../dist/node/parallel-sort/shard-sorter.js';
import { ThreadPair } from '../../dist/node/parallel-sort/thread-pair.js';
import { sortSuffixes } from '../../src/arrays/sort-suffixes.js';
import { binary } from '../../src/generated/sort-shared.js';
import { compileKernel } from '../../src/text/kernel.js';
import { type Symbols, viewBytes, widthOf } from '../../src/text/sequence.js';
import { hardTexts } from '../support/hard-texts.js';

const DOOMED_HELPER = `
  const { Worker, parentPort, workerData } = require('node:worker_threads');
  const helper = new Worker(\`
    const { parentPort, workerData: { module, memory } } = require('node:worker_threads');
    const { help } = new WebAssembly.Instance(module, { env: { memory } }).exports;
    parentPort.postMessage('ready');
    for (;;) help(0, 0);
  \`, { eval: true, workerData });
  helper.once('message', () => {
    parentPort.postMessage('ready');
    setTimeout(() => helper.terminate(), 10);
  });
`;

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
    for (const length of [0, 1, 5000, 'chunk' in settings ? 30_000 : 200_000]) {
      sorter.prepare(length + 1000, 1);
      for (const [name, text] of Object.entries(hardTexts(length))) {
        expect(expectSorted(sorter, text, name).buffer).toBeInstanceOf(SharedArrayBuffer);
      }
    }
    sorter.close();
  },
);

test('sorts alone if the helper is gone', async () => {
  const { sorter, pair } = await startPair();
  await pair.helper.terminate();
  expectSorted(sorter, hardTexts(50_000).prose);
});

test('starts again alone if the helper dies in the middle of a task', async () => {
  const text = hardTexts(300_000).prose;
  // This thread is busy sorting, so a third one starts a helper and ends it at some point.
  let hasRestarted = false;
  for (let attempt = 0; attempt < 100 && !hasRestarted; attempt++) {
    const { sorter, pair } = await startPair({ patience: 50 });
    await pair.helper.terminate();
    const parent = new Worker(DOOMED_HELPER, {
      eval: true,
      workerData: { module: compileKernel(binary), memory: pair.memory },
    });
    await once(parent, 'message');
    for (let run = 0; run < 10 && !hasRestarted; run++) {
      hasRestarted = !(expectSorted(sorter, text).buffer instanceof SharedArrayBuffer);
    }
    await parent.terminate();
    sorter.close();
  }
  expect(hasRestarted).toBe(true);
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
