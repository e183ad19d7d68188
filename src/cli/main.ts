#!/usr/bin/env node
// Node ends a crash with status 1, which here means "nothing found". So this file takes over the
// crashes before it loads anything that could fail.
import { writeSync } from 'node:fs';

const EXIT_ERROR = 2;

function crash(reason: unknown): never {
  const [line] = String(reason instanceof Error ? reason.message : reason).split('\n');
  try {
    writeSync(2, `suffixkit: stopped by an unexpected error: ${line.replace(/\p{Cc}/gu, ' ')}\n`);
  } finally {
    process.exit(EXIT_ERROR);
  }
}

/** With nothing left to wait for, Node would exit as if the command had succeeded. */
function crashUnfinished(): void {
  crash('the command cannot finish its work');
}

process.on('uncaughtException', crash).on('unhandledRejection', crash);
process.on('beforeExit', crashUnfinished);

void import('./run.js').then(async ({ run }) => {
  if (!(await run())) process.exitCode = EXIT_ERROR;
  process.off('beforeExit', crashUnfinished);
});
