// Strings as UTF-8. A lone surrogate takes its own three bytes (WTF-8), so every string survives.
import { fromUnits } from './sequence.js';

export const MAX_CHARACTER_BYTES = 4;

const LONE_SURROGATE = /\p{Surrogate}/u;
/** Below this length a loop beats the call into the platform's coder. */
const SHORT = 48;

let encoder: InstanceType<typeof TextEncoder> | undefined;
let decoder: InstanceType<typeof TextDecoder> | undefined;

export function isContinuation(byte: number): boolean {
  return (byte & 0xc0) === 0x80;
}

/** The last boundary between characters at or before `offset`. */
export function boundaryBefore(bytes: ArrayLike<number>, offset: number): number {
  let boundary = offset;
  while (boundary > 0 && boundary < bytes.length && isContinuation(bytes[boundary])) boundary--;
  return boundary;
}

/** The first boundary between characters at or after `offset`. */
export function boundaryAfter(bytes: ArrayLike<number>, offset: number): number {
  let boundary = offset;
  while (boundary < bytes.length && isContinuation(bytes[boundary])) boundary++;
  return boundary;
}

/** The length in bytes of the character that starts with `lead`. */
export function characterLength(lead: number): number {
  if (lead < 0xc0) return 1;
  if (lead < 0xe0) return 2;
  return lead < 0xf0 ? 3 : 4;
}

/** The length of `bytes` without a last character that more bytes could complete. */
export function wholeLength(bytes: ArrayLike<number>): number {
  for (let start = bytes.length - 1; start >= Math.max(0, bytes.length - 3); start--) {
    if (isContinuation(bytes[start])) continue;
    return start + characterLength(bytes[start]) > bytes.length ? start : bytes.length;
  }
  return bytes.length;
}

/** The character that starts at `offset`. On malformed bytes it is some number below 2^21. */
export function codePointAt(bytes: ArrayLike<number>, offset: number): number {
  const lead = bytes[offset];
  const length = characterLength(lead);
  if (length === 1) return lead;
  let codePoint = lead & (0x7f >> length);
  for (let step = 1; step < length; step++) {
    codePoint = (codePoint << 6) | (bytes[offset + step] & 0x3f);
  }
  return codePoint;
}

/** Writes one character and returns the offset after it. */
export function writeCodePoint(bytes: Uint8Array, offset: number, codePoint: number): number {
  if (codePoint < 0x80) {
    bytes[offset] = codePoint;
    return offset + 1;
  }
  const trailing = codePoint < 0x800 ? 1 : codePoint < 0x10000 ? 2 : 3;
  bytes[offset] = (0xff80 >> trailing) | (codePoint >> (6 * trailing));
  for (let step = 1; step <= trailing; step++) {
    bytes[offset + step] = 0x80 | ((codePoint >> (6 * (trailing - step))) & 0x3f);
  }
  return offset + trailing + 1;
}

/** Writes `text` at `offset`, where there is room for it, and returns the offset after it. */
export function writeUtf8(bytes: Uint8Array, offset: number, text: string): number {
  let unit = 0;
  let end = offset;
  if (text.length >= SHORT && !LONE_SURROGATE.test(text)) {
    encoder ??= new TextEncoder();
    // Node 26 may stop a character early where the room is exact, so the loop takes what is left.
    const { read, written } = encoder.encodeInto(text, bytes.subarray(offset));
    unit = read;
    end += written;
  }
  for (; unit < text.length; unit++) {
    const codePoint = text.codePointAt(unit) as number;
    if (codePoint > 0xffff) unit++;
    end = writeCodePoint(bytes, end, codePoint);
  }
  return end;
}

export function utf8Length(text: string): number {
  const firstWide = text.length < SHORT ? 0 : text.search(/[\u0080-\uffff]/);
  if (firstWide < 0) return text.length;
  let length = firstWide;
  for (let unit = firstWide; unit < text.length; unit++) {
    const codePoint = text.codePointAt(unit) as number;
    if (codePoint > 0xffff) unit++;
    length += codePoint < 0x80 ? 1 : codePoint < 0x800 ? 2 : codePoint < 0x10000 ? 3 : 4;
  }
  return length;
}

/** Fills `bytes`, of the text's length, in one pass: short patterns come by the million. */
export function encodeAscii(text: string, bytes: Uint8Array): Uint8Array | undefined {
  for (let offset = 0; offset < bytes.length; offset++) {
    const unit = text.charCodeAt(offset);
    if (unit >= 0x80) return undefined;
    bytes[offset] = unit;
  }
  return bytes;
}

export function encodeUtf8(text: string): Uint8Array {
  const ascii = text.length < SHORT ? encodeAscii(text, new Uint8Array(text.length)) : undefined;
  if (ascii) return ascii;
  const bytes = new Uint8Array(utf8Length(text));
  writeUtf8(bytes, 0, text);
  return bytes;
}

/** The length of the well-formed character at `offset`, surrogates allowed, or 0. */
export function wellFormedLength(bytes: Uint8Array, offset: number): number {
  const lead = bytes[offset];
  if (lead < 0x80) return 1;
  if (lead < 0xc2 || lead > 0xf4) return 0;
  const length = characterLength(lead);
  for (let step = 1; step < length; step++) if (!isContinuation(bytes[offset + step])) return 0;
  const codePoint = codePointAt(bytes, offset);
  if (length === 3 && codePoint < 0x800) return 0;
  return length === 4 && (codePoint < 0x10000 || codePoint > 0x10ffff) ? 0 : length;
}

export function isWellFormedUtf8(bytes: Uint8Array): boolean {
  for (let offset = 0; offset < bytes.length; ) {
    const length = wellFormedLength(bytes, offset);
    if (length === 0) return false;
    offset += length;
  }
  return true;
}

function decodeWithSurrogates(bytes: Uint8Array): string {
  const units = new Uint16Array(bytes.length);
  let count = 0;
  for (let offset = 0; offset < bytes.length; ) {
    const length = wellFormedLength(bytes, offset);
    const codePoint = length === 0 ? 0xfffd : codePointAt(bytes, offset);
    if (codePoint > 0xffff) units[count++] = 0xd7c0 + (codePoint >> 10);
    units[count++] = codePoint > 0xffff ? 0xdc00 | (codePoint & 0x3ff) : codePoint;
    offset += length || 1;
  }
  return fromUnits(units.subarray(0, count));
}

/** Undoes `encodeUtf8`. A leading U+FEFF stays, and each malformed byte becomes U+FFFD. */
export function decodeUtf8(bytes: Uint8Array): string {
  decoder ??= new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });
  try {
    return decoder.decode(bytes);
  } catch {
    return decodeWithSurrogates(bytes);
  }
}
