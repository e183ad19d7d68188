// Chooses files by globs, as ripgrep's -g does. Each glob is read as a line of .gitignore.
import { isAbsolute, relative, sep } from 'node:path';
import ignore from 'ignore';
import { describe } from '../../base/arguments.js';

const MOST_EXPANSIONS = 1024;
const INNERMOST_BRACES = /(?<!\\)\{([^{}]*)\}/;

/** `*.{c,h}` gives `*.c` and `*.h`. */
function expandBraces(glob: string): string[] {
  const globs = [glob];
  for (let at = 0; at < globs.length; ) {
    const whole = globs[at];
    const options = INNERMOST_BRACES.exec(whole)?.[1].split(',');
    if (!options) at++;
    else globs.splice(at, 1, ...options.map((one) => whole.replace(INNERMOST_BRACES, () => one)));
    if (globs.length > MOST_EXPANSIONS) {
      throw new RangeError(`-g ${describe(glob)} stands for over ${MOST_EXPANSIONS} globs`);
    }
  }
  return globs;
}

/**
 * Tells whether a path is wanted. The last glob that matches decides, and one that starts with `!`
 * rejects. An absolute path is matched as seen from `folder`.
 */
export function globFilter(globs: string[], folder: string): (path: string) => boolean {
  const rules = globs.map((glob) => {
    const isWanted = !glob.startsWith('!');
    const lines = expandBraces(glob.slice(isWanted ? 0 : 1)).map((line) =>
      line.replace(/^\.\//, '/').replace(/^[#!]/, '\\$&'),
    );
    return {
      isWanted,
      matcher: ignore({ ignorecase: false, allowRelativePaths: true }).add(lines),
    };
  });
  const byDefault = rules.every(({ isWanted }) => !isWanted);
  const verdictOn = (path: string): boolean | undefined =>
    rules.findLast(({ matcher }) => matcher.ignores(path))?.isWanted;
  return (given) => {
    const path = (isAbsolute(given) ? relative(folder, given) : given)
      .replaceAll(sep, '/')
      .replace(/^(\.{0,2}\/)+/, '');
    if (path === '') return byDefault;
    const parent = path.slice(0, path.lastIndexOf('/') + 1);
    return (parent === '' || verdictOn(parent) !== false) && (verdictOn(path) ?? byDefault);
  };
}
