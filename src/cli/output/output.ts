// All printing. Writes block, so a slow reader holds the command back and output never piles up.
import { writeSync } from 'node:fs';
import { errorCodeOf, reasonOf } from '../../node/file-errors.js';
import { escapeControls, safeJson, stdoutIsTerminal } from './terminal.js';

const BUFFERED_UNITS = 2 ** 16;

let pending = '';

function writeAll(descriptor: number, bytes: Uint8Array): void {
  for (let written = 0; written < bytes.length; ) {
    try {
      written += writeSync(descriptor, bytes, written);
    } catch (error) {
      if (errorCodeOf(error) !== 'EAGAIN') throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
    }
  }
}

function writeOut(bytes: Uint8Array): void {
  try {
    writeAll(1, bytes);
  } catch (error) {
    const code = errorCodeOf(error);
    if (code === 'EPIPE' || code === 'ECONNRESET') process.exit(0);
    warn(`cannot write to standard output: ${reasonOf(error)}`);
    process.exit(2);
  }
}

export function flush(): void {
  const text = pending;
  pending = '';
  if (text !== '') writeOut(Buffer.from(text));
}

/** Prints `text` with no line end. Users' text in it must have passed through `safe`. */
export function printText(text: string): void {
  pending += text;
  if (stdoutIsTerminal || pending.length >= BUFFERED_UNITS) flush();
}

export function print(line: string): void {
  printText(`${line}\n`);
}

export function printJson(value: unknown): void {
  print(safeJson(value));
}

/** One sentence on standard error. It may quote users' text. */
export function warn(sentence: string): void {
  flush();
  try {
    writeAll(2, Buffer.from(`suffixkit: ${escapeControls(sentence)}\n`));
  } catch {
    // With standard error closed there is nowhere left to report to.
  }
}

/** Sets the exit status as grep does. */
export function reportFound(found: boolean): void {
  process.exitCode = found ? 0 : 1;
}
