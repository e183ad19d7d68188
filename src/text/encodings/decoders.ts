// From any encoding to well-formed UTF-8. No result depends on where the blocks are cut.
import { dataViewOf, joinSymbols } from '../sequence.js';
import { wellFormedLength, wholeLength, writeCodePoint } from '../utf8.js';
import type { Codecs } from './codecs.js';

/** Returns whole characters, and keeps a cut one for the next call. No block means the end. */
export type Decoder = (block?: Uint8Array) => Uint8Array;

/** Hears of the first malformed bytes, with their offset where that is known. */
export type OnMalformed = (offset?: number) => void;

const NOTHING = new Uint8Array(0);
const REPLACEMENT = 0xfffd;

/** The character of each byte value, in an encoding that has one byte per character. */
export function singleByteCharacters(codecs: Codecs, encoding: string): string {
  const everyByte = Uint8Array.from({ length: 256 }, (_, byte) => byte);
  // Without `stream`, Node 20 takes windows-1252 for ISO 8859-1 and loses “, ” and €.
  return codecs.decoder(encoding, false).decode(everyByte, { stream: true });
}

let windows1252: string | undefined;

function mendUtf8(
  codecs: Codecs,
  bytes: Uint8Array,
  onStray: (offset: number) => void,
): Uint8Array {
  windows1252 ??= singleByteCharacters(codecs, 'windows-1252');
  const mended = new Uint8Array(3 * bytes.length);
  let length = 0;
  for (let offset = 0; offset < bytes.length; ) {
    const lead = bytes[offset];
    const isSurrogate = lead === 0xed && bytes[offset + 1] >= 0xa0;
    const end = isSurrogate ? offset : offset + wellFormedLength(bytes, offset);
    if (end > offset) {
      while (offset < end) mended[length++] = bytes[offset++];
    } else {
      onStray(offset++);
      length = writeCodePoint(mended, length, windows1252.charCodeAt(lead));
    }
  }
  return mended.subarray(0, length);
}

/** Calls `convert` on whole units only; `measure` says how much of some bytes is whole. */
export function byWholeUnits(
  measure: (bytes: Uint8Array) => number,
  convert: (bytes: Uint8Array, offset: number) => Uint8Array,
): Decoder {
  let held: Uint8Array = NOTHING;
  let offset = 0;
  return (block) => {
    let bytes = block ?? held;
    if (block && held.length > 0) bytes = joinSymbols(1, [held, block]) as Uint8Array;
    const length = block ? measure(bytes) : bytes.length;
    if (length < bytes.length) {
      held = new Uint8Array(bytes.subarray(length));
      bytes = bytes.subarray(0, length);
    } else {
      held = NOTHING;
    }
    offset += length;
    return length === 0 ? NOTHING : convert(bytes, offset - length);
  };
}

/** A byte that is no part of a UTF-8 character is read as Windows-1252, which drops nothing. */
function utf8Decoder(codecs: Codecs, onMalformed: OnMalformed): Decoder {
  return byWholeUnits(wholeLength, (bytes, offset) =>
    codecs.isUtf8(bytes) ? bytes : mendUtf8(codecs, bytes, (stray) => onMalformed(offset + stray)),
  );
}

function utf32Decoder(isLittleEndian: boolean, onMalformed: OnMalformed): Decoder {
  const convert = (bytes: Uint8Array, offset: number): Uint8Array => {
    const view = dataViewOf(bytes);
    const text = new Uint8Array(bytes.length + 2);
    let length = 0;
    for (let at = 0; at < bytes.length; at += 4) {
      const value = at + 4 <= bytes.length ? view.getUint32(at, isLittleEndian) : Infinity;
      const isCharacter = value < 0xd800 || (value > 0xdfff && value <= 0x10ffff);
      if (!isCharacter) onMalformed(offset + at);
      length = writeCodePoint(text, length, isCharacter ? value : REPLACEMENT);
    }
    return text.subarray(0, length);
  };
  return byWholeUnits((bytes) => bytes.length - (bytes.length % 4), convert);
}

function standardDecoder(codecs: Codecs, encoding: string, onMalformed: OnMalformed): Decoder {
  const decoder = codecs.decoder(encoding, false);
  // Only a second, strict decoder can tell a replaced byte from a U+FFFD that the file holds.
  const strict = codecs.decoder(encoding, true);
  let isSound = true;
  return (block) => {
    const options = { stream: block !== undefined };
    try {
      if (isSound) strict.decode(block, options);
    } catch {
      isSound = false;
      onMalformed();
    }
    return codecs.toUtf8(decoder.decode(block, options));
  };
}

/** Outside UTF-8, malformed bytes become U+FFFD. `onMalformed` is called at most once. */
export function createDecoder(
  codecs: Codecs,
  encoding: string,
  onMalformed: OnMalformed = () => {},
): Decoder {
  let isTold = false;
  const tellOnce = (offset?: number): void => {
    if (!isTold) onMalformed(offset);
    isTold = true;
  };
  if (encoding === 'utf-8') return utf8Decoder(codecs, tellOnce);
  if (encoding.startsWith('utf-32')) return utf32Decoder(encoding === 'utf-32le', tellOnce);
  return standardDecoder(codecs, encoding, tellOnce);
}
