// Runs the command on a worker thread, whose full heap is only an error.
import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import { errorCodeOf } from '../../node/file-errors.js';
import { heapFull } from '../../node/heap.js';
import { THREAD_LIMITS, threadsWithinBudget } from '../../node/thread-budget.js';
import { relaySignals } from './signals.js';
import { COMMAND_FILE } from './supervised.js';

/** Under limits that leave room for fewer threads, the work itself needs that room. */
const LEAST_THREADS = 4;

/** Gives the status, or nothing if there is no thread to be had. */
export async function runOnThread(
  args: string[],
  onMessage: (message: string) => void,
): Promise<number | undefined> {
  if (threadsWithinBudget(LEAST_THREADS) < LEAST_THREADS) return undefined;
  const listening = new Int32Array(new SharedArrayBuffer(4));
  let worker: Worker;
  try {
    worker = new Worker(COMMAND_FILE, {
      argv: args,
      workerData: { listening },
      resourceLimits: THREAD_LIMITS,
      // The command writes to the descriptors. Node's streams would make a pipe stop blocking.
      stdout: true,
      stderr: true,
      trackUnmanagedFds: false,
    });
  } catch {
    return undefined;
  }
  const stopRelaying = relaySignals((name) => {
    // The flag is taken, so a second signal kills a thread that is too busy to see the first.
    if (Atomics.exchange(listening, 0, 0) === 0) return false;
    worker.postMessage(name);
    return true;
  });
  try {
    return (await once(worker.on('message', onMessage), 'exit'))[0];
  } catch (error) {
    if (errorCodeOf(error) === 'ERR_WORKER_INIT_FAILED') return undefined;
    throw errorCodeOf(error) === 'ERR_WORKER_OUT_OF_MEMORY' ? heapFull() : error;
  } finally {
    stopRelaying();
  }
}
