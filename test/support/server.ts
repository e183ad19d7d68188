// Runs the built `suffixkit serve` on loopback, until the test ends.
import { spawn } from 'node:child_process';
import { request } from 'node:http';
import { expect, onTestFinished } from 'vitest';
import { COMMAND, folderWith, suffixkit } from './command.js';
import { limited } from './limits.js';
import { randomString } from './texts.js';

/** The URL that the command printed. `limit` is for `ulimit`. */
export function serve(cwd: string, args: string[] = [], limit?: string): Promise<string> {
  const command = [COMMAND, 'serve', ...args, '--port', '0'];
  const child = limit
    ? spawn(...limited(limit, command), { cwd })
    : spawn(process.execPath, command, { cwd });
  onTestFinished(() => void child.kill());
  return new Promise((resolve, reject) => {
    child.stdout.once('data', (line) => resolve(/http:[^\s"]+/.exec(String(line))?.[0] ?? ''));
    child.stderr.once('data', (line) => reject(new Error(String(line))));
  });
}

/** Indexes `files` as my.sfx in a new folder, and serves that. */
export async function serveFiles(
  files: Record<string, string | Uint8Array>,
  flags: { index?: string[]; serve?: string[] } = {},
) {
  const folder = folderWith(files);
  const inputs = [...Object.keys(files), ...(flags.index ?? [])];
  expect(suffixkit(folder, ['index', ...inputs, '-o', 'my.sfx']).status).toBe(0);
  return { folder, url: await serve(folder, ['my.sfx', ...(flags.serve ?? [])]) };
}

export async function api(url: string, route: string, query: Record<string, unknown> = {}) {
  const response = await fetch(`${url}api/${route}?${new URLSearchParams(query as never)}`);
  return { status: response.status, body: (await response.json()) as never };
}

/** Unlike `fetch`, it sends the path and the headers just as they are given. */
export function statusOf(url: string, path: string, headers = {}, method = 'GET') {
  return new Promise<number | undefined>((resolve, reject) => {
    request(url, { path, headers, method }, (response) => resolve(response.resume().statusCode))
      .on('error', reject)
      .end();
  });
}

/** A text, and an expression that no index narrows and that takes minutes to run over it. */
export function slowSearch() {
  const letters = randomString('ab', 40_000, 1).repeat(100);
  return { text: `${letters}c needle`, expression: '[ab]*a[ab]{999}[ab]{999}c' };
}
