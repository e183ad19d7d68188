// Tells a thread that is stuck in a system call from one that is busy. A sort cannot report its
// progress, so the sign of life is the processor time that the thread uses.
import { basename } from 'node:path';
import { readProcLink, statFields } from '../../proc.js';

/** Where only the whole process can be measured, this much also covers its talk with Redis. */
const PROCESS_TICK_MICROSECONDS = 200_000;

/** The number by which the system knows the calling thread, or 0 where it does not say. */
export function systemThreadId(): number {
  return Number(basename(readProcLink('thread-self')));
}

function processorTicks(threadId: number): number {
  const fields = statFields(`self/task/${threadId}`);
  if (fields) return Number(fields[11]) + Number(fields[12]);
  const { user, system } = process.cpuUsage();
  return (user + system) / PROCESS_TICK_MICROSECONDS;
}

export interface StallWatch {
  /** The watched thread stores its `systemThreadId` here. */
  threadId: Int32Array;
  /** Aborts once that thread has made no progress for the whole time. */
  signal: AbortSignal;
  stop(): void;
}

export function watchForStall(seconds: number): StallWatch {
  const threadId = new Int32Array(new SharedArrayBuffer(4));
  const controller = new AbortController();
  let last = -1;
  let idleSeconds = 0;
  const timer = setInterval(() => {
    const ticks = processorTicks(Atomics.load(threadId, 0));
    if (Math.abs(ticks - last) >= 1) [last, idleSeconds] = [ticks, 0];
    else if (++idleSeconds >= seconds) controller.abort();
  }, 1000);
  return { threadId, signal: controller.signal, stop: (): void => clearInterval(timer) };
}
