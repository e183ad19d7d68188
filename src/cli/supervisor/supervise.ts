// When V8 runs out of memory on the main thread it aborts the process, and no code can set the
// status. So a command that may run out is run elsewhere, while this thread hands it the signals,
// waits for its status, and tidies up after a crash.
import { rmSync } from 'node:fs';
import { hasMemoryLimit } from '../../node/process-limits.js';
import { runInChild } from './in-child.js';
import { runOnThread } from './on-thread.js';
import { isSupervised, joinSupervisor } from './supervised.js';

/** Runs the command and gives its status, or nothing if it is to run on this thread. */
export async function supervise(args: string[]): Promise<number | undefined> {
  if (isSupervised) return joinSupervisor();
  const scratchFolders: string[] = [];
  const onScratchFolder = (path: string): unknown => scratchFolders.push(path);
  try {
    // A thread is quicker, and dies with this process. But memory that the system refuses ends both.
    const status = hasMemoryLimit() ? undefined : await runOnThread(args, onScratchFolder);
    return status ?? (await runInChild(args, onScratchFolder));
  } catch (error) {
    for (const path of scratchFolders) rmSync(path, { recursive: true, force: true });
    throw error;
  }
}
