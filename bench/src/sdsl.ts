// The C++ peer of the compact layout, built against Debian's libsdsl-dev.
import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { type CorpusName, corpus } from './corpora.js';
import { type Run, runReporting } from './measure.js';
import { BENCH, cached, peerCommand } from './workspace.js';

function driver(): string {
  return cached('sdsl/driver', (path) => {
    if (!existsSync('/usr/include/sdsl'))
      throw new Error('sdsl is missing: apt-get install libsdsl-dev');
    const flags = ['-O3', '-DNDEBUG', '-march=native', '-w', join(BENCH, 'peers', 'sdsl.cpp')];
    const libraries = ['-lsdsl', '-ldivsufsort', '-ldivsufsort64'];
    execFileSync(peerCommand('c++', 'g++'), [...flags, ...libraries, '-o', path]);
  });
}

/** `seconds` is per pattern. The file `patterns` holds patterns of one length, end to end. */
export function runSdslCount(
  name: CorpusName,
  patterns: string,
  length: number,
): Run & { total: number } {
  const index = cached(`sdsl/${name}.csa`, (path) => {
    execFileSync(driver(), ['build', corpus(name), path, dirname(path)]);
  });
  return runReporting(driver(), ['count', index, patterns, String(length)]);
}
