import { CommanderError } from 'commander';
import { mayFillHeap } from './heap/may-fill-heap.js';
import { flush, warn } from './output/output.js';
import { createProgram } from './program.js';

/** Runs the command line, and says whether it went without an error. */
export async function run(): Promise<boolean> {
  try {
    const args = process.argv.slice(2);
    if (mayFillHeap(args) && (await (await import('./heap/command-thread.js')).runOnThread(args))) {
      return true;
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
