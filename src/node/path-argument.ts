import { fileURLToPath } from 'node:url';
import { describe } from '../base/arguments.js';

export function checkPath(name: string, value: unknown): string {
  if (value instanceof URL) return fileURLToPath(value);
  if (typeof value === 'string' && value !== '') return value;
  throw new TypeError(`${name} must be a path or a file URL, not ${describe(value)}`);
}

export function checkOptionalPath(name: string, value: unknown): string | undefined {
  return value === undefined ? undefined : checkPath(name, value);
}

/** One path, or an array of at least one. */
export function checkPaths(name: string, value: unknown): string[] {
  if (!Array.isArray(value)) return [checkPath(name, value)];
  if (value.length === 0) throw new RangeError(`${name} must hold at least 1 path, not 0`);
  return value.map((path, at) => checkPath(`${name}[${at}]`, path));
}
