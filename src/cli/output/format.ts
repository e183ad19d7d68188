// Sizes, shares and passages for people to read.
import { safeJson } from './terminal.js';

const SHOWN_CHARACTERS = 60;

export function formatBytes(bytes: number): string {
  const units = ['kB', 'MB', 'GB', 'TB'];
  if (bytes < 1000) return `${bytes} B`;
  const step = Math.min(Math.floor(Math.log10(bytes) / 3), units.length);
  return `${(bytes / 1000 ** step).toFixed(1)} ${units[step - 1]}`;
}

/** Only none shows as 0%, and only all as 100%. */
export function formatShare(part: number, whole: number): string {
  if (part === 0) return '0%';
  if (part === whole) return '100%';
  return `${Math.min(Math.max((100 * part) / whole, 0.1), 99.9).toFixed(1)}%`;
}

/** The start of a passage, on one line. */
export function quoteExcerpt(text: string): string {
  const shown = [...text].slice(0, SHOWN_CHARACTERS).join('');
  return safeJson(shown) + (shown.length < text.length ? '…' : '');
}
