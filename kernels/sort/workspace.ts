// The memory of a sort, in order of address:
//
//   constants and small objects | settings | buffers | suffixes | text | bits | scratch
//
// Pages cost time and memory only once touched. So passes borrow idle parts of the suffix array
// where they can, and most of the scratch area, sized for the worst case, is never used.

const SETTINGS: usize = 0x1_0000;
export const BOARD: usize = SETTINGS + 0x100;
const THREAD_BUFFERS: usize = SETTINGS + 0x1000;
const THREAD_BUFFER_BYTES: usize = 0x4_0000;
export const THREADS = ASC_FEATURE_THREADS ? 2 : 1;
/** With two threads, what the scans of induce.ts hand from one to the other. */
export const BATCHES: usize = THREAD_BUFFERS + THREAD_BUFFER_BYTES * THREADS;
export const SUFFIXES: usize = BATCHES + (THREADS > 1 ? 0x5_0000 : 0);

/** Sizes that tests shrink, to reach the rare paths with short texts. */
@unmanaged
export class Settings {
  /** Entries per task: a multiple of 64, at most 16,384. */
  chunk: i32;
  /** A group of this size is sorted as records. So is a larger one, where there is idle room. */
  records: i32;
}

export function settings(): Settings {
  return changetype<Settings>(SETTINGS);
}

/** 0 on the sorting thread and 1 on its helper. Each thread has its own globals. */
export let thread = 0;

export function becomeHelper(): void {
  thread = 1;
}

/** This thread's own buffer, for use within one task. */
export function threadBuffer(): usize {
  return THREAD_BUFFERS + THREAD_BUFFER_BYTES * thread;
}

/** The next free address above the text. Bit sets are stacked here, and scratch lies beyond. */
let top: usize = 0;

export function stackTop(): usize {
  return top;
}

export function resetStack(address: usize): void {
  top = alignToLine(address);
}

export function push(bytes: usize): usize {
  const address = top;
  resetStack(top + bytes);
  return address;
}

export function alignToLine(address: usize): usize {
  return (address + 63) & ~63;
}

/** An idle stretch of memory. */
@unmanaged
export class Gap {
  constructor(
    readonly start: usize,
    readonly end: usize,
  ) {}

  /** This gap or the one from `start` to `end`, whichever is larger. */
  or(start: usize, end: usize): Gap {
    return end - start > this.end - this.start ? new Gap(start, end) : this;
  }

  holds(bytes: usize): bool {
    return bytes + 64 <= this.end - this.start;
  }

  /** Room that lasts until the next `borrow` or `push`. */
  borrow(bytes: usize): usize {
    return this.holds(bytes) ? alignToLine(this.start) : top;
  }
}
