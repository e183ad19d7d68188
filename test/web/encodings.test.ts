// The command's decoders against the browser's, which are an independent form of the same standard.
import { expect, test } from 'vitest';
import { createDecoder } from '../../src/node/input/decoders.js';
import { folderWith } from '../support/command.js';
import { hostFolder, useBrowser } from './browser.js';

const open = useBrowser();

const SINGLE_BYTE = [
  ...[2, 3, 4, 5, 6, 7, 8, '8-i', 10, 13, 14, 15, 16].map((part) => `iso-8859-${part}`),
  ...[874, 1250, 1251, 1252, 1253, 1254, 1255, 1256, 1257, 1258].map((page) => `windows-${page}`),
  ...['ibm866', 'koi8-r', 'koi8-u', 'macintosh', 'x-mac-cyrillic', 'x-user-defined'],
];

const range = (first: number, last: number) =>
  Array.from({ length: last - first + 1 }, (_, at) => first + at);

/** Every sequence that takes one byte from each list. */
function product(...lists: number[][]): number[][] {
  return lists.reduce(
    (starts, list) => starts.flatMap((start) => list.map((byte) => [...start, byte])),
    [[]] as number[][],
  );
}

const BYTES = range(0, 255);
const PAIRS = [...product(BYTES), ...product(range(0x80, 0xff), BYTES)];
const [DIGITS, LEADS, ROWS] = [range(0x30, 0x39), range(0x81, 0xfe), range(0x21, 0x7e)];
const FOURS = product([...range(0x81, 0x85), 0x90, 0xe3, 0xe4], DIGITS, LEADS, DIGITS);
const UNITS = product(...Array(4).fill([0, 0x41, 0xd8, 0xdc, 0xff]));
const escaped = (mode: string, sequences: number[][]) =>
  sequences.map((bytes) => [0x1b, ...Buffer.from(mode), ...bytes]);

const CASES: Record<string, number[][]> = {
  ...Object.fromEntries(SINGLE_BYTE.map((name) => [name, product(BYTES)])),
  big5: PAIRS,
  'euc-kr': PAIRS,
  shift_jis: PAIRS,
  'euc-jp': [...PAIRS, ...product([0x8f], range(0xa1, 0xfe), range(0xa1, 0xfe))],
  gbk: [...PAIRS, ...FOURS],
  gb18030: [...PAIRS, ...FOURS],
  'iso-2022-jp': [
    ...escaped('$B', product(ROWS, ROWS)),
    ...['(B', '(J', '(I'].flatMap((mode) => escaped(mode, product(BYTES))),
  ],
  'utf-16le': UNITS,
  'utf-16be': UNITS,
};

/** The standard lists these apart from its table, as each is two code points. Chromium differs. */
const FROM_THE_STANDARD = {
  'big5 8862': '\u00ca\u0304',
  'big5 8864': '\u00ca\u030c',
  'big5 88a3': '\u00ea\u0304',
  'big5 88a5': '\u00ea\u030c',
};

test('every character of every encoding is read as the browser reads it', async () => {
  const page = await open(await hostFolder(folderWith({ 'index.html': '<p>' })));
  const differences: string[] = [];
  for (const [encoding, sequences] of Object.entries(CASES)) {
    const expected = JSON.parse(
      await page.evaluate(
        ([name, json]) => {
          const decode = (bytes) => new TextDecoder(name, { ignoreBOM: true }).decode(bytes);
          return JSON.stringify(JSON.parse(json).map((bytes) => decode(Uint8Array.from(bytes))));
        },
        [encoding, JSON.stringify(sequences)],
      ),
    );
    for (const [at, sequence] of sequences.entries()) {
      const decode = createDecoder(encoding);
      const bytes = Buffer.from(sequence);
      const text = `${decode(bytes.subarray(0, 1))}${decode(bytes.subarray(1))}${decode()}`;
      const name = `${encoding} ${bytes.toString('hex')}`;
      if (text !== (FROM_THE_STANDARD[name] ?? expected[at])) differences.push(name);
    }
  }
  expect(differences).toEqual([]);
});
