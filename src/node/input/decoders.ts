// From any encoding to well-formed UTF-8. No result depends on where the blocks are cut.
import { isUtf8 } from 'node:buffer';
import { characterLength, isContinuation, wholeLength, writeCodePoint } from '../../text/utf8.js';

/** Returns whole characters, and keeps a cut one for the next call. No block means the end. */
export type Decoder = (block?: Buffer) => Buffer;

/** Hears of the first malformed bytes, with their offset where that is known. */
type OnMalformed = (offset?: number) => void;

const NOTHING = Buffer.alloc(0);
const REPLACEMENT = 0xfffd;

/** The character of each byte value, in an encoding that has one byte per character. */
export function singleByteCharacters(encoding: string): string {
  // Without `stream`, Node 20 takes windows-1252 for ISO 8859-1 and loses “, ” and €.
  const everyByte = Uint8Array.from({ length: 256 }, (_, byte) => byte);
  return new TextDecoder(encoding).decode(everyByte, { stream: true });
}

let windows1252: string | undefined;

function mendUtf8(bytes: Buffer, onStray: (offset: number) => void): Buffer {
  windows1252 ??= singleByteCharacters('windows-1252');
  const mended = Buffer.allocUnsafe(3 * bytes.length);
  let length = 0;
  for (let offset = 0; offset < bytes.length; ) {
    const lead = bytes[offset];
    const end = offset + characterLength(lead);
    if (lead < 0x80 || (isContinuation(bytes[offset + 1]) && isUtf8(bytes.subarray(offset, end)))) {
      while (offset < end) mended[length++] = bytes[offset++];
    } else {
      onStray(offset++);
      length = writeCodePoint(mended, length, windows1252.charCodeAt(lead));
    }
  }
  return mended.subarray(0, length);
}

/** Calls `convert` on whole units only; `measure` says how much of some bytes is whole. */
function byWholeUnits(
  measure: (bytes: Buffer) => number,
  convert: (bytes: Buffer, offset: number) => Buffer,
): Decoder {
  let held = NOTHING;
  let offset = 0;
  return (block) => {
    let bytes = block ?? held;
    if (block && held.length > 0) bytes = Buffer.concat([held, block]);
    const length = block ? measure(bytes) : bytes.length;
    if (length < bytes.length) {
      held = Buffer.from(bytes.subarray(length));
      bytes = bytes.subarray(0, length);
    } else {
      held = NOTHING;
    }
    offset += length;
    return length === 0 ? NOTHING : convert(bytes, offset - length);
  };
}

/** A byte that is no part of a UTF-8 character is read as Windows-1252, which drops nothing. */
function utf8Decoder(onMalformed: OnMalformed): Decoder {
  return byWholeUnits(wholeLength, (bytes, offset) =>
    isUtf8(bytes) ? bytes : mendUtf8(bytes, (stray) => onMalformed(offset + stray)),
  );
}

function utf32Decoder(isLittleEndian: boolean, onMalformed: OnMalformed): Decoder {
  const convert = (bytes: Buffer, offset: number): Buffer => {
    const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    const text = Buffer.allocUnsafe(bytes.length + 2);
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

function platformDecoder(encoding: string, onMalformed: OnMalformed): Decoder {
  const decoder = new TextDecoder(encoding, { ignoreBOM: true });
  // Only a second, strict decoder can tell a replaced byte from a U+FFFD that the file holds.
  const strict = new TextDecoder(encoding, { ignoreBOM: true, fatal: true });
  let isSound = true;
  return (block) => {
    const options = { stream: block !== undefined };
    try {
      if (isSound) strict.decode(block, options);
    } catch {
      isSound = false;
      onMalformed();
    }
    return Buffer.from(decoder.decode(block, options));
  };
}

/** Outside UTF-8, malformed bytes become U+FFFD. `onMalformed` is called at most once. */
export function createDecoder(encoding: string, onMalformed: OnMalformed = () => {}): Decoder {
  let isTold = false;
  const tellOnce = (offset?: number): void => {
    if (!isTold) onMalformed(offset);
    isTold = true;
  };
  if (encoding === 'utf-8') return utf8Decoder(tellOnce);
  if (encoding.startsWith('utf-32')) return utf32Decoder(encoding === 'utf-32le', tellOnce);
  return platformDecoder(encoding, tellOnce);
}

/** Passes on whole tokens, and at the end tells `onPartial` of any bytes left over. */
export function createTokenDecoder(width: number, onPartial: (bytes: number) => void): Decoder {
  return byWholeUnits(
    (bytes) => bytes.length - (bytes.length % width),
    (bytes) => {
      if (bytes.length >= width) return bytes;
      onPartial(bytes.length);
      return NOTHING;
    },
  );
}
