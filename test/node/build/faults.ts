// Stops a writer at a chosen step.
import { readdirSync, readFileSync } from 'node:fs';
import { constants } from 'node:os';
import { join } from 'node:path';
import { expect } from 'vitest';
import { openIndex } from '../../../dist/node/index.js';
import { script } from '../../support/limits.js';
import { startNode } from './support.js';

export const KILL = "process.kill(process.pid, 'SIGKILL')";
export const NO_SPACE = `throw Object.assign(new Error(), { errno: -${constants.errno.ENOSPC} })`;

/** Makes a `call` of the library, with `fault` standing in for the nth call of one of `steps`. */
export function runWithFault(
  cwd: string,
  nth: number,
  fault: string,
  call: string,
  steps = ['fdatasyncSync', 'fsyncSync', 'renameSync', 'rmSync'],
) {
  const body = `
    import fs from 'node:fs';
    import { syncBuiltinESMExports } from 'node:module';
    let calls = 0;
    for (const name of ${JSON.stringify(steps)}) {
      const real = fs[name];
      fs[name] = (...args) => { if (++calls === ${nth}) ${fault}; return real(...args); };
    }
    syncBuiltinESMExports();
    await kit.${call};`;
  return startNode(cwd, script(body)).ended;
}

export function expectTidy(path: string): void {
  openIndex(path).close();
  const manifest = readFileSync(join(path, 'suffixkit.json'), 'utf8');
  const unlisted = readdirSync(path).filter((name) => !manifest.includes(`"${name}"`));
  expect(unlisted).toEqual(['suffixkit.json']);
}
