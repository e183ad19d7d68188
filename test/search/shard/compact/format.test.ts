// Lays compact shards out as docs/format.md says, slowly and plainly, and compares the bytes.
import { expect, test } from 'vitest';
import { loadBlockCompressor } from '../../../../src/node/zstd/blocks.js';
import { COMPACT_SETTINGS } from '../../../../src/search/shard/compact/write-compact.js';
import { readHeader } from '../../../../src/search/shard/shard-format.js';
import { memoryStorage } from '../../../../src/search/shard/storage.js';
import { viewBytes } from '../../../../src/text/sequence.js';
import { compactBytes, shardContents } from '../../../support/corpus.js';
import { hardTexts } from '../../../support/hard-texts.js';
import { randomString } from '../../../support/texts.js';

const compress = await loadBlockCompressor();
const u16 = (values: number[]) => [...viewBytes(Uint16Array.from(values))];
const u32 = (values: number[]) => [...viewBytes(Uint32Array.from(values))];
const bitsOf = (value: number, width: number) =>
  Array.from({ length: width }, (_, bit) => (value >>> bit) & 1);
const bytesOfBits = (bits: number[]) =>
  chunks(bits, 8).map((eight) => eight.reduce((sum, bit, at) => sum + (bit << at), 0));

function offsetsOf(parts: number[][]): number[] {
  const offsets = [0];
  for (const part of parts) offsets.push(offsets.at(-1) + part.length);
  return offsets;
}

function chunks<Item>(items: Item[], size: number): Item[][] {
  const count = Math.ceil(items.length / size);
  return Array.from({ length: count }, (_, at) => items.slice(at * size, (at + 1) * size));
}

function runsOf(values: number[]) {
  const runs: { start: number; length: number; value: number }[] = [];
  for (const [start, value] of values.entries()) {
    if (runs.at(-1)?.value === value) runs.at(-1).length++;
    else runs.push({ start, length: 1, value });
  }
  return runs;
}

function compressedBlock(block: number[], stride: number): number[] {
  const stored = (form: number, content: number[]) => [
    ...u16([form]),
    ...compress(Uint8Array.from(content), 3),
  ];
  if (stride > 0) {
    const words = [...new Uint32Array(Uint8Array.from(block).buffer)];
    return stored(0, u32(words.map((word, at) => word - (words[at - stride] ?? 0))));
  }
  const others = runsOf(block).filter(({ value }) => !'ACGT'.includes(String.fromCharCode(value)));
  if (block.length < 80 * Math.max(others.length, 1)) return stored(0, block);
  return stored(others.length + 1, [
    ...bytesOfBits(block.flatMap((byte) => bitsOf(byte >> 1, 2))),
    ...others.flatMap(({ start, length, value }) => [...u16([start, length - 1]), value]),
  ]);
}

function compressed(section: ArrayBufferView, blockBytes: number, stride: number): number[] {
  const blocks = chunks([...viewBytes(section)], blockBytes).map((block) =>
    compressedBlock(block, stride),
  );
  return [...blocks.flat(), ...Array(-blocks.flat().length & 3).fill(0), ...u32(offsetsOf(blocks))];
}

function vector(flags: boolean[]): number[] {
  const bits = flags.map(Number);
  const codes = runsOf(bits).map(({ length }) => {
    const k = Math.floor(Math.log2(length));
    return [...Array(k).fill(0), 1, ...bitsOf(length, k)];
  });
  const asRuns = [1, bits[0], ...codes.flat()];
  const isShort = asRuns.length <= (7 / 8) * bits.length && codes.length - 1 < bits.length / 3;
  return isShort ? asRuns : [0, ...bits];
}

function huffmanTree(symbols: number[]) {
  const nodes = [...new Set(symbols)]
    .sort((a, b) => a - b)
    .map((symbol) => ({ leaves: [symbol], weight: symbols.filter((s) => s === symbol).length }));
  while (nodes.length > 1) {
    const [left, right] = nodes.sort((a, b) => a.weight - b.weight).splice(0, 2);
    const leaves = [...left.leaves, ...right.leaves];
    nodes.push({ left, right, leaves, weight: left.weight + right.weight });
  }
  return nodes[0];
}

const innerNodes = (node) =>
  node?.left ? [node, ...innerNodes(node.left), ...innerNodes(node.right)] : [];

