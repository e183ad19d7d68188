// Writes a sequence of bytes as a wavelet tree in the shape of their Huffman code (1952).

import { Ints } from '../common/ints';
import {
  COUNTS,
  countsAt,
  LEAF_SYMBOLS,
  nodeOffsetsAt,
  PARTITION_TABLE,
  SLACK,
  scratch,
  splitsAt,
} from './layout';
import { bitsWritten, writeVector } from './write-vector';

// A node of the code is a symbol, or from 256 up the join of two nodes.
const WEIGHTS = scratch(0);
const LEFTS = WEIGHTS.from(512);
const RIGHTS = WEIGHTS.from(1024);
const WIDTHS = WEIGHTS.from(1536);
const BY_WEIGHT = WEIGHTS.from(2048);
const LEAF_OF = WEIGHTS.from(2304);
const BITS = WEIGHTS.addressOf(2560);
const TALLIES = WEIGHTS.from(3072);

let leafCount = 0;

/** For each byte, the places of its set bits in order: the shuffle that keeps those lanes. */
export function buildPartitionTable(): void {
  for (let mask = 0; mask < 256; mask++) {
    let entry = PARTITION_TABLE + 8 * mask;
    for (let rest = mask; rest !== 0; rest &= rest - 1) store<u8>(entry++, ctz(rest));
  }
}

/** Weighs the symbols, sorts those that occur by weight and then value, and gives their number. */
export function weighSymbols(symbols: usize, length: i32): i32 {
  // Four tallies, so that a run of one symbol does not wait on a single counter.
  TALLIES.clear(0, 1024);
  let index = 0;
  for (; index + 4 <= length; index += 4) {
    const four = load<u32>(symbols + index);
    TALLIES.increment(four & 255);
    TALLIES.increment(256 + ((four >> 8) & 255));
    TALLIES.increment(512 + ((four >> 16) & 255));
    TALLIES.increment(768 + (four >> 24));
  }
  for (; index < length; index++) TALLIES.increment(load<u8>(symbols + index));
  leafCount = 0;
  for (let symbol = 0; symbol < 256; symbol++) {
    const weight =
      TALLIES[symbol] + TALLIES[256 + symbol] + TALLIES[512 + symbol] + TALLIES[768 + symbol];
    if (weight === 0) continue;
    WEIGHTS[symbol] = weight;
    WIDTHS[symbol] = 1;
    let place = leafCount++;
    for (; place > 0 && WEIGHTS[BY_WEIGHT[place - 1]] > weight; place--) {
      BY_WEIGHT[place] = BY_WEIGHT[place - 1];
    }
    BY_WEIGHT[place] = symbol;
  }
  return leafCount;
}

/** Joins the two lightest nodes until one is left, and gives it. A tie goes to a leaf. */
function joinNodes(): i32 {
  let leaf = 0;
  let joined = 256;
  let root = BY_WEIGHT[0];
  for (let node = 256; node < 255 + leafCount; node++) {
    for (let side = 0; side < 2; side++) {
      const takesLeaf =
        leaf < leafCount && (joined === node || WEIGHTS[BY_WEIGHT[leaf]] <= WEIGHTS[joined]);
      const child = takesLeaf ? BY_WEIGHT[leaf++] : joined++;
      if (side === 0) LEFTS[node] = child;
      else RIGHTS[node] = child;
    }
    WEIGHTS[node] = WEIGHTS[LEFTS[node]] + WEIGHTS[RIGHTS[node]];
    WIDTHS[node] = WIDTHS[LEFTS[node]] + WIDTHS[RIGHTS[node]];
    root = node;
  }
  return root;
}

/** Numbers the leaves under `node` from `first` on, and writes their symbols and counts. */
function writeLeaves(node: i32, first: i32): void {
  if (node >= 256) {
    writeLeaves(LEFTS[node], first);
    writeLeaves(RIGHTS[node], first + WIDTHS[LEFTS[node]]);
    return;
  }
  const counts = Ints.at(COUNTS);
  LEAF_OF[node] = first;
  store<u8>(LEAF_SYMBOLS + first, node);
  store<u16>(countsAt(leafCount) + 2 * first, counts[node]);
  counts[node] += WEIGHTS[node];
}

/** Keeps the leaves below `split` in place, moves the others to `right`, and notes which in BITS. */
function partition(leaves: usize, length: i32, split: i32, right: usize): void {
  const bound = i8x16.splat(i8(split));
  let kept = leaves;
  let moved = right;
  for (let index = 0; index < length; index += 8) {
    const eight = v128.load64_zero(leaves + index);
    const mask = i8x16.bitmask(i8x16.ge_u(eight, bound)) & 255;
    const toLeft = i8x16.swizzle(eight, v128.load64_zero(PARTITION_TABLE + 8 * (mask ^ 255)));
    const toRight = i8x16.swizzle(eight, v128.load64_zero(PARTITION_TABLE + 8 * mask));
    store<u8>(BITS + (index >> 3), mask);
    v128.store64_lane(kept, toLeft, 0);
    v128.store64_lane(moved, toRight, 0);
    kept += 8 - popcnt(mask);
    moved += popcnt(mask);
  }
}

/** Writes `node`, the `number`th in preorder, and all below it. Memory is free from `free` on. */
function writeNodes(node: i32, number: i32, first: i32, leaves: usize, free: usize): void {
  if (node < 256) return;
  const left = WIDTHS[LEFTS[node]];
  store<u8>(splitsAt(leafCount) + number, left - 1);
  store<u16>(nodeOffsetsAt(leafCount) + 2 * number, bitsWritten());
  partition(leaves, WEIGHTS[node], first + left, free);
  writeVector(BITS, WEIGHTS[node]);
  const beyond = free + WEIGHTS[RIGHTS[node]] + SLACK;
  writeNodes(LEFTS[node], number + 1, first, leaves, beyond);
  writeNodes(RIGHTS[node], number + left, first + left, free, beyond);
}

/** After `weighSymbols`. It overwrites the symbols, and uses the memory that follows them. */
export function writeTree(symbols: usize, length: i32): void {
  if (leafCount === 0) return;
  const root = joinNodes();
  writeLeaves(root, 0);
  for (let at = symbols; at < symbols + length; at++) store<u8>(at, LEAF_OF[load<u8>(at)]);
  writeNodes(root, 0, 0, symbols, symbols + length + SLACK);
}
