// From a suffix array to the sections of its Burrows-Wheeler transform. See docs/format.md.
import { lastAtMost } from '../../../arrays/bisect.js';
import type { SortedPieces, SortPlan } from '../plain/build-shard.js';
import type { Gatherer } from './gather.js';
import { BLOCK_RANKS, GROUP_BLOCKS, sampleBitsOf, waveletKernel } from './wavelet-kernel.js';

/** Where a block lists its symbols. */
const LEAF_SYMBOLS = 8;
const NO_TERMINATOR = -1;

/** The sections that lead into the blocks. */
export interface TransformTables {
  BWTA: Uint32Array;
  BWTO: Uint32Array;
  BWTC: Uint32Array;
  BWTM: Uint16Array;
}

/** Each byte that occurs, with the first rank of the suffixes that start with it. O(log n) each. */
function alphabetOf({ suffixes, text }: SortedPieces, raiseBelow: number): number[][] {
  const alphabet: number[][] = [];
  for (let start = 0; start < suffixes.length; ) {
    const symbol = text[suffixes[start]];
    alphabet.push([raiseBelow > 0 && symbol <= raiseBelow ? symbol - 1 : symbol, start]);
    start = 1 + lastAtMost(suffixes.length, (rank) => text[suffixes[rank]], symbol);
  }
  return alphabet;
}

/**
 * Yields the blocks of the BWTB section, each valid until the next, and returns the tables. It takes
 * linear time. `sampleStep` is a power of two.
 */
export function* writeTransform(
  sorted: SortedPieces,
  plan: SortPlan,
  sampleStep: number,
  gatherer: Gatherer,
): Generator<Uint8Array, TransformTables> {
  const { suffixes } = sorted;
  const kernel = waveletKernel();
  const { block, counts } = kernel;
  const alphabet = alphabetOf(sorted, plan.raiseBelow);
  const size = alphabet.length;
  const columnOf = new Uint8Array(256);
  for (const [column, [symbol]] of alphabet.entries()) columnOf[symbol] = column;
  const blockCount = Math.ceil(suffixes.length / BLOCK_RANKS);
  const groupCount = Math.ceil(blockCount / GROUP_BLOCKS);
  const offsets = new Uint32Array(blockCount + 1);
  const ranks = new Uint32Array((groupCount + 1) * size);
  const masks = new Uint16Array(groupCount * size);
  const terminator = plan.pieceCount > 1 ? 0 : NO_TERMINATOR;
  const stepBits = Math.log2(sampleStep);
  const sampleBits = sampleBitsOf(plan.length, sampleStep);

  for (let group = 0, number = 0; group < groupCount; group++) {
    counts.fill(0);
    for (let member = 0; member < GROUP_BLOCKS && number < blockCount; member++, number++) {
      const part = suffixes.subarray(number * BLOCK_RANKS, (number + 1) * BLOCK_RANKS);
      kernel.positions.set(part);
      gatherer.take(number, kernel.preceding);
      kernel.owner = 0;
      const bytes = kernel.writeBlock(
        part.length,
        terminator,
        plan.raiseBelow,
        stepBits,
        sampleBits,
      );
      for (let leaf = block[0] | (block[1] << 8); leaf-- > 0; ) {
        masks[group * size + columnOf[block[LEAF_SYMBOLS + leaf]]] |= 1 << member;
      }
      offsets[number + 1] = offsets[number] + bytes;
      yield block.subarray(0, bytes);
    }
    for (let column = 0, at = group * size; column < size; column++, at++) {
      ranks[at + size] = ranks[at] + counts[alphabet[column][0]];
    }
  }

  // A symbol's counts end where its suffixes do. Those that it leaves over, at the start, are the
  // suffixes in which a terminator follows it.
  for (let column = 0; column < size; column++) {
    const base = (alphabet[column + 1]?.[1] ?? suffixes.length) - ranks[groupCount * size + column];
    for (let at = column; at < ranks.length; at += size) ranks[at] += base;
  }
  return { BWTA: Uint32Array.from(alphabet.flat()), BWTO: offsets, BWTC: ranks, BWTM: masks };
}
