// What the first bytes of a file say about its encoding, and whether it is text at all.
import { wholeLength } from '../utf8.js';
import type { Codecs } from './codecs.js';
import { createDecoder } from './decoders.js';

/** How much of a file decides its encoding and format. */
export const HEAD_BYTES: number = 64 * 1024;

export interface Encoding {
  name: string;
  /** The length of the byte-order mark, or 0. */
  markBytes: number;
  /** Neither a mark nor the user said so. */
  isGuess?: boolean;
}

/** UTF-32LE comes before UTF-16LE, whose mark is a prefix of its own. */
const MARKS = [
  ['utf-8', 'efbbbf'],
  ['utf-32le', 'fffe0000'],
  ['utf-32be', '0000feff'],
  ['utf-16le', 'fffe'],
  ['utf-16be', 'feff'],
] as const;

const SAMPLE_BYTES = 4096;
/** Random bytes are a tenth control codes, and text has next to none. */
const BINARY_CONTROL_SHARE = 0.03;
/** Spaces and line ends alone give most scripts this share of zero high bytes in UTF-16. */
const UTF16_ZERO_SHARE = 0.05;
const UTF16_LEAST_ZEROS = 16;
const NOT_IN_TEXT = /[^\P{Cc}\t\n\f\r]|[\p{Cn}\p{Co}\ufffd]/u;

/** The first `length` bytes in hexadecimal, to compare with magic numbers. */
export function hexOfStart(head: Uint8Array, length: number): string {
  return Array.from(head.subarray(0, length), (byte) => byte.toString(16).padStart(2, '0')).join(
    '',
  );
}

function isControl(byte: number): boolean {
  return byte < 0x07 || (byte > 0x0d && byte < 0x20 && byte !== 0x1b);
}

/** UTF-16 without a mark has zeros on one side of its units, and decodes to printable text. */
function guessUtf16(head: Uint8Array): string | undefined {
  if (head.length < 4 || head.length % 2 !== 0 || !head.includes(0)) return undefined;
  const sample = head.subarray(0, SAMPLE_BYTES);
  const zeros = [0, 0];
  for (let at = 0; at < sample.length; at++) if (sample[at] === 0) zeros[at % 2]++;
  const most = Math.max(...zeros);
  if (most < Math.max(2, (UTF16_ZERO_SHARE * sample.length) / 2)) return undefined;
  if (Math.min(...zeros) > most / 4) return undefined;
  const name = zeros[1] === most ? 'utf-16le' : 'utf-16be';
  const text = new TextDecoder(name, { ignoreBOM: true }).decode(sample, { stream: true });
  // ASCII with a NUL here and there also decodes, but to text with no white space.
  const isPlausible = /[ \n]/.test(text) || most > Math.max(UTF16_LEAST_ZEROS, sample.length / 4);
  return isPlausible && !NOT_IN_TEXT.test(text) ? name : undefined;
}

/** A byte-order mark comes first, then the user's word, then a guess. */
export function sniffEncoding(head: Uint8Array, declared: string | undefined): Encoding {
  if (head[0] === 0 || head[0] >= 0xef) {
    const start = hexOfStart(head, 4);
    const marked = MARKS.find(([, mark]) => start.startsWith(mark));
    if (marked) return { name: marked[0], markBytes: marked[1].length / 2 };
  }
  if (declared !== undefined) return { name: declared, markBytes: 0 };
  const guess = guessUtf16(head);
  return guess ? { name: guess, markBytes: 0, isGuess: true } : { name: 'utf-8', markBytes: 0 };
}

export function startsAsUtf8(codecs: Codecs, head: Uint8Array): boolean {
  return codecs.isUtf8(head.length < HEAD_BYTES ? head : head.subarray(0, wholeLength(head)));
}

/** The start of the text as UTF-8. */
export function decodeHead(codecs: Codecs, head: Uint8Array, encoding: Encoding): Uint8Array {
  return createDecoder(codecs, encoding.name)(head.subarray(encoding.markBytes));
}

/** Binary data holds a NUL, or is not UTF-8 and is thick with control codes. */
export function isBinary(codecs: Codecs, head: Uint8Array, encoding: Encoding): boolean {
  if (/^utf-(16|32)/.test(encoding.name)) return decodeHead(codecs, head, encoding).includes(0);
  if (head.includes(0)) return true;
  if (startsAsUtf8(codecs, head)) return false;
  const controls = head.reduce((count, byte) => count + Number(isControl(byte)), 0);
  return controls > BINARY_CONTROL_SHARE * head.length;
}
