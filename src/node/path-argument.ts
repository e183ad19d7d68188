import { fileURLToPath } from 'node:url';
import { describe } from '../text/arguments.js';

export function checkPath(name: string, value: unknown): string {
  if (value instanceof URL) return fileURLToPath(value);
  if (typeof value === 'string' && value !== '') return value;
  throw new TypeError(`${name} must be a path or a file URL, not ${describe(value)}`);
}
