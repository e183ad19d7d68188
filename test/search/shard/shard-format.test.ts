import { crc32 } from 'node:zlib';
import { expect, test } from 'vitest';
import { SuffixkitError, TextIndex } from '../../../src/index.js';
import { ShardDraft } from '../../../src/search/shard/draft/shard-draft.js';
import { sortShard } from '../../../src/search/shard/plain/build-shard.js';
import { encodeShard } from '../../../src/search/shard/shard-format.js';
import { randomIntegers, randomString } from '../../support/texts.js';

const NONE = 0xffffffff;
const words = (...values: number[]) => Buffer.from(Uint32Array.from(values).buffer);

/** A shard laid out from docs/format.md alone. */
function layOut(kind: number, flags: number, sections: Record<string, Buffer>): Buffer {
  const table: Buffer[] = [];
  const bodies: Buffer[] = [];
  let offset = 32 + 24 * Object.keys(sections).length;
  for (const [tag, bytes] of Object.entries(sections)) {
    const body = Buffer.concat([bytes], Math.ceil(bytes.length / 8) * 8);
    table.push(Buffer.concat([Buffer.from(tag), words(crc32(body), offset, 0, bytes.length, 0)]));
    bodies.push(body);
    offset += body.length;
  }
  const magic = Buffer.from('895346580d0a1a0a', 'hex');
  const head = Buffer.concat([magic, words(1, kind | (flags << 8), offset, 0, table.length)]);
  return Buffer.concat([head, words(crc32(Buffer.concat([head, ...table]))), ...table, ...bodies]);
}

const TEXT_SECTIONS = {
  PIEC: words(0, 5, 11),
  LABL: words(0, 0, NONE, NONE, 0, 0, 1, NONE, NONE, NONE, 0, 0),
  STRO: words(3),
  STRS: Buffer.from('one'),
  MARK: words(0, 0, 0, 1, 8, 9),
  TEXT: Buffer.from('a\0\na\0😀a\0'),
  SUFF: words(1, 2, 9, 3, 0, 8, 7, 6, 5),
};

test('a text shard is pinned byte for byte', () => {
  const bytes = Buffer.from(TextIndex.from([{ name: 'one', text: 'a\0\na' }, '😀a']).toBytes());
  expect(bytes.toString('hex')).toBe(layOut(0, 0, TEXT_SECTIONS).toString('hex'));
  expect(bytes.toString('hex', 0, 32)).toBe(
    '895346580d0a1a0a0100000000000000680100000000000007000000a6c8173b',
  );
});

test('a token shard is pinned byte for byte', () => {
  const expected = layOut(3, 0, {
    PIEC: words(0, 4),
    LABL: words(0, NONE, NONE, NONE, 0, 0),
    STRO: words(),
    STRS: words(),
    TEXT: words(NONE, 0, 7, 0),
    SUFF: words(1, 2, 0),
  });
  expect(Buffer.from(TextIndex.from(Uint32Array.of(NONE, 0, 7)).toBytes())).toEqual(expected);
});

test('a DNA shard with sources and cut documents is pinned byte for byte', () => {
  const draft = new ShardDraft('dna');
  for (const [line, bases] of ['Ac', 'gT'].entries()) {
    draft.write(Buffer.from(bases));
    draft.endPiece({ name: 'f', path: 'f', line: 2 ** 32 + line, reading: { format: 'fasta' } });
  }
  const expected = layOut(4, 3, {
    PIEC: words(0, 3, 6),
    LABL: words(0, 1, 1, 0, 0, 1),
    STRO: words(18, 19),
    STRS: Buffer.from('{"format":"fasta"}f'),
    LOWR: words(1, 2, 3, 4),
    TEXT: Buffer.from('AC\0GT\0'),
    SUFF: words(0, 1, 3, 4),
  });
  expect(Buffer.concat(encodeShard(sortShard(draft.finish(true, true))))).toEqual(expected);
  expect(TextIndex.fromBytes(expected).document(1)).toEqual({ name: 'f#4294967297', text: 'gT' });
});

