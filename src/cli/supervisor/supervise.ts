// When V8 runs out of memory it aborts the process, often even from a worker thread, and no code can
// set the status. So a command that may run out is run in a child process. This one hands it the
// signals, waits for its status, and tidies up after a crash.
import { type ChildProcess, fork, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, rmSync } from 'node:fs';
import { text } from 'node:stream/consumers';
import { heapFull } from '../../node/heap.js';
import { hasMemoryLimit } from '../../node/process-limits.js';
import { REMOVAL } from '../../node/write-file.js';
import { EXIT_ERROR, writeError } from '../output/output.js';
import { dieOf, listenForSignals, SIGNALS } from './signals.js';
import { STANDARD_ERROR_VARIABLE } from './supervised.js';

/** The descriptors that the arguments name, as a shell's `<(...)` does, each in its own place. */
function namedDescriptors(args: string[]): (number | 'ignore')[] {
  const places: (number | undefined)[] = [];
  for (const arg of args) {
    const named = /\/(?:dev|proc\/self)\/fd\/(\d+)$/.exec(arg);
    if (named && existsSync(named[0])) places[Number(named[1])] = Number(named[1]);
  }
  return Array.from(places, (descriptor) => descriptor ?? 'ignore');
}

/** The child gets our standard error under another number. What Node itself says comes here first. */
function startChild(args: string[]): ChildProcess {
  const stdio = [0, 1, 'pipe' as const, ...namedDescriptors(args).slice(3)];
  // glibc would set 64 MiB of addresses aside for each thread, which a tight limit cannot spare.
  const thrift = hasMemoryLimit() && { MALLOC_ARENA_MAX: '1' };
  const env = { ...thrift, ...process.env, [STANDARD_ERROR_VARIABLE]: String(stdio.length) };
  const file = new URL('../../bin/suffixkit.cjs', import.meta.url);
  return fork(file, args, { env, stdio: [...stdio, 2, 'ipc'] });
}

/**
 * A `kill -9` of this process is meant for the work, which may be too busy to notice. So a shell
 * waits for its input to close, and then kills the child. Windows does so by itself.
 */
function startWatchdog({ pid }: ChildProcess): ChildProcess | undefined {
  const script = `trap '' INT TERM HUP; read line; kill -9 ${pid}`;
  try {
    const watchdog = spawn('/bin/sh', ['-c', script], { stdio: ['pipe', 'ignore', 'ignore'] });
    return watchdog.on('error', () => {});
  } catch {
    return undefined;
  }
}

function crashError(signal: NodeJS.Signals | null, report: string): Error {
  if (report.includes('heap out of memory') && !hasMemoryLimit()) return heapFull();
  return new Error(
    `Node was ended by ${signal ?? 'an abort'}, most likely for want of memory; give it less at a time or a smaller --memory, or raise any limit of ulimit -v, ulimit -d or --max-old-space-size`,
  );
}

/** Runs the command and gives its status, or nothing if no process can be started. */
export async function supervise(args: string[]): Promise<number | undefined> {
  let child: ChildProcess;
  try {
    child = startChild(args);
    await once(child, 'spawn');
  } catch {
    return undefined;
  }
  const watchdog = startWatchdog(child);
  const scratchFolders: string[] = [];
  child.on('message', (path: string) => scratchFolders.push(path));
  // A second signal does not wait. It kills this process, and the watchdog does the rest.
  const relay = (name: NodeJS.Signals): void => {
    listenForSignals('off', relay);
    // On Windows this would leave no time to tidy up, and the console has told the child itself.
    if (process.platform !== 'win32') child.kill(name);
  };
  listenForSignals('on', relay);
  const [report, [status, signal]] = await Promise.all([
    text(child.stderr as NodeJS.ReadableStream),
    once(child, 'close'),
  ]);
  watchdog?.kill('SIGKILL');
  for (const path of scratchFolders) rmSync(path, REMOVAL);
  listenForSignals('off', relay);
  if (SIGNALS.includes(signal)) dieOf(signal);
  const hasCrashed = signal !== null || status > EXIT_ERROR;
  // V8's account of a lack of memory is long, and tells a user nothing.
  if (!(hasCrashed && /memory|alloc/i.test(report))) writeError(report);
  if (hasCrashed) throw crashError(signal, report);
  return status;
}
