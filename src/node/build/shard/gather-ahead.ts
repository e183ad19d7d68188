// Where two threads have sorted a shard, two also gather its transform. Either may claim the next
// block and put its symbols in a ring, so nothing waits for a helper that is late or never starts.
import { Worker } from 'node:worker_threads';
import { type Gatherer, gatherBlock, gatherHere } from '../../../search/shard/compact/gather.js';
import { BLOCK_RANKS } from '../../../search/shard/compact/wavelet-kernel.js';
import type { SortedPieces } from '../../../search/shard/plain/build-shard.js';
import { THREAD_LIMITS, threadsWithinBudget } from '../../thread-budget.js';

/** Fewer are gathered before a thread has started. */
const LEAST_SUFFIXES = 2 ** 22;
const RING_BLOCKS = 128;
/** After this many milliseconds on one block, the helper is taken for dead. */
const PATIENCE = 1000;

// The state: how many blocks are claimed, how many taken, and for each slot its block plus one.
const CLAIMED = 0;
const TAKEN = 1;
const SLOTS = 2;

/** All of it lies in shared memory. */
export interface Ring extends SortedPieces {
  symbols: Uint16Array;
  state: Int32Array;
}

function symbolsOf({ symbols }: Ring, block: number): Uint16Array {
  const start = (block % RING_BLOCKS) * BLOCK_RANKS;
  return symbols.subarray(start, start + BLOCK_RANKS);
}

function hasBlock({ suffixes }: Ring, block: number): boolean {
  return block * BLOCK_RANKS < suffixes.length;
}

/** Tries to gather the next block. False if there is none, or no free slot for it. */
function gatherNext(ring: Ring): boolean {
  const { state } = ring;
  const block = Atomics.load(state, CLAIMED);
  if (!hasBlock(ring, block) || block >= Atomics.load(state, TAKEN) + RING_BLOCKS) return false;
  if (Atomics.compareExchange(state, CLAIMED, block, block + 1) !== block) return true;
  gatherBlock(ring, block, symbolsOf(ring, block));
  Atomics.store(state, SLOTS + (block % RING_BLOCKS), block + 1);
  Atomics.notify(state, SLOTS + (block % RING_BLOCKS));
  return true;
}

/** The helper's whole work. */
export function fillRing(ring: Ring): void {
  while (hasBlock(ring, Atomics.load(ring.state, CLAIMED))) {
    const taken = Atomics.load(ring.state, TAKEN);
    // Nobody wakes it, since a call for each block would cost more than the naps do.
    if (!gatherNext(ring)) Atomics.wait(ring.state, TAKEN, taken, 1);
  }
}

/** Works or waits until a block is in the ring. False if it does not come. */
function awaitBlock(ring: Ring, block: number): boolean {
  const slot = SLOTS + (block % RING_BLOCKS);
  for (;;) {
    const held = Atomics.load(ring.state, slot);
    if (held === block + 1) return true;
    if (gatherNext(ring)) continue;
    if (Atomics.wait(ring.state, slot, held, PATIENCE) === 'timed-out') return false;
  }
}

function startHelper(ring: Ring): Worker | undefined {
  if (threadsWithinBudget(1) === 0) return undefined;
  try {
    const script = new URL('./gather-thread.js', import.meta.url);
    const helper = new Worker(script, {
      workerData: ring,
      execArgv: [],
      resourceLimits: THREAD_LIMITS,
    });
    helper.on('error', () => {}).unref();
    return helper;
  } catch {
    return undefined;
  }
}

/** A sorter's memory is shared only where the build has given it a second thread. */
export function gatherAhead(sorted: SortedPieces): Gatherer {
  const { suffixes, text } = sorted;
  const isShared = [suffixes, text].every(({ buffer }) => buffer instanceof SharedArrayBuffer);
  if (!isShared || suffixes.length < LEAST_SUFFIXES) return gatherHere(sorted);
  const ring: Ring = {
    suffixes,
    text,
    symbols: new Uint16Array(new SharedArrayBuffer(2 * RING_BLOCKS * BLOCK_RANKS)),
    state: new Int32Array(new SharedArrayBuffer(4 * (SLOTS + RING_BLOCKS))),
  };
  const helper = startHelper(ring);
  let isHelped = helper !== undefined;
  return {
    take(block: number, into: Uint16Array): void {
      // A helper that has stalled may yet write to its slot, so the ring is not used again.
      isHelped &&= awaitBlock(ring, block);
      if (isHelped) into.set(symbolsOf(ring, block));
      else gatherBlock(sorted, block, into);
      Atomics.store(ring.state, TAKEN, block + 1);
    },
    close: (): void => void helper?.terminate(),
  };
}
