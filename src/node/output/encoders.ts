import { singleByteCharacters } from '../../text/encodings/decoders.js';
import { NODE_CODECS } from '../input/decoders.js';

/** Takes whole characters as UTF-8. */
export type Encoder = (text: Buffer) => Buffer;

/** These cannot write all that they can read. */
const MULTI_BYTE = ['big5', 'euc-jp', 'euc-kr', 'gb18030', 'gbk', 'iso-2022-jp', 'shift_jis'];

function toUtf16(text: Buffer): Buffer {
  return Buffer.from(text.toString(), 'utf16le');
}

function toUtf32(text: Buffer): Buffer {
  const encoded = Buffer.allocUnsafe(4 * text.length);
  let length = 0;
  for (const character of text.toString()) {
    length = encoded.writeUInt32LE(character.codePointAt(0) as number, length);
  }
  return encoded.subarray(0, length);
}

function singleByteEncoder(encoding: string): Encoder {
  const characters = singleByteCharacters(NODE_CODECS, encoding);
  const byteOf = new Uint8Array(0x10000);
  for (let byte = 0; byte < 256; byte++) byteOf[characters.charCodeAt(byte)] = byte;
  return (text) => {
    const units = text.toString();
    const encoded = Buffer.allocUnsafe(units.length);
    for (let at = 0; at < units.length; at++) encoded[at] = byteOf[units.charCodeAt(at)];
    return encoded;
  };
}

/** The way back for text that was decoded from `encoding`, if there is one. */
export function createEncoder(encoding: string | undefined): Encoder | undefined {
  switch (encoding) {
    case undefined:
    case 'utf-8':
      return (text) => text;
    case 'utf-16le':
      return toUtf16;
    case 'utf-16be':
      return (text) => toUtf16(text).swap16();
    case 'utf-32le':
      return toUtf32;
    case 'utf-32be':
      return (text) => toUtf32(text).swap32();
    default:
      return MULTI_BYTE.includes(encoding) ? undefined : singleByteEncoder(encoding);
  }
}
