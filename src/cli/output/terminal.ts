import { isatty } from 'node:tty';
import picocolors from 'picocolors';
import { STANDARD_ERROR } from '../supervisor/supervised.js';

export const stdoutIsTerminal: boolean = isatty(1);
export const stderrIsTerminal: boolean = isatty(STANDARD_ERROR);

/** Colours for standard output. They do nothing off a terminal or under NO_COLOR. */
export const colors: ReturnType<typeof picocolors.createColors> = picocolors.createColors(
  stdoutIsTerminal && !process.env.NO_COLOR && process.env.TERM !== 'dumb',
);

/** Control characters but the tab, and those that reorder or break a line. */
const UNSAFE = /(?!\t)[\p{Cc}\u202a-\u202e\u2066-\u2069\u2028\u2029]/gu;

function escapeCharacter(character: string): string {
  if (character === '\n') return '\\n';
  if (character === '\r') return '\\r';
  const code = character.charCodeAt(0);
  return code > 0xff ? `\\u${code.toString(16)}` : `\\x${code.toString(16).padStart(2, '0')}`;
}

export function escapeControls(text: string): string {
  return text.replace(UNSAFE, escapeCharacter);
}

/** Users' text for standard output: as it is in a pipe, escaped on a terminal. */
export function safe(text: string): string {
  return stdoutIsTerminal ? escapeControls(text) : text;
}

/** JSON that cannot steer a terminal: `JSON.stringify` leaves some control characters raw. */
export function safeJson(value: unknown): string {
  const json = JSON.stringify(value);
  if (!stdoutIsTerminal) return json;
  return json.replace(
    UNSAFE,
    (unsafe) => `\\u${unsafe.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}
