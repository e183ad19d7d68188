// The decoders of src/text/encodings, with Node's codecs and on buffers.
import { isUtf8 } from 'node:buffer';
import type { Codecs } from '../../text/encodings/codecs.js';
import * as decoders from '../../text/encodings/decoders.js';
import legacy from './legacy-encodings.cjs';

/** Returns whole characters, and keeps a cut one for the next call. No block means the end. */
export type Decoder = (block?: Buffer) => Buffer;

export const NODE_CODECS: Codecs = {
  isUtf8,
  toUtf8: (text) => Buffer.from(text),
  decoder(encoding, fatal) {
    // Node's other tables are ICU's, which differ from the standard: its EUC-KR lacks most syllables.
    const isSound = encoding.startsWith('utf-') || encoding === 'windows-1252';
    const Class = isSound ? TextDecoder : legacy.load().TextDecoder;
    return new Class(encoding, { fatal, ignoreBOM: true });
  },
};

export function asBuffer(bytes: Uint8Array): Buffer {
  return Buffer.isBuffer(bytes) ? bytes : Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
}

/** Outside UTF-8, malformed bytes become U+FFFD. `onMalformed` is called at most once. */
export function createDecoder(encoding: string, onMalformed?: decoders.OnMalformed): Decoder {
  const decode = decoders.createDecoder(NODE_CODECS, encoding, onMalformed);
  return (block) => asBuffer(decode(block));
}

/** Passes on whole tokens, and at the end tells `onPartial` of any bytes left over. */
export function createTokenDecoder(width: number, onPartial: (bytes: number) => void): Decoder {
  const decode = decoders.byWholeUnits(
    (bytes) => bytes.length - (bytes.length % width),
    (bytes) => {
      if (bytes.length >= width) return bytes;
      onPartial(bytes.length);
      return bytes.subarray(0, 0);
    },
  );
  return (block) => asBuffer(decode(block));
}
