// The documents that a task has found, as it leaves them in the scratch folder.
import { createReadStream } from 'node:fs';
import { join } from 'node:path';
import { UnfinishedFile } from '../write-file.js';

const HELD_CHARACTERS = 2 ** 16;

export interface Finding {
  /** Among the documents of its task. */
  document: number;
  name: string;
  source?: string;
  tests: ArrayLike<number>;
}

function findingsPath(folder: string, task: number): string {
  return join(folder, `findings-${Number(task)}`);
}

/** Saves what `find` adds. The file appears whole at the end, so a task may run twice. */
export async function writeFindings(
  folder: string,
  task: number,
  find: (add: (finding: Finding) => void) => Promise<void>,
): Promise<void> {
  const path = findingsPath(folder, task);
  const file = new UnfinishedFile(folder, path);
  let held = '';
  try {
    await find(({ tests, ...document }) => {
      // A document may have thousands of tests, which as numbers in JSON would take most of the time.
      const packed = Buffer.from(new Uint32Array(tests).buffer).toString('base64');
      held += `${packed} ${JSON.stringify(document)}\n`;
      if (held.length < HELD_CHARACTERS) return;
      file.write(Buffer.from(held));
      held = '';
    });
    file.write(Buffer.from(held));
    file.publish(path);
  } finally {
    file.discard();
  }
}

function parseFinding(line: string): Finding {
  const gap = line.indexOf(' ');
  const packed = new Uint8Array(Buffer.from(line.slice(0, gap), 'base64'));
  return { ...JSON.parse(line.slice(gap)), tests: new Uint32Array(packed.buffer) };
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
