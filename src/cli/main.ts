#!/usr/bin/env node
import { CommanderError } from 'commander';
import { flush, warn } from './output/output.js';
import { createProgram } from './program.js';

const EXIT_ERROR = 2;

async function main(): Promise<void> {
  try {
    const program = await createProgram(process.argv[2]);
    await program.parseAsync();
  } catch (error) {
    const isReported = error instanceof CommanderError;
    if (!isReported) warn((await import('./arguments/flag-names.js')).sentenceOf(error));
    process.exitCode = isReported && error.exitCode === 0 ? 0 : EXIT_ERROR;
  }
  flush();
}

void main();
