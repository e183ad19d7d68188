// When the main thread's heap is full, V8 aborts the process, and no code can set its status. A
// worker thread's full heap is only an error. So a command that may fill one runs on such a thread,
// while the main thread hands it the signals and waits for its status.
import { once } from 'node:events';
import { getHeapStatistics } from 'node:v8';
import { isMainThread, Worker } from 'node:worker_threads';
import { errorCodeOf } from '../../node/file-errors.js';
import { THREAD_LIMITS, threadsWithinBudget } from '../../node/thread-budget.js';
import { relaySignals } from './signals.js';

/** Under limits that leave room for fewer threads, the work itself needs that room. */
const LEAST_THREADS = 4;

function heapFull(): RangeError {
  const larger = 2 ** Math.ceil(Math.log2(getHeapStatistics().heap_size_limit / 2 ** 20) + 0.5);
  return new RangeError(
    `this input needs more than Node's heap holds; give it less at a time, or raise the limit with NODE_OPTIONS=--max-old-space-size=${larger}`,
  );
}

/** Runs the command and takes over its status. Says false if it has to run on this thread after all. */
export async function runOnThread(args: string[]): Promise<boolean> {
  if (!isMainThread || threadsWithinBudget(LEAST_THREADS) < LEAST_THREADS) return false;
  const listening = new Int32Array(new SharedArrayBuffer(4));
  let worker: Worker;
  try {
    worker = new Worker(new URL('../../bin/suffixkit.cjs', import.meta.url), {
      argv: args,
      workerData: { listening },
      resourceLimits: THREAD_LIMITS,
      // The command writes to the descriptors. Node's streams would make a pipe stop blocking.
      stdout: true,
      stderr: true,
      trackUnmanagedFds: false,
    });
  } catch {
    return false;
  }
  const stopRelaying = relaySignals(worker, listening);
  try {
    [process.exitCode] = await once(worker, 'exit');
    return true;
  } catch (error) {
    if (errorCodeOf(error) === 'ERR_WORKER_INIT_FAILED') return false;
    throw errorCodeOf(error) === 'ERR_WORKER_OUT_OF_MEMORY' ? heapFull() : error;
  } finally {
    stopRelaying();
  }
}
