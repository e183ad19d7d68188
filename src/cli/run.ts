import { CommanderError } from 'commander';
import { flush, warn } from './output/output.js';
import { createProgram } from './program.js';

/** Runs the command line, and says whether it went without an error. */
export async function run(): Promise<boolean> {
  try {
    const program = await createProgram(process.argv[2]);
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
