// How a pass runs: chunk by chunk, on one thread or two.
//
// V8 swaps in optimised code only between calls, so every long loop is a task over one chunk.
// Tasks are called through the function table, which also keeps them from being inlined.
import { BOARD, becomeHelper, settings } from './workspace';

/** The pass that is open to both threads. It changes only while no chunk is unfinished. */
@unmanaged
class Pass {
  task: (job: usize, start: i32, end: i32) => void;
  job: usize;
  count: i32;
  size: i32;
  chunks: i32;
}

// Counters, each on a cache line of its own.
const UNCLAIMED: usize = BOARD + 0x80;
const UNFINISHED: usize = BOARD + 0x100;
const TURN: usize = BOARD + 0x180;
const SLEEPERS: usize = BOARD + 0x200;
/** How many naps a thread takes for the other before it gives up. 0 between sorts. */
const PATIENCE: usize = BOARD + 0x280;

const SPINS = 50_000;
const NAP_NANOSECONDS: i64 = 1_000_000;

/** Runs `task` over `[0, count)` in order, on this thread. */
export function inOrder<Job>(
  task: (job: Job, start: i32, end: i32) => void,
  job: Job,
  count: i32,
  size: i32 = settings().chunk,
): void {
  for (let start = 0; start < count; start += size) task(job, start, min(start + size, count));
}

/** Runs `task` over `[0, count)`. Chunks begin in order, each on whichever thread is free. */
export function inParallel<Job>(
  task: (job: Job, start: i32, end: i32) => void,
  job: Job,
  count: i32,
  size: i32 = settings().chunk,
): void {
  if (!ASC_FEATURE_THREADS) {
    inOrder<Job>(task, job, count, size);
  } else {
    const pass = changetype<Pass>(BOARD);
    pass.task = changetype<(job: usize, start: i32, end: i32) => void>(task);
    pass.job = changetype<usize>(job);
    pass.count = count;
    pass.size = size;
    pass.chunks = (count + size - 1) / size;
    atomic.store<i32>(TURN, 0);
    atomic.store<i32>(UNFINISHED, pass.chunks);
    atomic.store<i32>(UNCLAIMED, pass.chunks);
    wake(UNCLAIMED);
    runUnclaimedChunks();
    waitUntil(UNFINISHED, 0);
  }
}

function runUnclaimedChunks(): void {
  const pass = changetype<Pass>(BOARD);
  for (let left = atomic.load<i32>(UNCLAIMED); left > 0; left = atomic.load<i32>(UNCLAIMED)) {
    if (atomic.cmpxchg<i32>(UNCLAIMED, left, left - 1) !== left) continue;
    const start = (pass.chunks - left) * pass.size;
    pass.task(pass.job, start, min(start + pass.size, pass.count));
    if (atomic.sub<i32>(UNFINISHED, 1) === 1) wake(UNFINISHED);
  }
}

/** Waits until the chunks before `start` have called `passTurn`. */
export function awaitTurn(start: i32): void {
  if (ASC_FEATURE_THREADS) waitUntil(TURN, start);
}

export function passTurn(end: i32): void {
  if (ASC_FEATURE_THREADS) {
    atomic.store<i32>(TURN, end);
    wake(TURN);
  }
}

/** Adds to a counter that both threads use, and returns what it held. */
export function fetchAndAdd(address: usize, amount: i32): i32 {
  if (ASC_FEATURE_THREADS) return atomic.add<i32>(address, amount);
  const before = load<i32>(address);
  store<i32>(address, before + amount);
  return before;
}

function wake(address: usize): void {
  if (atomic.load<i32>(SLEEPERS) > 0) atomic.notify(address, 1);
}

/** Returns once the counter no longer holds `value`, or after a nap. */
function waitWhile(address: usize, value: i32): void {
  for (let spin = 0; spin < SPINS; spin++) if (atomic.load<i32>(address) !== value) return;
  atomic.add<i32>(SLEEPERS, 1);
  atomic.wait<i32>(address, value, NAP_NANOSECONDS);
  atomic.sub<i32>(SLEEPERS, 1);
}

/** Traps if the other thread seems dead. The caller then starts again in another memory. */
function waitUntil(address: usize, wanted: i32): void {
  for (let naps = 0; ; naps++) {
    const value = atomic.load<i32>(address);
    if (value === wanted) return;
    if (naps > atomic.load<i32>(PATIENCE)) unreachable();
    waitWhile(address, value);
  }
}

/** Lets the helper in, or with 0 sends it home. */
export function setPatience(milliseconds: i32): void {
  atomic.store<i32>(PATIENCE, milliseconds);
  wake(UNCLAIMED);
}

/** The helper's whole part in a sort. It may come late or not at all. */
export function help(): void {
  becomeHelper();
  while (atomic.load<i32>(PATIENCE) > 0) {
    runUnclaimedChunks();
    waitWhile(UNCLAIMED, 0);
  }
}