function transformSections(text: Uint8Array, pieceStarts: number[], suffixes: number[]) {
  const isStart = (position: number) => pieceStarts.includes(position);
  const symbolsOf = (positions: number[]) =>
    positions.filter((position) => !isStart(position)).map((position) => text[position - 1]);
  const countIn = (symbols: number[], symbol: number) => symbols.filter((s) => s === symbol).length;
  const sampleBits = Math.floor(text.length / 32)
    .toString(2)
    .replace(/^0/, '').length;
  const groups = chunks(chunks(suffixes, 4096), 16);
  const blocks = groups.flatMap((group) =>
    group.map((positions, member) => {
      const symbols = symbolsOf(positions);
      const earlier = symbolsOf(group.slice(0, member).flat());
      const starts = positions.filter(isStart);
      const others = positions.filter((position) => !isStart(position));
      const tree = huffmanTree(symbols);
      const leaves = tree?.leaves ?? [];
      const vectors = [
        positions.map(isStart),
        others.map((position) => position % 32 === 0),
        ...innerNodes(tree).map((node) =>
          symbols.filter((s) => node.leaves.includes(s)).map((s) => node.right.leaves.includes(s)),
        ),
      ].map(vector);
      const offsets = offsetsOf(vectors);
      return [
        ...u16([leaves.length, starts.length, offsets[1], offsets.at(-1)]),
        ...leaves,
        ...u16(leaves.map((symbol) => countIn(earlier, symbol))),
        ...innerNodes(tree).map(({ left }) => left.leaves.length - 1),
        ...u16(offsets.slice(2, -1)),
        ...bytesOfBits([
          ...vectors.flat(),
          ...starts.flatMap((position) => bitsOf(position, 32)),
          ...others.flatMap((position) => (position % 32 ? [] : bitsOf(position / 32, sampleBits))),
        ]),
      ];
    }),
  );
  const alphabet = runsOf(suffixes.map((position) => text[position]));
  const lastBytes = symbolsOf(pieceStarts.slice(1).map((start) => start - 1));
  const counts = Array.from({ length: groups.length + 1 }, (_, group) => {
    const earlier = [...lastBytes, ...symbolsOf(groups.slice(0, group).flat(2))];
    return alphabet.map(({ value, start }) => start + countIn(earlier, value));
  });
  const masks = groups.flatMap((group) => {
    const held = group.map((positions) => new Set(symbolsOf(positions)));
    return alphabet.map(({ value }) =>
      held.reduce((mask, set, at) => mask | (+set.has(value) << at), 0),
    );
  });
  return {
    BWTB: blocks.flat(),
    BWTA: u32(alphabet.flatMap(({ value, start }) => [value, start])),
    BWTO: u32(offsetsOf(blocks)),
    BWTC: u32(counts.flat()),
    BWTM: u16(masks),
  };
}

const { prose, bytes, sparse } = hardTexts(70_000);

test.each([
  ['text', ['banana', '', 'añb\0😀\n']],
  ['text', ['']],
  ['text', [Buffer.from(prose).toString(), 'a'.repeat(9000)]],
  ['bytes', [bytes.subarray(0, 9000), sparse.subarray(0, 9000)]],
  ['dna', [`${randomString('ACGT', 40_000, 1)}NNNacgtR`, 'GATTACA']],
] as const)('a compact shard of %s is as specified, case %#', (kind, documents) => {
  const [content] = shardContents([...documents], 2 ** 20, kind);
  const { PIEC, LABL, STRO, STRS, MARK, LOWR, TEXT, SUFF } = content.sections;
  const lengths = [LABL, STRO, STRS, MARK, TEXT].map((section) => section?.byteLength ?? 0);
  const expected = {
    SIZE: u32([32, 32_768, 8192, ...lengths]),
    PIEC: [...viewBytes(PIEC)],
    labl: compressed(LABL, 8192, 6),
    stro: compressed(STRO, 8192, 1),
    strs: compressed(STRS, 8192, 0),
    ...(MARK ? { mark: compressed(MARK, 8192, 3) } : { LOWR: [...viewBytes(LOWR)] }),
    text: compressed(TEXT, 32_768, 0),
    ...transformSections(TEXT, [...PIEC], [...SUFF]),
  };
  const shard = compactBytes(content, COMPACT_SETTINGS);
  const { entries } = readHeader(memoryStorage('it', shard));
  expect(shard[8]).toBe(2);
  expect(entries.map(({ tag }) => tag)).toEqual(Object.keys(expected));
  for (const { tag, offset, length } of entries) {
    const section = Buffer.from(shard.subarray(offset, offset + length));
    expect(section.equals(Buffer.from(expected[tag])), tag).toBe(true);
  }
});
