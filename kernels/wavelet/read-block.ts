// Queries on the block in memory. An `offset` counts ranks from the block's first. Whatever the
// block holds, each query ends after a bounded number of steps.
import {
  bitsAt,
  countsAt,
  LEAF_COUNT,
  LEAF_SYMBOLS,
  nodeOffsetsAt,
  SAMPLED_AT,
  START_COUNT,
  splitsAt,
  VALUES_AT,
} from './layout';
import { bit, bitsFrom, onesBefore, openStream, openVector } from './read-vector';

/** Opens the vector of the suffixes that start a piece, and gives the number of leaves. */
function openStarts(): i32 {
  const leaves = min(i32(load<u16>(LEAF_COUNT)), 256);
  openStream(bitsAt(leaves));
  openVector(0);
  return leaves;
}

/** Opens the vector of a node over `width` leaves, and gives how many of them lie to its left. */
function openNode(leaves: i32, node: i32, width: i32): i32 {
  openVector(load<u16>(nodeOffsetsAt(leaves) + 2 * node));
  return min(i32(load<u8>(splitsAt(leaves) + node)) + 1, width - 1);
}

function countBefore(leaves: i32, leaf: i32): i32 {
  return load<u16>(countsAt(leaves) + 2 * leaf);
}

function leafOf(symbol: i32, leaves: i32): i32 {
  for (let leaf = 0; leaf < leaves; leaf += 16) {
    const equal = i8x16.bitmask(i8x16.eq(v128.load(LEAF_SYMBOLS + leaf), i8x16.splat(i8(symbol))));
    if (equal !== 0) return leaf + ctz(equal);
  }
  return leaves;
}

/**
 * Counts `symbol` in the block's group up to `from`, in the low 17 bits, and from there up to `to`,
 * in the rest. It is -1 if the block lacks the symbol.
 */
export function countSymbol(symbol: i32, from: i32, to: i32): i32 {
  const leaves = openStarts();
  const leaf = leafOf(symbol, leaves);
  if (leaf >= leaves) return -1;
  let low = from - onesBefore(from);
  let high = to - onesBefore(to);
  for (let node = 0, first = 0, width = leaves; width > 1 && high > 0; ) {
    const left = openNode(leaves, node, width);
    const lowOnes = onesBefore(low);
    const highOnes = onesBefore(high);
    if (leaf < first + left) {
      low -= lowOnes;
      high -= highOnes;
      node++;
      width = left;
    } else {
      low = lowOnes;
      high = highOnes;
      node += left;
      first += left;
      width -= left;
    }
  }
  return (countBefore(leaves, leaf) + low) | ((high - low) << 17);
}

/**
 * The symbol before a suffix, in the low byte, and in the rest its count in the block's group up to
 * there. It is -1 if the suffix starts a piece.
 */
export function symbolBefore(offset: i32): i32 {
  const leaves = openStarts();
  let index = offset - onesBefore(offset);
  if (bit) return -1;
  let first = 0;
  for (let node = 0, width = leaves; width > 1; ) {
    const left = openNode(leaves, node, width);
    const ones = onesBefore(index);
    if (bit) {
      index = ones;
      node += left;
      first += left;
      width -= left;
    } else {
      index -= ones;
      node++;
      width = left;
    }
  }
  return ((countBefore(leaves, first) + index) << 8) | load<u8>(LEAF_SYMBOLS + first);
}

/** The position of a suffix, or -1 if the block does not hold it. */
export function storedPosition(offset: i32, sampleStep: i32, sampleBits: i32): i32 {
  openStarts();
  const values = i32(load<u16>(VALUES_AT));
  const starts = onesBefore(offset);
  if (bit) return i32(bitsFrom(values + 32 * starts));
  openVector(load<u16>(SAMPLED_AT));
  const samples = onesBefore(offset - starts);
  if (!bit) return -1;
  const sample = bitsFrom(values + 32 * i32(load<u16>(START_COUNT)) + sampleBits * samples);
  return i32(sample & ((u64(1) << sampleBits) - 1)) * sampleStep;
}
