// Compiles each kernels/NAME/index.ts to src/generated/NAME.ts, which exports it in hexadecimal.
// That keeps each byte apart, so a bundle gzips a fifth better than with base64.
import { existsSync, mkdirSync, readdirSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const KERNELS = 'kernels';
const GENERATED = 'src/generated';
const FLAGS = '-O3 --noAssert --runtime stub --use abort= --enable simd --importMemory'.split(' ');
/** For a kernel whose name ends in `-shared`: its memory is shared between threads. */
const SHARED_FLAGS = '--enable threads --sharedMemory --maximumMemory 65536'.split(' ');

/** A kernel imports from its own folder, from `common`, and `NAME-shared` from `NAME`. */
function newestSource(name: string): number {
  const folders = [name, name.replace(/-shared$/, ''), 'common'].map((part) => join(KERNELS, part));
  const paths = folders.flatMap((folder) => readdirSync(folder).map((file) => join(folder, file)));
  return Math.max(
    ...[...paths, 'scripts/compile-kernels.ts'].map((path) => statSync(path).mtimeMs),
  );
}

async function compile(entry: string, flags: string[]): Promise<Uint8Array> {
  const { default: asc } = await import('assemblyscript/asc');
  let binary: Uint8Array | undefined;
  const { error, stderr } = await asc.main([entry, '--outFile', 'kernel.wasm', ...flags], {
    writeFile(_name: string, contents: string | Uint8Array): void {
      if (typeof contents !== 'string') binary = contents;
    },
  });
  if (error || !binary) throw new Error(`${entry} does not compile:\n${stderr.toString()}`);
  return binary;
}

export async function compileKernels(): Promise<void> {
  if (!existsSync(KERNELS)) return;
  mkdirSync(GENERATED, { recursive: true });
  for (const name of readdirSync(KERNELS)) {
    const entry = `${KERNELS}/${name}/index.ts`;
    const output = join(GENERATED, `${name}.ts`);
    if (!existsSync(entry)) continue;
    if (existsSync(output) && statSync(output).mtimeMs > newestSource(name)) continue;
    const flags = name.endsWith('-shared') ? [...FLAGS, ...SHARED_FLAGS] : FLAGS;
    const digits = Buffer.from(await compile(entry, flags)).toString('hex');
    writeFileSync(
      output,
      `// Compiled from ${entry}.\nexport const binary: string = '${digits}';\n`,
    );
  }
}
