// How a pass runs: chunk by chunk, on one thread or two.
//
// V8 swaps in optimised code only between calls, so every long loop is a task over one chunk.
// Tasks are called through the function table, which also keeps them from being inlined.
//
// The sorting thread never waits for the helper to arrive, only for a chunk that it has claimed.
import { BOARD, becomeHelper, settings } from './workspace';

type AnyTask = (job: usize, start: i32, end: i32) => void;

/** The pass that is open to both threads. It changes only while no chunk is unfinished. */
@unmanaged
class Pass {
  task: AnyTask;
  job: usize;
  count: i32;
  size: i32;
}

/** How many chunks of a pipeline can be prepared and not yet finished. */
export const PIPELINE_SLOTS = 8;

// Counters that both threads use, a cache line apart unless they change together.
/** How many chunks may be claimed now. */
const ON_OFFER: usize = BOARD + 0x80;
const CLAIMED: usize = ON_OFFER + 4;
const UNFINISHED: usize = BOARD + 0x100;
const SLEEPERS: usize = BOARD + 0x180;
/** How many naps the sorting thread takes for one chunk before it gives up. 0 between sorts. */
const PATIENCE: usize = BOARD + 0x200;
/** Per pipeline slot, the end of the chunk that was last run for it. */
const DONE: usize = BOARD + 0x280;

const PAGE_BYTES: usize = 4096;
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

/** The same over `[start, end)`, for a task within a task. */
export function overRange<Job>(
  task: (job: Job, start: i32, end: i32) => void,
  job: Job,
  start: i32,
  end: i32,
): void {
  const size = settings().chunk;
  for (let from = start; from < end; from += size) task(job, from, min(from + size, end));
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
    offer(openPass(changetype<AnyTask>(task), changetype<usize>(job), count, size));
    while (runChunk());
    waitUntil(UNFINISHED, 0);
  }
}

/** Either thread prepares chunks, a few ahead, and this one finishes them in order. */
export function inPipeline<Job>(
  prepare: (job: Job, start: i32, end: i32) => void,
  finish: (job: Job, start: i32, end: i32) => void,
  job: Job,
  count: i32,
  size: i32,
): void {
  const chunks = openPass(changetype<AnyTask>(prepare), changetype<usize>(job), count, size);
  for (let slot = 0; slot < PIPELINE_SLOTS; slot++) atomic.store<i32>(doneFlag(slot), 0);
  offer(min(chunks, PIPELINE_SLOTS));
  for (let chunk = 0; chunk < chunks; chunk++) {
    const end = min((chunk + 1) * size, count);
    while (atomic.load<i32>(doneFlag(chunk)) !== end && runChunk());
    waitUntil(doneFlag(chunk), end);
    finish(job, chunk * size, end);
    if (chunk + PIPELINE_SLOTS < chunks) offer(1);
  }
  waitUntil(UNFINISHED, 0);
}

/** Adds to a counter that both threads use, and returns what it held. */
export function fetchAndAdd(address: usize, amount: i32): i32 {
  if (ASC_FEATURE_THREADS) return atomic.add<i32>(address, amount);
  const before = load<i32>(address);
  store<i32>(address, before + amount);
  return before;
}

function doneFlag(chunk: i32): usize {
  return DONE + usize(chunk % PIPELINE_SLOTS) * 64;
}

/** Returns the number of chunks. None is on offer yet. */
function openPass(task: AnyTask, job: usize, count: i32, size: i32): i32 {
  const pass = changetype<Pass>(BOARD);
  pass.task = task;
  pass.job = job;
  pass.count = count;
  pass.size = size;
  const chunks = (count + size - 1) / size;
  atomic.store<i32>(CLAIMED, 0);
  atomic.store<i32>(UNFINISHED, chunks);
  return chunks;
}

function offer(chunks: i32): void {
  atomic.add<i32>(ON_OFFER, chunks);
  wake(ON_OFFER);
}

/** Claims a chunk and runs it. False if none is on offer. */
function runChunk(): bool {
  let offered: i32;
  do {
    offered = atomic.load<i32>(ON_OFFER);
    if (offered === 0) return false;
  } while (atomic.cmpxchg<i32>(ON_OFFER, offered, offered - 1) !== offered);
  const pass = changetype<Pass>(BOARD);
  const chunk = atomic.add<i32>(CLAIMED, 1);
  const end = min((chunk + 1) * pass.size, pass.count);
  pass.task(pass.job, chunk * pass.size, end);
  atomic.store<i32>(doneFlag(chunk), end);
  wake(doneFlag(chunk));
  if (atomic.sub<i32>(UNFINISHED, 1) === 1) wake(UNFINISHED);
  return true;
}

function wake(address: usize): void {
  if (atomic.load<i32>(SLEEPERS) > 0) atomic.notify(address, 1);
}

function nap(address: usize, value: i32): void {
  atomic.wait<i32>(address, value, NAP_NANOSECONDS);
}

/** The baseline compiler of Node 20 loses local variables in a wait, so `nap` is never inlined. */
function callApart(callee: (address: usize, value: i32) => void, address: usize, value: i32): void {
  callee(address, value);
}

/** Returns once the counter no longer holds `value`, or after a nap. */
function waitWhile(address: usize, value: i32): void {
  for (let spin = 0; spin < SPINS; spin++) if (atomic.load<i32>(address) !== value) return;
  atomic.add<i32>(SLEEPERS, 1);
  callApart(nap, address, value);
  atomic.sub<i32>(SLEEPERS, 1);
}

/** Traps if the helper seems dead. The caller then starts again in another memory. */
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
  wake(ON_OFFER);
}

/**
 * The helper's whole part in a sort. When no chunk is on offer, it makes the system supply the
 * pages from `start` to `end`, last first: page faults are a large part of a sort's time.
 */
export function help(start: usize, end: usize): void {
  becomeHelper();
  while (end > start || atomic.load<i32>(PATIENCE) > 0) {
    if (runChunk()) continue;
    if (end > start) {
      end -= PAGE_BYTES;
      // Adding 0 is safe beside a thread that writes there.
      atomic.add<u8>(end, 0);
    } else {
      waitWhile(ON_OFFER, 0);
    }
  }
}
