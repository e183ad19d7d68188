// What a query may ask of a match's surroundings, beside its pattern.
import { CARRIAGE_RETURN, LINE_FEED } from '../../../../text/line-ends.js';
import type { Symbols } from '../../../../text/sequence.js';
import { boundaryBefore, codePointAt } from '../../../../text/utf8.js';
import { isWordCharacter } from '../../../../text/word-characters.js';

/** How symbols stand for characters. Bytes may be in any encoding, so only their ASCII is known. */
export type Coding = 'utf8' | 'codePoints' | 'bytes';

export interface Bounds {
  /** No letter, mark, digit or `_` stands on either side. */
  wholeWord: boolean;
  /** The match holds no part of a line end. */
  withinLine: boolean;
}

function isWordAt(coding: Coding, text: Symbols, offset: number): boolean {
  if (offset < 0 || offset >= text.length) return false;
  if (text[offset] < 0x80 || coding === 'codePoints') return isWordCharacter(text[offset]);
  if (coding === 'bytes') return false;
  return isWordCharacter(codePointAt(text, boundaryBefore(text, offset)));
}

/** Whether `text[start..end)` is within bounds. `text` must hold the character on each side, if any. */
export function isInBounds(
  { wholeWord, withinLine }: Bounds,
  coding: Coding,
  text: Symbols,
  start: number,
  end: number,
): boolean {
  if (wholeWord && (isWordAt(coding, text, start - 1) || isWordAt(coding, text, end))) return false;
  if (!withinLine) return true;
  for (let at = start; at < end; at++) if (text[at] === LINE_FEED) return false;
  return text[end - 1] !== CARRIAGE_RETURN || text[end] !== LINE_FEED;
}
