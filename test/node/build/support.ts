import { spawn } from 'node:child_process';
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { onTestFinished } from 'vitest';
import { COMMAND } from '../../support/command.js';
import { limited } from '../../support/limits.js';

/** Seeded lines of made-up words. */
export function prose(length: number, seed = 1): string {
  const bytes = Buffer.alloc(length);
  let state = seed;
  for (let at = 0; at < length; at++) {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    bytes[at] = at % 61 === 60 ? 10 : 'abcdefghijklm   '.charCodeAt(state >>> 28);
  }
  return bytes.toString();
}

export function occurrences(texts: string[], pattern: string): number {
  let count = 0;
  for (const text of texts) {
    for (let at = text.indexOf(pattern); at >= 0; at = text.indexOf(pattern, at + 1)) count++;
  }
  return count;
}

/** Every name in a folder, with a hash of the content for a file. */
export function snapshot(folder: string): Record<string, string> {
  const hash = (name: string) =>
    createHash('sha1')
      .update(readFileSync(join(folder, name)))
      .digest('hex');
  const entries = readdirSync(folder, { withFileTypes: true });
  return Object.fromEntries(
    entries.map((entry) => [entry.name, entry.isFile() ? hash(entry.name) : 'folder']),
  );
}

export function namesIn(folder: string, ending: string): string[] {
  return existsSync(folder)
    ? readdirSync(folder)
        .filter((name) => name.endsWith(ending))
        .sort()
    : [];
}

export async function until(condition: () => unknown): Promise<void> {
  while (!condition()) await setTimeout(5);
}

/** Runs Node in the background, with standard input left open. It is killed after the test. */
export function startNode(cwd: string, args: string[], limit?: string) {
  const child = limit
    ? spawn(...limited(limit, args), { cwd })
    : spawn(process.execPath, args, { cwd });
  const output = { stdout: '', stderr: '' };
  for (const stream of ['stdout', 'stderr'] as const) {
    child[stream].on('data', (data) => {
      output[stream] += data;
    });
  }
  child.stdin.on('error', () => {});
  const ended = once(child, 'close').then(([status, signal]) => ({ status, signal, ...output }));
  onTestFinished(async () => {
    child.kill('SIGKILL');
    await ended;
  });
  return { child, output, ended };
}

export function start(cwd: string, args: string[], limit?: string) {
  return startNode(cwd, [COMMAND, ...args], limit);
}
