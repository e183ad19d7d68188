// Runs the command in a child process, whose abort is only an error.
import { fork, type StdioOptions } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { dieOf, isRelayed, relaySignals } from './signals.js';
import { CHILD_VARIABLE, COMMAND_FILE } from './supervised.js';

/** The standard three, and those that the arguments name, as a shell's `<(...)` does. */
function descriptorsFor(args: string[]): StdioOptions {
  const stdio: (number | undefined)[] = [0, 1, 2];
  for (const arg of args) {
    const named = /\/(?:dev|proc\/self)\/fd\/(\d+)$/.exec(arg);
    if (named && existsSync(named[0])) stdio[Number(named[1])] = Number(named[1]);
  }
  return [...Array.from(stdio, (descriptor) => descriptor ?? ('ignore' as const)), 'ipc'];
}

/** Gives the status, or nothing if there is no process to be had. */
export async function runInChild(
  args: string[],
  onMessage: (message: string) => void,
): Promise<number | undefined> {
  let child: ReturnType<typeof fork>;
  try {
    const env = { ...process.env, [CHILD_VARIABLE]: '1' };
    child = fork(COMMAND_FILE, args, { env, stdio: descriptorsFor(args) });
    await once(child.on('message', onMessage), 'spawn');
  } catch {
    return undefined;
  }
  let isFirst = true;
  const stopRelaying = relaySignals((name) => {
    // The signal kills a child that has no handler on. One that has waits for the message.
    child.kill(isFirst ? name : 'SIGKILL');
    if (!isFirst) return false;
    isFirst = false;
    child.send(name, () => {});
    return true;
  });
  const [status, signal] = await once(child, 'close').finally(stopRelaying);
  if (signal === null) return status;
  if (isRelayed(signal)) dieOf(signal);
  throw new Error(
    `Node was ended by ${signal}, most likely for want of memory; give it less at a time or a smaller --memory, or raise the limit of ulimit -v, ulimit -d or --max-old-space-size`,
  );
}
