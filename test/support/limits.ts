// Runs Node under a limit of the shell, such as `-n 256`.
import { spawnSync } from 'node:child_process';
import { COMMAND } from './command.js';

/** The program and arguments that run Node with `args` under `ulimit limit`. */
export function limited(limit: string, args: string[]): [string, string[]] {
  return ['sh', ['-c', `ulimit ${limit}; exec "$@"`, 'sh', process.execPath, ...args]];
}

export function nodeUnder(limit: string, cwd: string, args: string[]) {
  const options = { cwd, encoding: 'utf8', maxBuffer: 2 ** 28 } as const;
  const { status, stdout, stderr } = spawnSync(...limited(limit, args), options);
  return { status, stdout, stderr };
}

export function suffixkitUnder(limit: string, cwd: string, args: string[]) {
  return nodeUnder(limit, cwd, [COMMAND, ...args]);
}

/** Node's arguments for a module that has `suffixkit/node` as `kit`. */
export function script(body: string): string[] {
  const library = new URL('../../dist/node/index.js', import.meta.url);
  return ['--input-type=module', '-e', `import * as kit from '${library}';\n${body}`];
}
