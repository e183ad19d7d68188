// Installs the npm peers on first use. It runs before `tsc`, which needs their types.
import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { BENCH } from './workspace.js';

if (!existsSync(join(BENCH, 'node_modules'))) {
  execFileSync('npm', ['ci'], { cwd: BENCH, stdio: 'inherit' });
}
