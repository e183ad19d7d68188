import { CommanderError } from 'commander';
import { hasMemoryLimit } from '../node/process-limits.js';
import { flush, warn } from './output/output.js';
import { createProgram } from './program.js';
import { mayFillHeap } from './supervisor/may-fill-heap.js';
import { isSupervised, joinSupervisor } from './supervisor/supervised.js';

/** Runs the command line, and says whether it went without an error. */
export async function run(): Promise<boolean> {
  try {
    const args = process.argv.slice(2);
    if (isSupervised) joinSupervisor();
    else if (hasMemoryLimit() || mayFillHeap(args)) {
      process.exitCode = await (await import('./supervisor/supervise.js')).supervise(args);
      if (process.exitCode !== undefined) return true;
    }
    const program = await createProgram(args[0]);
    await program.parseAsync();
    return true;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0;
    warn((await import('./arguments/flag-names.js')).sentenceOf(error));
    return false;
  } finally {
    flush();
  }
}
