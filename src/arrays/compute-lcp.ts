import { checkLength } from '../base/arguments.js';
import { FIRST_FREE_ADDRESS } from '../base/kernel.js';
import { maxSortLength } from '../base/limits.js';
import { runKernel } from '../base/run-kernel.js';
import { binary } from '../generated/lcp.js';
import { type Symbols, viewBytes, widthOf } from '../text/sequence.js';
import { kasai } from './kasai.js';

/** Works on `[start, end)`, and returns the rank of a fault in the suffix array, or -1. */
type Pass = (start: number, end: number) => number;

interface LcpExports {
  begin(suffixes: number, text: number, length: number, width: number, free: number): void;
  samplePredecessors: Pass;
  compareSamples: Pass;
  compareNeighbours: Pass;
}

const CHUNK = 8192;
const PADDING_BYTES = 64;

function badPosition(suffixes: Int32Array, rank: number): RangeError {
  const rule = `must hold each position from 0 to ${suffixes.length - 1} once`;
  return new RangeError(`suffixes ${rule}, but has ${suffixes[rank]} at rank ${rank}`);
}

function badOrder(): RangeError {
  return new RangeError('suffixes is out of order: it is not the suffix array of this sequence');
}

function runPass(pass: Pass, length: number): number {
  let fault = -1;
  for (let start = 0; start < length && fault < 0; start += CHUNK) {
    fault = pass(start, Math.min(start + CHUNK, length));
  }
  return fault;
}

function lcpByKernel(symbols: Symbols, suffixes: Int32Array): Int32Array | undefined {
  const { length, byteLength } = symbols;
  const text = FIRST_FREE_ADDRESS + 4 * length;
  const free = text + 4 * Math.ceil(byteLength / 4) + PADDING_BYTES;
  const end = free + length / 4 + PADDING_BYTES;
  return runKernel<LcpExports>(binary, end, ({ exports, memory }) => {
    const entries = new Int32Array(memory.buffer, FIRST_FREE_ADDRESS, length);
    entries.set(suffixes);
    new Uint8Array(memory.buffer, text, byteLength).set(viewBytes(symbols));
    exports.begin(FIRST_FREE_ADDRESS, text, length, widthOf(symbols), free);
    const fault = runPass(exports.samplePredecessors, length);
    if (fault >= 0) throw badPosition(suffixes, fault);
    runPass(exports.compareSamples, length);
    if (runPass(exports.compareNeighbours, length) >= 0) throw badOrder();
    return entries;
  });
}

function lcpByKasai(symbols: Symbols, suffixes: Int32Array): Int32Array {
  const { length } = symbols;
  const ranks = new Int32Array(length).fill(-1);
  for (let rank = 0; rank < length; rank++) {
    if (ranks[suffixes[rank]] !== -1) throw badPosition(suffixes, rank);
    ranks[suffixes[rank]] = rank;
  }
  const rankAfter = (position: number): number =>
    position + 1 < length ? ranks[position + 1] : -1;
  for (let rank = 1; rank < length; rank++) {
    const left = suffixes[rank - 1];
    const right = suffixes[rank];
    const order = symbols[left] - symbols[right] || rankAfter(left) - rankAfter(right);
    if (order > 0) throw badOrder();
  }
  return kasai(symbols, suffixes);
}

/**
 * The LCP array, by the fastest method that this runtime allows. Throws a RangeError if `suffixes`
 * is no permutation of the positions, or if two neighbours are seen to part in the wrong order.
 */
export function computeLcp(symbols: Symbols, suffixes: Int32Array): Int32Array {
  checkLength('sequence', symbols.length, maxSortLength(widthOf(symbols)));
  if (suffixes.length !== symbols.length) {
    throw new RangeError(
      `suffixes must have ${symbols.length} entries, one per symbol, not ${suffixes.length}`,
    );
  }
  return lcpByKernel(symbols, suffixes) ?? lcpByKasai(symbols, suffixes);
}
