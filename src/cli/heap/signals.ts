// Ctrl-C and its kin reach only the main thread. These calls work on the command's own thread too.
import { parentPort, type Worker, workerData } from 'node:worker_threads';

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

type Handler = (name: NodeJS.Signals) => void;

function listenHere(method: 'on' | 'off', handler: Handler): void {
  for (const name of SIGNALS) process[method](name, handler);
}

/** While no handler is on, a signal kills the process. */
export function listenForSignals(method: 'on' | 'off', handler: Handler): void {
  if (parentPort) {
    parentPort[method]('message', handler).unref();
    Atomics.store(workerData.listening, 0, Number(method === 'on'));
  } else listenHere(method, handler);
}

/** No handler may be on. It does not return. */
export function dieOf(name: NodeJS.Signals): void {
  process.kill(process.pid, name);
  if (parentPort) Atomics.wait(workerData.listening, 0, 0);
}

/** The main thread's side. `listening` is the worker's flag. Gives the function that ends it. */
export function relaySignals(worker: Worker, listening: Int32Array): () => void {
  const stop = (): void => listenHere('off', relay);
  const relay: Handler = (name) => {
    // The flag is taken, so a second signal kills a thread that is too busy to see the first.
    if (Atomics.exchange(listening, 0, 0) === 1) return worker.postMessage(name);
    stop();
    dieOf(name);
  };
  listenHere('on', relay);
  return stop;
}
