// The C peer for sorting and counting, built from Debian's packages.
import { execFileSync } from 'node:child_process';
import { basename, dirname, join } from 'node:path';
import { type Run, runReporting } from './measure.js';
import { BENCH, cached, debianPackage, filesUnder, peerCommand } from './workspace.js';

function driver(): string {
  return cached('divsufsort', (path) => {
    const find = (debianName: string, prefix: string): string =>
      filesUnder(debianPackage(debianName)).find((file) => basename(file).startsWith(prefix)) ?? '';
    const library = find('libdivsufsort3', 'libdivsufsort.so');
    const header = find('libdivsufsort-dev', 'divsufsort.h');
    const source = join(BENCH, 'peers', 'divsufsort.c');
    const flags = ['-O3', `-I${dirname(header)}`, `-Wl,-rpath,${dirname(library)}`];
    execFileSync(peerCommand('cc', 'gcc'), [...flags, source, library, '-o', path]);
  });
}

/** Debian builds the library with OpenMP, so it is held to one thread. */
function runDriver<T>(args: string[]): Run & T {
  return runReporting<T>('env', ['OMP_NUM_THREADS=1', driver(), ...args]);
}

/** `seconds` is the sorting alone. */
export function runDivsufsort(text: string): Run & { checksum: number } {
  return runDriver(['sort', text]);
}

/** `seconds` is per pattern. The file `patterns` holds patterns of one length, end to end. */
export function runSaSearch(
  text: string,
  patterns: string,
  length: number,
): Run & { total: number } {
  return runDriver(['count', text, patterns, String(length)]);
}

/** The driver's checksum of an array. */
export function checksumOf(values: Int32Array): number {
  let checksum = 0;
  for (let rank = 0; rank < values.length; rank++) {
    checksum = (Math.imul(checksum ^ values[rank], 16777619) + 1) | 0;
  }
  return checksum >>> 0;
}
