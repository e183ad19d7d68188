// Checks JSON where it lies, as bytes: a record may be too long for a string, and its other fields
// must survive a rewrite untouched. Beyond the standard, it takes Python's NaN and Infinity.

export const QUOTE = 0x22;
export const BACKSLASH = 0x5c;
export const OPEN_OBJECT = 0x7b;
export const OPEN_ARRAY = 0x5b;
export const COMMA = 0x2c;
export const CLOSE_OBJECT = 0x7d;
export const CLOSE_ARRAY = 0x5d;
const COLON = 0x3a;
const MINUS = 0x2d;
const ZERO = 0x30;
/** In ASCII, each closing bracket comes two after its opening one. */
const TO_CLOSING = 2;
/** Past this length, reading four bytes at a time pays for making a view. */
const SHORT_STRING_BYTES = 24;
const WORDS = ['true', 'false', 'null', 'NaN', 'Infinity', '-Infinity'];
const SIMPLE_ESCAPES = '"\\/bfnrt';

/** Hears of the parts of a JSON value in order. The outermost value has depth 0. */
export interface JsonVisitor {
  /** The next value has the key that lies between the quotes at `start - 1` and `end`. */
  key(depth: number, start: number, end: number): void;
  /** The next value is this element of an array. */
  element(depth: number, position: number): void;
  /** For an object or array, the range holds only its opening bracket. */
  value(depth: number, start: number, end: number): void;
}

// Each `skip` function returns the offset after its part, or the complement of a fault's offset.

export function skipSpace(bytes: Uint8Array, start: number): number {
  let at = start;
  while (at < bytes.length) {
    const byte = bytes[at];
    if (byte !== 0x20 && byte !== 0x09 && byte !== 0x0d && byte !== 0x0a) break;
    at++;
  }
  return at;
}

/** The value of the four hexadecimal digits at `start`, or -1. */
export function hexUnit(bytes: Uint8Array, start: number): number {
  let unit = 0;
  for (let at = start; at < start + 4; at++) {
    const letter = (bytes[at] | 0x20) - 0x61;
    if (isDigit(bytes[at])) unit = 16 * unit + bytes[at] - ZERO;
    else if (letter >= 0 && letter < 6) unit = 16 * unit + letter + 10;
    else return -1;
  }
  return unit;
}

/** Whether none of four bytes is a quote, a backslash or a control code. */
export function isPlainWord(word: number): boolean {
  const borrows =
    (word - 0x20202020) | ((word ^ 0x22222222) - 0x01010101) | ((word ^ 0x5c5c5c5c) - 0x01010101);
  return (borrows & ~word & 0x80808080) === 0;
}

function skipString(bytes: Uint8Array, start: number): number {
  const { length } = bytes;
  let words: DataView | undefined;
  for (let at = start + 1; at < length; at++) {
    if (at - start > SHORT_STRING_BYTES) {
      words ??= new DataView(bytes.buffer, bytes.byteOffset, length);
      while (at + 4 < length && isPlainWord(words.getInt32(at, true))) at += 4;
    }
    const byte = bytes[at];
    if (byte === QUOTE) return at + 1;
    if (byte < 0x20) return ~at;
    if (byte !== BACKSLASH) continue;
    const letter = bytes[++at];
    if (letter === 0x6e || letter === QUOTE) continue;
    const isValid =
      letter === 0x75
        ? hexUnit(bytes, at + 1) >= 0
        : SIMPLE_ESCAPES.includes(String.fromCharCode(letter));
    if (!isValid) return ~at;
  }
  return ~length;
}

function isDigit(byte: number): boolean {
  return byte >= ZERO && byte <= ZERO + 9;
}

function skipDigits(bytes: Uint8Array, start: number): number {
  let at = start;
  while (isDigit(bytes[at])) at++;
  return at > start ? at : ~start;
}

function skipNumber(bytes: Uint8Array, start: number): number {
  let at = bytes[start] === MINUS ? start + 1 : start;
  at = bytes[at] === ZERO ? at + 1 : skipDigits(bytes, at);
  if (at >= 0 && bytes[at] === 0x2e) at = skipDigits(bytes, at + 1);
  if (at < 0 || (bytes[at] | 0x20) !== 0x65) return at;
  const isSigned = bytes[at + 1] === MINUS || bytes[at + 1] === 0x2b;
  return skipDigits(bytes, at + (isSigned ? 2 : 1));
}

function skipScalar(bytes: Uint8Array, start: number): number {
  if (bytes[start] === QUOTE) return skipString(bytes, start);
  const end = skipNumber(bytes, start);
  if (end >= 0) return end;
  for (const word of WORDS) {
    let length = 0;
    while (length < word.length && bytes[start + length] === word.charCodeAt(length)) length++;
    if (length === word.length) return start + length;
  }
  return end;
}

function skipKey(bytes: Uint8Array, start: number, depth: number, visitor: JsonVisitor): number {
  const end = bytes[start] === QUOTE ? skipString(bytes, start) : ~start;
  if (end < 0) return end;
  visitor.key(depth, start + 1, end - 1);
  const colon = skipSpace(bytes, end);
  return bytes[colon] === COLON ? skipSpace(bytes, colon + 1) : ~colon;
}

/** Returns -1 if `bytes` is one JSON value, and else the offset of the first fault. O(n). */
export function scanJson(bytes: Uint8Array, visitor: JsonVisitor): number {
  /** For each open array the number of elements so far, and -1 for each open object. */
  const open: number[] = [];
  let at = skipSpace(bytes, 0);
  for (;;) {
    const depth = open.length;
    if (depth > 0) {
      if (open[depth - 1] >= 0) visitor.element(depth, open[depth - 1]++);
      else at = skipKey(bytes, at, depth, visitor);
      if (at < 0) return ~at;
    }
    const first = bytes[at];
    const opens = first === OPEN_OBJECT || first === OPEN_ARRAY;
    const end = opens ? at + 1 : skipScalar(bytes, at);
    if (end < 0) return ~end;
    visitor.value(depth, at, end);
    at = skipSpace(bytes, end);
    if (opens) {
      open.push(first === OPEN_ARRAY ? 0 : -1);
      if (bytes[at] !== first + TO_CLOSING) continue;
    }
    while (open.length > 0 && bytes[at] !== COMMA) {
      const opening = (open.pop() as number) < 0 ? OPEN_OBJECT : OPEN_ARRAY;
      if (bytes[at] !== opening + TO_CLOSING) return at;
      at = skipSpace(bytes, at + 1);
    }
    if (open.length === 0) return at === bytes.length ? -1 : at;
    at = skipSpace(bytes, at + 1);
  }
}
