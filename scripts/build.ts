// Builds dist/: the kernels to WebAssembly inlined in TypeScript, all TypeScript, then the command.
import { execFileSync } from 'node:child_process';
import { chmodSync, copyFileSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { bundleCommand } from './bundle-command.js';
import { compileKernels } from './compile-kernels.js';
import { inlineZstd, ZSTD_SCRIPT } from './inline-zstd.js';

const typescript = dirname(createRequire(import.meta.url).resolve('typescript/package.json'));

await compileKernels();
await inlineZstd();
const { version } = JSON.parse(readFileSync('package.json', 'utf8'));
writeFileSync('src/generated/version.ts', `export const version: string = '${version}';\n`);
rmSync('dist', { recursive: true, force: true });
try {
  execFileSync(process.execPath, [join(typescript, 'bin', 'tsc')], { stdio: 'inherit' });
} catch {
  process.exit(1);
}
copyFileSync(`src/${ZSTD_SCRIPT}`, `dist/${ZSTD_SCRIPT}`);
await bundleCommand();
chmodSync('dist/bin/suffixkit.cjs', 0o755);
