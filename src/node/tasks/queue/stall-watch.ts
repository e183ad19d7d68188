// Tells a thread that is stuck in a system call from one that is busy. A sort cannot report its
// progress, so the sign of life is the processor time that the thread uses.
import { readFileSync, readlinkSync } from 'node:fs';
import { basename } from 'node:path';

/** Where only the whole process can be measured, this much also covers its talk with Redis. */
const PROCESS_TICK_MICROSECONDS = 200_000;

/** The number by which the system knows the calling thread, or 0 where it does not say. */
export function systemThreadId(): number {
  try {
    return Number(basename(readlinkSync('/proc/thread-self')));
  } catch {
    return 0;
  }
}

function processorTicks(threadId: number): number {
  try {
    const status = readFileSync(`/proc/self/task/${threadId}/stat`, 'latin1');
    const [user, system] = status
      .slice(status.lastIndexOf(')') + 2)
      .split(' ')
      .slice(11);
    return Number(user) + Number(system);
  } catch {
    const { user, system } = process.cpuUsage();
    return (user + system) / PROCESS_TICK_MICROSECONDS;
  }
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
