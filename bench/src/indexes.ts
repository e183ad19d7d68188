// Indexes that several suites query. Each is built once, and kept with the downloaded data.
import { linkSync, mkdirSync, realpathSync, statSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { corpus, linuxTree } from './corpora.js';
import { type Run, runSuffixkit } from './measure.js';
import { cached, filesUnder } from './workspace.js';

export const LINUX_FLAGS = ['--memory', '2G', '--no-gitignore'];

/** What `suffixkit index --json` prints. */
export interface Built {
  documents: number;
  bytes: number;
  shards: number;
}

/** Times one build. `output` should not exist, or its shards are reused. */
export function runIndex(input: string, output: string, flags: string[] = []): Run & Built {
  const run = runSuffixkit(['index', input, '-o', output, '--json', ...flags]);
  return { ...(JSON.parse(run.stdout) as Built), ...run };
}

/** A folder with a tenth of the Linux tree's bytes, in whole files from all over it. */
export function linuxTenth(): string {
  return cached('linux-tenth', (folder) => {
    const tree = linuxTree();
    let seen = 0;
    let taken = 0;
    for (const file of filesUnder(tree)) {
      const { size } = statSync(file);
      seen += size;
      if (taken + size / 2 > seen / 10) continue;
      taken += size;
      const link = join(folder, relative(tree, file));
      mkdirSync(dirname(link), { recursive: true });
      linkSync(file, link);
    }
  });
}

/** The 100 MB code corpus: one document in one shard. */
export function codeIndex(): string {
  return cached('indexes/code.sfx', (path) => void runIndex(corpus('code'), path));
}

let isLinuxUpdated = false;

/** The whole Linux tree, built with `LINUX_FLAGS`. */
export function linuxIndex(): string {
  const index = cached(
    'indexes/linux.sfx',
    (path) => void runIndex(realpathSync(linuxTree()), path, LINUX_FLAGS),
  );
  // Other suites link to the files, and a search looks twice at a file that has been touched so.
  if (!isLinuxUpdated) runSuffixkit(['update', index]);
  isLinuxUpdated = true;
  return index;
}
