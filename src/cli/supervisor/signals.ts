// Ctrl-C and its kin. These calls work alike wherever the command runs.
import { workerData } from 'node:worker_threads';
import { isChild, supervisorPort } from './supervised.js';

const SIGNALS: NodeJS.Signals[] = ['SIGINT', 'SIGTERM', 'SIGHUP'];

type Handler = (name: NodeJS.Signals) => void;

function listenHere(method: 'on' | 'off', handler: Handler): void {
  for (const name of SIGNALS) process[method](name, handler);
}

function ignore(): void {}

/** While no handler is on, a signal kills the process. */
export function listenForSignals(method: 'on' | 'off', handler: Handler): void {
  if (supervisorPort) {
    supervisorPort[method]('message', handler).unref();
    Atomics.store(workerData.listening, 0, Number(method === 'on'));
  } else if (isChild) {
    // A terminal signals both processes, and the child must not take that for two signals.
    listenHere(method, ignore);
    (process as NodeJS.EventEmitter)[method]('message', handler);
  } else listenHere(method, handler);
}

/** No handler may be on. It does not return. */
export function dieOf(name: NodeJS.Signals): void {
  process.kill(process.pid, name);
  if (supervisorPort) Atomics.wait(workerData.listening, 0, 0);
}

export function isRelayed(name: NodeJS.Signals): boolean {
  return SIGNALS.includes(name);
}

/** The supervisor's side. It dies of a signal that `handOn` declines. Gives the function that ends it. */
export function relaySignals(handOn: (name: NodeJS.Signals) => boolean): () => void {
  const stop = (): void => listenHere('off', relay);
  const relay: Handler = (name) => {
    if (handOn(name)) return;
    stop();
    dieOf(name);
  };
  listenHere('on', relay);
  return stop;
}
