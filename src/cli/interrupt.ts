// Ctrl-C and its kin, for commands that have something to tidy up.
import { setImmediate } from 'node:timers/promises';
import { Cancellation } from '../node/tasks/cancellation.js';
import { flush } from './output/output.js';
import { dieOf, ignoreEcho, listenForSignals } from './supervisor/signals.js';

/** Runs work that holds the thread. No handler could run meanwhile, so a signal kills at once. */
type Blocker = <Result>(work: () => Promise<Result>) => Promise<Result>;

/** What the outermost call gave its work. It alone ends the process, once all have tidied up. */
let active: [AbortSignal, Blocker] | undefined;

/**
 * Runs `work` with a signal that aborts at Ctrl-C. Once `work` has given up, the process dies of
 * that signal, as a shell expects. A second Ctrl-C does not wait.
 */
export async function interruptibly<Result>(
  work: (signal: AbortSignal, block: Blocker) => Promise<Result>,
): Promise<Result> {
  if (active) return work(...active);
  const controller = new AbortController();
  let caught: NodeJS.Signals | undefined;
  const listen = (method: 'on' | 'off'): void => listenForSignals(method, onSignal);
  const onSignal = (name: NodeJS.Signals): void => {
    caught = name;
    ignoreEcho(name);
    listen('off');
    controller.abort(new Error('interrupted'));
  };
  const block: Blocker = async (blocking) => {
    // A signal that has just arrived is delivered between two turns of the event loop.
    await setImmediate();
    await setImmediate();
    controller.signal.throwIfAborted();
    listen('off');
    try {
      return blocking();
    } finally {
      if (!caught) listen('on');
    }
  };
  listen('on');
  try {
    active = [controller.signal, block];
    return await work(...active);
  } catch (error) {
    if (caught) {
      flush();
      dieOf(caught);
    }
    throw error;
  } finally {
    active = undefined;
    listen('off');
  }
}

/** For a wait that may never end, as on a pipe. Within `interruptibly`, Ctrl-C gives it up. */
export async function unlessInterrupted<Result>(wait: () => Promise<Result>): Promise<Result> {
  const cancellation = new Cancellation(active?.[0]);
  try {
    return await cancellation.guard(wait);
  } finally {
    cancellation.cancel(undefined);
  }
}
