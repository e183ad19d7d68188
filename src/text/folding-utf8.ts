// Folds UTF-8 without making a string of it. Only the rare clusters of several code points, and
// those that fold to several, are decoded and given to `foldText`.

import { ATTACHES, foldCodePoint, foldText } from './folding.js';
import { dataViewOf } from './sequence.js';
import { characterLength, codePointAt, wellFormedLength, writeCodePoint } from './utf8.js';

const HIGH_BITS = 0x80808080 | 0;
/** What one code point can fold to, in bytes per byte: U+FDFA is a phrase of 33 bytes. */
const MOST_GROWTH = 11;

/** Lowers A to Z in four ASCII bytes at once. The sums carry into bit 7 from `A` and past `Z`. */
function lowerAscii(word: number): number {
  return word | ((((word + 0x3f3f3f3f) ^ (word + 0x25252525)) & HIGH_BITS) >>> 2);
}

/** The end of the run of code points at `offset` that attach to the one before. */
function attachedEnd(bytes: Uint8Array, offset: number): number {
  let end = offset;
  while (end < bytes.length && bytes[end] >= 0x80) {
    const length = wellFormedLength(bytes, end);
    if (length === 0 || foldCodePoint(codePointAt(bytes, end)) !== ATTACHES) break;
    end += length;
  }
  return end;
}

function decodeCluster(bytes: Uint8Array, start: number, end: number): string {
  let cluster = '';
  for (let offset = start; offset < end; offset += characterLength(bytes[offset])) {
    cluster += String.fromCodePoint(codePointAt(bytes, offset));
  }
  return cluster;
}

/**
 * `foldText` for UTF-8. Malformed bytes stay as they are. The result is a view of `room` if that is
 * long enough, and else of a new array. A long text may be folded in parts that are cut before any
 * ASCII byte. O(n) time.
 * @example foldUtf8(Uint8Array.of(0xc3, 0x89)); // => Uint8Array.of(0x65)
 */
export function foldUtf8(bytes: Uint8Array, room?: Uint8Array): Uint8Array {
  // Invariant: `folded` has room for the rest of `bytes`, if that does not grow.
  let folded = room && room.length >= bytes.length ? room : new Uint8Array(bytes.length + 64);
  const source = dataViewOf(bytes);
  let target = dataViewOf(folded);
  let length = 0;
  for (let start = 0; start < bytes.length; ) {
    // The byte after the word must be ASCII too, or it might attach to the word's last.
    for (const last = bytes.length - 4; start < last; start += 4, length += 4) {
      const word = source.getInt32(start, true);
      if (((word | bytes[start + 4]) & HIGH_BITS) !== 0) break;
      target.setInt32(length, lowerAscii(word), true);
    }
    const firstEnd = start + wellFormedLength(bytes, start);
    if (firstEnd === start) {
      folded[length++] = bytes[start++];
      continue;
    }
    const end = attachedEnd(bytes, firstEnd);
    const needed = length + MOST_GROWTH * (end - start) + bytes.length - end;
    if (needed > folded.length) {
      const larger = new Uint8Array(needed + (needed >>> 2));
      larger.set(folded.subarray(0, length));
      folded = larger;
      target = dataViewOf(folded);
    }
    const single = end === firstEnd ? foldCodePoint(codePointAt(bytes, start)) : ATTACHES;
    if (single >= 0) length = writeCodePoint(folded, length, single);
    else {
      for (const character of foldText(decodeCluster(bytes, start, end))) {
        length = writeCodePoint(folded, length, character.codePointAt(0) as number);
      }
    }
    start = end;
  }
  return folded.subarray(0, length);
}
