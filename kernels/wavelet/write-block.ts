// Makes a block from a run of the suffix array.
import { Ints } from '../common/ints';
import {
  BLOCK,
  BLOCK_RANKS,
  bitsAt,
  LEAF_COUNT,
  POSITIONS,
  PRECEDING,
  SAMPLED_AT,
  SLACK,
  START_COUNT,
  scratch,
  VALUES_AT,
} from './layout';
import { weighSymbols, writeTree } from './write-tree';
import { bitsWritten, startStream, writeBits, writeVector } from './write-vector';

const VECTOR_BYTES = BLOCK_RANKS / 8 + SLACK;
const STARTS = scratch(1);
const SAMPLES = scratch(2);
const IS_START = scratch(3).addressOf(0);
const IS_SAMPLED = IS_START + VECTOR_BYTES;
/** The tree needs as much again for each level. A Huffman code of a block has at most 17. */
const SYMBOLS = scratch(4).addressOf(0);

let startCount = 0;
let sampleCount = 0;

function setBit(bits: usize, index: i32): void {
  store<u8>(bits + (index >> 3), i32(load<u8>(bits + (index >> 3))) | (1 << (index & 7)));
}

/** Sets apart the suffixes that start a piece. Of the rest, it notes the symbols and the samples. */
function classify(ranks: i32, terminator: i32, raiseBelow: i32, stepBits: i32): void {
  memory.fill(IS_START, 0, 2 * VECTOR_BYTES);
  startCount = 0;
  sampleCount = 0;
  const between = (1 << stepBits) - 1;
  for (let offset = 0, index = 0; offset < ranks; offset++) {
    const position = Ints.at(POSITIONS)[offset];
    const symbol = i32(load<u16>(PRECEDING + 2 * offset));
    if (symbol === terminator || position === 0) {
      setBit(IS_START, offset);
      STARTS[startCount++] = position;
      continue;
    }
    if ((position & between) === 0) {
      setBit(IS_SAMPLED, index);
      SAMPLES[sampleCount++] = position >> stepBits;
    }
    store<u8>(SYMBOLS + index++, symbol - i32(u32(symbol - 1) < u32(raiseBelow)));
  }
}

/**
 * Before: POSITIONS holds the suffixes, PRECEDING the symbol before each as the sorter saw it, and
 * COUNTS each symbol's count in the group so far. After: COUNTS includes this block, which stands at
 * BLOCK. Gives its size in bytes.
 */
export function writeBlock(
  ranks: i32,
  terminator: i32,
  raiseBelow: i32,
  stepBits: i32,
  sampleBits: i32,
): i32 {
  classify(ranks, terminator, raiseBelow, stepBits);
  const length = ranks - startCount;
  const leaves = weighSymbols(SYMBOLS, length);
  store<u16>(LEAF_COUNT, leaves);
  store<u16>(START_COUNT, startCount);
  startStream(bitsAt(leaves));
  writeVector(IS_START, ranks);
  store<u16>(SAMPLED_AT, bitsWritten());
  writeVector(IS_SAMPLED, length);
  writeTree(SYMBOLS, length);
  store<u16>(VALUES_AT, bitsWritten());
  for (let index = 0; index < startCount; index++) writeBits(STARTS[index], 32);
  for (let index = 0; index < sampleCount; index++) writeBits(SAMPLES[index], sampleBits);
  return i32(bitsAt(leaves) - BLOCK) + ((bitsWritten() + 7) >> 3);
}
