import { existsSync, readFileSync } from 'node:fs';
import { dirname, join, relative, resolve, sep } from 'node:path';
import ignore, { type Ignore } from 'ignore';
import { locate, systemPath } from '../paths.js';

/** The rules of one file. `folder` is the real path that they start from, with its separator. */
interface Layer {
  folder: string;
  file: string;
  rules: Ignore;
}

/** The rules in force in a folder, the nearest file's first. */
export type IgnoreRules = readonly Layer[];

const EVERYTHING_AT_TOP = /^\/\*\s*$/m;

function createRules(): Ignore {
  return ignore({ ignorecase: false, allowRelativePaths: true });
}

/** Git matches bytes. Those past ASCII become private-use characters, which are never spaces. */
function asBytes(text: string): string {
  if (/^\p{ASCII}*$/u.test(text)) return text;
  const bytes = Buffer.from(systemPath(text));
  return Array.from(bytes, (byte) => String.fromCharCode(byte < 0x80 ? byte : 0xe000 + byte)).join(
    '',
  );
}

function readRules(file: string): string {
  try {
    const bytes = readFileSync(systemPath(file));
    // PowerShell's > writes UTF-16.
    return new TextDecoder(bytes[0] === 0xff ? 'utf-16le' : 'utf-8').decode(bytes);
  } catch {
    return '';
  }
}

function withLayer(outer: IgnoreRules, folder: string, file: string, text: string): IgnoreRules {
  if (text === '') return outer;
  return [{ folder: locate(folder, ''), file, rules: createRules().add(asBytes(text)) }, ...outer];
}

function pathIn(layer: Layer, path: string): string {
  const inner = asBytes(path.slice(layer.folder.length));
  return sep === '/' ? inner : inner.replaceAll(sep, '/');
}

/** The file whose rule ignores the real path `path`, if there is one. */
export function ignoredBy(rules: IgnoreRules, path: string, isFolder: boolean): string | undefined {
  for (const layer of rules) {
    const { ignored, unignored } = layer.rules.test(pathIn(layer, path) + (isFolder ? '/' : ''));
    if (ignored) return layer.file;
    if (unignored) break;
  }
  return undefined;
}

/** A layer ignores all that is in a folder it ignores, so tell it that a nearer file overruled it. */
function admitFolder(layer: Layer, folder: string): Layer {
  const path = pathIn(layer, folder);
  if (!layer.rules.ignores(`${path}/`)) return layer;
  const pattern = `!/${path.replace(/[\\*?[\]]/g, '\\$&')}/`;
  return { ...layer, rules: createRules().add(layer.rules).add(pattern) };
}

/** In a worktree or a submodule, `.git` is a file that names the real folder. */
function excludeFile(repository: string): string {
  const link = locate(repository, '.git');
  const own = resolve(repository, /^gitdir: (.*)/.exec(readRules(link))?.[1] ?? link);
  // The worktrees of one repository share its excludes.
  const common = resolve(own, readRules(locate(own, 'commondir')).trim());
  return join(common, 'info', 'exclude');
}

/** The rules inside `folder`, given those around it. A repository starts afresh. */
export function enterFolder(
  outer: IgnoreRules,
  folder: string,
  has: (name: string) => boolean,
): IgnoreRules {
  const exclude = has('.git') && excludeFile(folder);
  const rules = exclude
    ? withLayer([], folder, exclude, readRules(exclude))
    : outer.map((layer) => admitFolder(layer, folder));
  const file = locate(folder, '.gitignore');
  return has('.gitignore') ? withLayer(rules, folder, file, readRules(file)) : rules;
}

function holds(folder: string): (name: string) => boolean {
  return (name) => existsSync(locate(folder, name));
}

/**
 * The rules inside the real path `folder`, from the top of its repository down. Returns nothing if
 * it is in none, or in one that ignores it: the user has named it, so it is wanted.
 */
export function repositoryRules(folder: string): IgnoreRules | undefined {
  let current = folder;
  while (!holds(current)('.git')) {
    if (dirname(current) === current) return undefined;
    current = dirname(current);
  }
  let rules = enterFolder([], current, holds(current));
  for (const name of relative(current, folder).split(sep).filter(Boolean)) {
    current = locate(current, name);
    if (ignoredBy(rules, current, true)) return undefined;
    rules = enterFolder(rules, current, holds(current));
  }
  return rules;
}

/** The rules of a folder that is in no repository. */
export function ownRules(folder: string): IgnoreRules {
  return enterFolder([], folder, holds(folder));
}

/** The same without the line `/*`, if it is there. Packagers leave it in source archives. */
export function ownRulesWithoutCatchAll(folder: string): IgnoreRules | undefined {
  const file = locate(folder, '.gitignore');
  const text = readRules(file);
  if (!EVERYTHING_AT_TOP.test(text)) return undefined;
  return withLayer([], folder, file, text.replace(EVERYTHING_AT_TOP, ''));
}
