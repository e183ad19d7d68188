// All printing. Writes block, so a slow reader holds the command back and output never piles up.
import { writeSync } from 'node:fs';
import { errorCodeOf, reasonOf } from '../../node/file-errors.js';
import { LINE_FEED } from '../../text/line-ends.js';
import { STANDARD_ERROR } from '../supervisor/supervised.js';
import { escapeControls, safeJson, stdoutIsTerminal } from './terminal.js';

export const EXIT_ERROR = 2;

const BUFFERED_UNITS = 2 ** 16;
const BUFFERED_BYTES = 2 ** 17;
const LONGEST_NUMBER = 16;

// Text is printed after the bytes that are waiting.
const buffer = Buffer.allocUnsafeSlow(BUFFERED_BYTES);
let filled = 0;
let pending = '';
let sink: (bytes: Uint8Array) => void = writeOut;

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

/** Writes to standard output at once, past the buffer. */
export function writeOut(bytes: Uint8Array): void {
  try {
    writeAll(1, bytes);
  } catch (error) {
    const code = errorCodeOf(error);
    if (code === 'EPIPE' || code === 'ECONNRESET') process.exit(0);
    warn(`cannot write to standard output: ${reasonOf(error)}`);
    process.exit(EXIT_ERROR);
  }
}

/** Sends what is flushed from now on to `to`, which must not keep the bytes. */
export function divertOutput(to: (bytes: Uint8Array) => void): void {
  sink = to;
}

export function flush(): void {
  const [length, text] = [filled, pending];
  filled = 0;
  pending = '';
  if (length > 0) sink(buffer.subarray(0, length));
  if (text !== '') sink(Buffer.from(text));
}

function makeRoom(count: number): void {
  if (filled + 3 * pending.length + count > BUFFERED_BYTES) flush();
  else if (pending !== '') filled += buffer.write(pending, filled);
  pending = '';
}

/** Users' text in the bytes must be fit for where it goes. */
export function printBytes(bytes: Uint8Array): void {
  makeRoom(bytes.length);
  if (bytes.length > BUFFERED_BYTES) sink(bytes);
  else {
    buffer.set(bytes, filled);
    filled += bytes.length;
    if (stdoutIsTerminal && bytes.at(-1) === LINE_FEED) flush();
  }
}

/** Prints a whole number that is not negative. */
export function printNumber(value: number): void {
  makeRoom(LONGEST_NUMBER);
  const first = filled++;
  for (let power = 10; power <= value; power *= 10) filled++;
  for (let at = filled - 1, rest = value; at >= first; at--) {
    const tenth = Math.floor(rest / 10);
    buffer[at] = 0x30 + rest - 10 * tenth;
    rest = tenth;
  }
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

export function writeError(text: string): void {
  try {
    writeAll(STANDARD_ERROR, Buffer.from(text));
  } catch {
    // With standard error closed there is nowhere left to report to.
  }
}

/** One sentence on standard error. It may quote users' text. */
export function warn(sentence: string): void {
  flush();
  writeError(`suffixkit: ${escapeControls(sentence)}\n`);
}

/** Sets the exit status as grep does. */
export function reportFound(found: boolean): void {
  process.exitCode = found ? 0 : 1;
}