test('an unknown section is passed over and kept', () => {
  const bytes = layOut(0, 0, { XTRA: Buffer.from('later'), ...TEXT_SECTIONS });
  const index = TextIndex.fromBytes(bytes);
  index.verify();
  expect(index.count('a')).toBe(3);
  expect(Buffer.from(index.toBytes())).toEqual(bytes);
});

test('bytes open from an ArrayBuffer and from any offset', () => {
  const bytes = TextIndex.from('banana').toBytes();
  expect(TextIndex.fromBytes(bytes.buffer).count('ana')).toBe(2);
  expect(TextIndex.fromBytes(Buffer.concat([Buffer.of(0), bytes]).subarray(1)).count('ana')).toBe(
    2,
  );
});

function codeOf(action: () => unknown): string | undefined {
  try {
    action();
    return undefined;
  } catch (error) {
    if (error instanceof SuffixkitError) return error.code;
    throw error;
  }
}

test('foreign, newer and truncated bytes are told apart', () => {
  const bytes = TextIndex.from('banana').toBytes();
  expect(codeOf(() => TextIndex.fromBytes(Buffer.from('hello')))).toBe('NOT_AN_INDEX');
  expect(codeOf(() => TextIndex.fromBytes(bytes.with(8, 3)))).toBe('INDEX_TOO_NEW');
  for (let length = 1; length < bytes.length; length++) {
    expect(codeOf(() => TextIndex.fromBytes(bytes.subarray(0, length)))).toBe('INDEX_TRUNCATED');
  }
});

test('a wrong checksum, and impossible data that a query meets, are damage', () => {
  const bytes = TextIndex.from('banana').toBytes();
  // The suffix array is the last section.
  const index = TextIndex.fromBytes(bytes.fill(0x7f, -24));
  expect(codeOf(() => index.verify())).toBe('INDEX_DAMAGED');
  expect(codeOf(() => index.locate('a'))).toBe('INDEX_DAMAGED');
});

function queryEveryWay(bytes: Uint8Array): void {
  const index = TextIndex.fromBytes(bytes);
  const queries = [
    () => index.countMany(['a', 'ab', 'a\0', 'é😀'.repeat(20)]),
    () => index.locate('ab'),
    () => index.locate('AB', { ignoreCase: true }),
    () => index.locate('abab', { maxErrors: 1, limit: 50 }),
    () => index.locate(/ab+a/, { limit: 50 }),
    () => index.documents('é'),
    () => index.next('a'),
    () => index.between('a', 'b', { limit: 50 }),
    () => [index.document(0), index.document(index.documentCount - 1)],
  ];
  for (const query of queries) expect([undefined, 'INDEX_DAMAGED']).toContain(codeOf(query));
}

test('verify finds every changed byte, and no query crashes on one', () => {
  const bytes = TextIndex.from([{ name: 'n', text: 'abab\né😀' }, 'ba\0ab']).toBytes();
  for (let offset = 0; offset < bytes.length; offset++) {
    for (const flip of [0x01, 0x80, 0xff]) {
      const changed = bytes.with(offset, bytes[offset] ^ flip);
      expect(codeOf(() => TextIndex.fromBytes(changed).verify())).toBeDefined();
      if (!codeOf(() => TextIndex.fromBytes(changed))) queryEveryWay(changed);
    }
  }
});

test('no query hangs or crashes on wide damage', () => {
  const documents = [1, 2, 3].map((seed) => randomString('aab\né😀', 14_000, seed));
  const bytes = TextIndex.from(documents).toBytes();
  const random = randomIntegers(4);
  for (let round = 0; round < 40; round++) {
    const changed = bytes.slice();
    const start = 224 + random(round % 2 ? 2000 : bytes.length - 224);
    const end = Math.min(bytes.length, start + random(200_000));
    for (let offset = start; offset < end; offset++) changed[offset] = random(round % 3 ? 256 : 2);
    queryEveryWay(changed);
  }
});
