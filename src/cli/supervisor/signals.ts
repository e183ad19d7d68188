// Ctrl-C and its kin.
import { isSupervised } from './supervised.js';

export const SIGNALS: NodeJS.Signals[] = ['SIGINT', 'SIGTERM', 'SIGHUP'];
const ECHO_MILLISECONDS = 1000;

/** While no handler is on, a signal kills the process. */
export function listenForSignals(
  method: 'on' | 'off',
  handler: (name: NodeJS.Signals) => void,
): void {
  for (const name of SIGNALS) process[method](name, handler);
}

/** A terminal signals the supervisor too, which hands the signal on. That is no second Ctrl-C. */
export function ignoreEcho(name: NodeJS.Signals): void {
  if (!isSupervised) return;
  const ignore = (): void => {};
  process.on(name, ignore);
  setTimeout(() => process.off(name, ignore), ECHO_MILLISECONDS).unref();
}

/** It does not return. */
export function dieOf(name: NodeJS.Signals): void {
  process.removeAllListeners(name).kill(process.pid, name);
}
