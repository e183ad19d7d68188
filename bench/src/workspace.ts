// Where the benchmark keeps things, and how it gets the tools it needs.
import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, renameSync, rmSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const BENCH: string = fileURLToPath(new URL('..', import.meta.url));
export const DATA: string = join(BENCH, 'data');
/** The built command, to be run with `process.execPath`. */
export const SUFFIXKIT: string = join(BENCH, '..', 'dist', 'bin', 'suffixkit.cjs');

/** A path under the data folder, made by `make` on first use. A half-made one is never seen. */
export function cached(name: string, make: (path: string) => void): string {
  const path = join(DATA, name);
  if (existsSync(path)) return path;
  const draft = `${path}.${process.pid}.part`;
  mkdirSync(dirname(path), { recursive: true });
  make(draft);
  renameSync(draft, path);
  return path;
}

/** A free path for output, removed when the benchmark ends. */
export function scratch(name: string): string {
  const folder = join(DATA, `scratch-${process.pid}`);
  if (!existsSync(folder)) {
    mkdirSync(folder, { recursive: true });
    process.once('exit', () => rmSync(folder, { recursive: true, force: true }));
  }
  rmSync(join(folder, name), { recursive: true, force: true });
  return join(folder, name);
}

/** The folder that holds an unpacked Debian package. Nothing is installed. */
export function debianPackage(name: string): string {
  return cached(`packages/${name}`, (folder) => {
    const downloads = join(DATA, 'debs');
    mkdirSync(downloads, { recursive: true });
    const find = (): string | undefined =>
      readdirSync(downloads).find((file) => file.startsWith(`${name}_`));
    if (!find()) execFileSync('apt-get', ['download', name], { cwd: downloads, stdio: 'inherit' });
    execFileSync('dpkg', ['-x', join(downloads, find() as string), folder]);
  });
}

/** A peer's command, which must be on the PATH. */
export function peerCommand(command: string, debianName: string = command): string {
  if (spawnSync('sh', ['-c', `command -v ${command}`]).status === 0) return command;
  throw new Error(`${command} is missing: apt-get install ${debianName}`);
}

/** The files below a folder, in a stable order. */
export function filesUnder(folder: string): string[] {
  return readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => join(entry.parentPath, entry.name))
    .sort();
}

export function sizeOfFolder(folder: string): number {
  return filesUnder(folder).reduce((sum, file) => sum + statSync(file).size, 0);
}
