import { lstatSync, realpathSync } from 'node:fs';
import { hostname } from 'node:os';
import { basename, dirname, isAbsolute, resolve } from 'node:path';
import { SuffixkitError } from '../../base/errors.js';
import { isWithin, systemPath } from '../input/paths.js';

function isLink(path: string): boolean {
  try {
    return lstatSync(systemPath(path)).isSymbolicLink();
  } catch {
    return false;
  }
}

/** A path that does not exist yet is judged by its nearest ancestor that does. */
function leadsInto(root: string, path: string): boolean {
  try {
    return isWithin(root, realpathSync.native(systemPath(path)));
  } catch {
    if (isLink(path) || basename(path) === '..' || dirname(path) === path) return false;
    return leadsInto(root, dirname(path));
  }
}

/** After a link, `..` means one thing to the system and another to `path.join`. Both must hold. */
function isConfined(root: string, path: string): boolean {
  if (typeof path !== 'string' || !isAbsolute(path)) return false;
  return [...new Set([path, resolve(path)])].every((form) => leadsInto(root, form));
}

/** Throws unless every path, with its links followed, lies under `root`, which is a real path. */
export function confine(root: string, paths: readonly string[]): void {
  for (const path of paths) {
    if (isConfined(root, path)) continue;
    throw new SuffixkitError(
      'QUEUE_FAILED',
      `a worker on ${hostname()} refused ${path}, which leads outside its folder ${root}; start the workers with a --root that holds the input and the output`,
    );
  }
}
