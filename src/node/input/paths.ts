// A name that is not UTF-8 is held as a string in which U+DC80 to U+DCFF stand for its odd bytes.
import { isUtf8 } from 'node:buffer';
import { statSync } from 'node:fs';
import { isAbsolute, sep } from 'node:path';
import { SuffixkitError } from '../../base/errors.js';

export const STANDARD_INPUT = '-';

const ESCAPED_BYTE = /([\udc80-\udcff])/u;

export function nameFromBytes(bytes: Buffer): string {
  if (isUtf8(bytes)) return bytes.toString();
  return String.fromCharCode(...Array.from(bytes, (byte) => (byte < 0x80 ? byte : 0xdc00 | byte)));
}

/** `path` in the form that the `fs` functions need. */
export function systemPath(path: string): string | Buffer {
  if (!ESCAPED_BYTE.test(path)) return path;
  const parts = path.split(ESCAPED_BYTE);
  return Buffer.concat(parts.map((part, at) => Buffer.from(part, at % 2 ? 'latin1' : 'utf8')));
}

/** Unlike `path.resolve` it keeps `..`, whose meaning after a link only the system knows. */
export function locate(base: string, path: string): string {
  if (isAbsolute(path)) return path;
  return base.endsWith(sep) ? base + path : base + sep + path;
}

/** Whether the real path `path` is the real path `folder`, or lies below it. */
export function isWithin(folder: string, path: string): boolean {
  return path === folder || path.startsWith(locate(folder, ''));
}

export function isStandardInput(path: string): boolean {
  return path === STANDARD_INPUT || path === '/dev/stdin';
}

/** Whether `path` is a file or a folder, as opposed to a pipe or nothing at all. */
export function isRereadable(path: string): boolean {
  try {
    const stats = statSync(systemPath(path));
    return !isStandardInput(path) && (stats.isFile() || stats.isDirectory());
  } catch {
    return false;
  }
}

/** A path as a message names it. */
export function shownPath(path: string): string {
  return path === STANDARD_INPUT ? 'standard input' : path;
}

/** `predicate` is the rest of a sentence that starts with the file's name. */
export function badInput(path: string, predicate: string): SuffixkitError {
  return new SuffixkitError('BAD_INPUT', `${shownPath(path)} ${predicate}`);
}
