// The inside of a valid JSON string, from its spelling to its text.
import { dataViewOf } from '../../../text/sequence.js';
import { isContinuation, writeCodePoint } from '../../../text/utf8.js';
import { BACKSLASH, hexUnit, isPlainWord } from './json-scanner.js';

const LETTER_U = 0x75;
const CHUNK_BYTES = 64 * 1024;

let chunk: Buffer | undefined;
let chunkWords: DataView | undefined;

/** The character that the escape at `offset` spells. A surrogate pair is one escape. */
export function escapedCharacter(spelling: Uint8Array, offset: number): number {
  switch (spelling[offset + 1]) {
    case 0x6e:
      return 0x0a;
    case 0x74:
      return 0x09;
    case 0x72:
      return 0x0d;
    case 0x62:
      return 0x08;
    case 0x66:
      return 0x0c;
    case LETTER_U:
      break;
    default:
      return spelling[offset + 1];
  }
  const unit = hexUnit(spelling, offset + 2);
  const mayPair = unit >> 10 === 0xd800 >> 10 && spelling[offset + 6] === BACKSLASH;
  const low = mayPair && spelling[offset + 7] === LETTER_U ? hexUnit(spelling, offset + 8) : 0;
  return low >> 10 === 0xdc00 >> 10 ? 0x10000 + ((unit & 0x3ff) << 10) + (low & 0x3ff) : unit;
}

/** The length of the escape at `offset`, which spells `character`. */
export function escapeLength(spelling: Uint8Array, offset: number, character: number): number {
  if (spelling[offset + 1] !== LETTER_U) return 2;
  return character > 0xffff ? 12 : 6;
}

/** Gives `target` the text as WTF-8, in chunks of whole characters. O(n). */
export function unescapeJson(spelling: Buffer, target: { write(bytes: Uint8Array): void }): void {
  if (!spelling.includes(BACKSLASH)) {
    if (spelling.length > 0) target.write(spelling);
    return;
  }
  // A character that starts before the end of a chunk may run a little past it.
  chunk ??= Buffer.allocUnsafe(CHUNK_BYTES + 4);
  chunkWords ??= dataViewOf(chunk);
  const text = chunk;
  const textWords = chunkWords;
  const words = dataViewOf(spelling);
  for (let at = 0; at < spelling.length; ) {
    let stop = Math.min(spelling.length, at + CHUNK_BYTES);
    while (stop < spelling.length && isContinuation(spelling[stop])) stop++;
    let length = 0;
    while (at < stop) {
      for (; at + 4 < stop; at += 4, length += 4) {
        const word = words.getInt32(at, true);
        if (!isPlainWord(word)) break;
        textWords.setInt32(length, word, true);
      }
      const byte = spelling[at];
      if (byte === BACKSLASH) {
        const character = escapedCharacter(spelling, at);
        length = writeCodePoint(text, length, character);
        at += escapeLength(spelling, at, character);
      } else {
        text[length++] = byte;
        at++;
      }
    }
    target.write(text.subarray(0, length));
  }
}
