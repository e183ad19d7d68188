// What a task leaves in the scratch folder: the documents that it found, and how far it has come.
import { createReadStream, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { writeFailed } from '../file-errors.js';
import { randomName } from '../write-file.js';

const HELD_CHARACTERS = 2 ** 16;
export const PROGRESS_MILLISECONDS = 200;

export interface Finding {
  /** Among the documents of its task. */
  document: number;
  name: string;
  tests: ArrayLike<number>;
}

function findingsPath(folder: string, task: number): string {
  return join(folder, `findings-${Number(task)}`);
}

function progressPath(folder: string, task: number): string {
  return join(folder, `progress-${Number(task)}`);
}

/** The file appears whole at `finish`, so a task may run twice. */
export class FindingsWriter {
  readonly #path: string;
  readonly #unfinished: string;
  #held = '';

  constructor(folder: string, task: number) {
    this.#path = findingsPath(folder, task);
    this.#unfinished = `${this.#path}.${randomName()}.part`;
  }

  /** A document may have thousands of tests, which as numbers in JSON would take most of the time. */
  add({ document, name, tests }: Finding): void {
    const packed = Buffer.from(new Uint32Array(tests).buffer).toString('base64');
    this.#held += `${packed} ${JSON.stringify([document, name])}\n`;
    if (this.#held.length >= HELD_CHARACTERS) this.#flush(false);
  }

  finish(): void {
    this.#flush(true);
  }

  #flush(isLast: boolean): void {
    try {
      writeFileSync(this.#unfinished, this.#held, { flag: 'a' });
      if (isLast) renameSync(this.#unfinished, this.#path);
    } catch (error) {
      throw writeFailed(this.#path, error);
    }
    this.#held = '';
  }
}

function parseFinding(line: string): Finding {
  const gap = line.indexOf(' ');
  const [document, name] = JSON.parse(line.slice(gap));
  const packed = new Uint8Array(Buffer.from(line.slice(0, gap), 'base64'));
  return { document, name, tests: new Uint32Array(packed.buffer) };
}

export async function* readFindings(folder: string, task: number): AsyncGenerator<Finding> {
  const input = createReadStream(findingsPath(folder, task), 'utf8');
  try {
    // Not `readline`, which also ends a line at the U+2028 that a name may hold.
    let rest = '';
    for await (const block of input) {
      const lines = block.split('\n');
      lines[0] = rest + lines[0];
      rest = lines.pop();
      for (const line of lines) yield parseFinding(line);
    }
  } finally {
    input.destroy();
  }
}

/**
 * Gives a function that a task calls often with the share of its work that is done. It throws once the
 * folder is gone, which ends a task whose job has been given up.
 */
export function progressWriter(folder: string, task: number): (share: () => number) => void {
  let writtenAt = performance.now();
  return (share) => {
    if (performance.now() - writtenAt < PROGRESS_MILLISECONDS) return;
    writtenAt = performance.now();
    try {
      writeFileSync(progressPath(folder, task), share().toFixed(6));
    } catch (error) {
      throw writeFailed(folder, error);
    }
  };
}

/** It is 0 until the task has written it, and for a moment while it does. */
export function readProgress(folder: string, task: number): number {
  try {
    return Math.min(Number(readFileSync(progressPath(folder, task), 'utf8')) || 0, 1);
  } catch {
    return 0;
  }
}
